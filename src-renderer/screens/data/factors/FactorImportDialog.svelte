<script lang="ts">
  import { client, type Args, type Result } from "../../../client.ts";
  import Button from "../../../components/Button.svelte";
  import Checkbox from "../../../components/Checkbox.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import JobStatus from "../../../components/JobStatus.svelte";
  import Notice from "../../../components/Notice.svelte";
  import Notices from "../../../components/Notices.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import { pickFiles } from "../../../files.ts";
  import { counted, percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { Job } from "../../../state/job.svelte.ts";
  import { loadFiles } from "../../import/sources.ts";

  let { onclose }: { onclose: () => void } = $props();

  type Units = Args<"estimate.readFactors">["units"];
  const PARTS = [
    { label: "Loadings", shape: "A row for each asset and a column for each factor. An empty cell is 0." },
    { label: "Factor covariance", shape: "The factors' names down and across. One triangle is enough." },
    { label: "Specific risk", shape: "A row for each asset. A column of expected returns may stand beside it." },
  ];
  /** Typical of no equity or bond universe, so the units are probably wrong. */
  const PLAUSIBLE_VOLATILITY = [0.02, 1.5];

  const doc = useDocument();
  const job = new Job<Result<"estimate.readFactors">>();
  let files = $state.raw<(File | undefined)[]>(PARTS.map(() => undefined));
  let units: Units = {};
  const read = $derived(job.error ? null : job.value);

  function refresh(changes: Units) {
    units = changes;
    const chosen = files.filter((file) => file !== undefined);
    if (chosen.length < PARTS.length) return;
    void job.run(async (options) => {
      const [loadings, covariance, specific] = await loadFiles(chosen);
      return client.call("estimate.readFactors", { files: { loadings, covariance, specific }, units }, options);
    });
  }

  async function choose(part: number) {
    const [file] = await pickFiles();
    if (!file) return;
    files = files.with(part, file);
    refresh({});
  }

  function use({ data }: NonNullable<typeof read>) {
    // Only the settings that do not need prices carry over.
    const { blackLitterman, overrides } = doc.portfolio.estimate ?? {};
    const estimate = blackLitterman || overrides ? { blackLitterman, overrides } : undefined;
    doc.replace("Import a factor model", { portfolio: { ...doc.portfolio, data, estimate }, datasetId: null });
    onclose();
  }
</script>

{#snippet inPercent(key: "covarianceInPercent" | "specificInPercent" | "returnsInPercent", label: string)}
  <Checkbox {label} checked={!!read?.units[key]} onchange={(checked) => refresh({ ...units, [key]: checked })} />
{/snippet}

<Dialog title="Import a factor model" size="large" {onclose}>
  <p class="muted">Three tables of annual figures, as CSV or Excel. They replace the portfolio's data.</p>
  {#each PARTS as { label, shape }, part (label)}
    <div class="part">
      <div>
        <strong>{label}</strong>
        <p class="small muted">{shape}</p>
      </div>
      <span class="truncate" title={files[part]?.name}>{files[part]?.name ?? ""}</span>
      <Button size="small" onclick={() => choose(part)}>Choose {label.toLowerCase()}…</Button>
    </div>
  {/each}
  <JobStatus {job} phase="Reading the files" />
  {#if read}
    {@const { specific } = read.units}
    <div class="row">
      <span>Specific risk is a</span>
      <Segmented
        label="Specific risk is a"
        value={specific}
        options={[
          { value: "volatility", label: "Volatility" },
          { value: "variance", label: "Variance" },
        ]}
        onchange={(value) => refresh({ ...units, specific: value })}
      />
    </div>
    {@render inPercent(
      "specificInPercent",
      specific === "variance"
        ? "Specific variances are in percent squared: 400 means (20%)²"
        : "Specific risk is in percent: 20 means 20%",
    )}
    {@render inPercent("covarianceInPercent", "The factor covariance is in percent squared: 256 means (16%)²")}
    {#if read.hasReturns}{@render inPercent("returnsInPercent", "Expected returns are in percent: 7 means 7%")}{/if}
    <p>
      {counted(read.data.assets.length, "asset")} on {counted(read.data.factors.names.length, "factor")}. The median
      asset has a volatility of <strong>{percent(read.median.volatility, 1)}</strong> a year and a specific risk of
      <strong>{percent(read.median.specific, 1)}</strong>.
    </p>
    {#if read.median.volatility < PLAUSIBLE_VOLATILITY[0] || read.median.volatility > PLAUSIBLE_VOLATILITY[1]}
      <Notice message="That volatility is unusual. Check the units above, and that the figures are annual." />
    {/if}
    {#if !read.hasReturns}
      <Notice
        kind="info"
        message="There are no expected returns, so all start at 0%. Type your own, or add views on a market prior."
      />
    {/if}
    <Notices notices={read.warnings} />
  {/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!read || job.running} onclick={() => read && use(read)}>Import</Button>
  {/snippet}
</Dialog>

<style>
  .part {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 160px) 190px;
    align-items: center;
    gap: var(--space-3);
    padding-bottom: var(--space-2);
    border-bottom: 1px solid var(--border);
  }
</style>
