<script lang="ts">
  import type { ReviewedAsset } from "../../../src-solver/portfolio/run/compare/review.ts";
  import { client, type Result } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { Column } from "../../components/grid/types.ts";
  import Notice from "../../components/Notice.svelte";
  import Panel from "../../components/Panel.svelte";
  import Stat from "../../components/Stat.svelte";
  import { date, number, percent, signed, signedPercent, someOf } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { Job } from "../../state/job.svelte.ts";
  import { navigation } from "../../state/navigation.svelte.ts";

  const doc = useDocument();
  const job = new Job<Result<"compare.review">>();
  let byAsset = $state(false);

  $effect(() => {
    const request = { ...doc.inputs, portfolioId: doc.id };
    void job.run((options) => client.call("compare.review", request, options));
    return () => job.cancel();
  });

  type Figure = (line: ReviewedAsset) => number | null;
  const column = (label: string, figure: Figure, format: typeof percent, help?: string): Column<ReviewedAsset> => ({
    ...{ key: label, label, help, numeric: true },
    text: (line) => format(figure(line)),
    sort: figure,
  });
  const columns: Column<ReviewedAsset>[] = [
    { key: "asset", label: "Asset", text: ({ asset }) => asset, sort: ({ asset }) => asset },
    column("Return", (line) => line.return, signedPercent),
    column("Contribution", ({ contribution }) => contribution, signedPercent, "Its booked weight times its return."),
    column("Booked", ({ booked }) => booked, percent),
    column("Now", ({ now }) => now, percent),
    column("Drift", ({ booked, now }) => now - booked, signedPercent),
  ];
</script>

{#if job.value}
  {@const { from, to, gain, currency, benchmarkReturn, drift, assets, breaches, broken, stale, edited } = job.value}
  {@const unpriced = assets.filter((line) => line.return === null).map(({ asset }) => asset)}
  <Panel
    title="Since the last rebalance"
    help="The portfolio that the last applied orders left, held unchanged. Cash earns nothing here, and dividends count only where the prices include them."
    stale={job.running || !!job.error}
  >
    {#snippet actions()}
      <span class="small muted">{date(from)} to {date(to)}</span>
      <Button size="small" aria-pressed={byAsset} onclick={() => (byAsset = !byAsset)}>By asset</Button>
      <Button size="small" onclick={() => navigation.show("rebalance")}>Go to Rebalance</Button>
    {/snippet}
    <div class="row figures">
      <Stat
        label="Return"
        value={signedPercent(job.value.return)}
        note={gain === null ? undefined : `${signed(gain, 0)} ${currency ?? ""}`}
      />
      {#if benchmarkReturn !== null}
        <Stat label="Benchmark" value={signedPercent(benchmarkReturn)} />
        <Stat label="Active return" value={signedPercent(job.value.return - benchmarkReturn)} />
      {/if}
      <Stat label="Drift" value={percent(drift)} help="The turnover that would bring back the booked weights." />
      <Stat label="Limits" value={breaches.length > 0 ? `${number(breaches.length, 0)} broken` : "All met"} />
    </div>
    {#if breaches.length > 0}<Notice message="It now breaks {broken}." />{/if}
    {#if unpriced.length > 0}
      <Notice message="There is no newer price for {someOf(unpriced)}, so these figures count no return there." />
    {/if}
    {#if stale.length > 0}<Notice message="The prices of {someOf(stale)} do not cover all of these dates." />{/if}
    {#if edited}
      <Notice
        kind="info"
        message="The holdings have been edited since. These figures are of the portfolio as it was booked."
      />
    {/if}
    {#if byAsset}
      <DataGrid
        label="Returns and drift by asset"
        rows={assets}
        {columns}
        maxRows={10}
        sorting={{ key: "Contribution", descending: true }}
      />
    {/if}
  </Panel>
{/if}

<style>
  .figures {
    align-items: start;
    gap: var(--space-2) 40px;
  }
</style>
