<script lang="ts">
  import type { StatedBenchmark } from "../../../../src-solver/portfolio/problem/roles.ts";
  import { client } from "../../../client.ts";
  import Section from "../../../components/Section.svelte";
  import Select from "../../../components/Select.svelte";
  import { pickFiles } from "../../../files.ts";
  import { counted, percent } from "../../../format.ts";
  import { benchmarkField, statedBenchmark, UNPRICED } from "../../../state/benchmark.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { Job } from "../../../state/job.svelte.ts";
  import MembersImportDialog from "../../holdings/MembersImportDialog.svelte";
  import BenchmarkWeightsDialog from "./BenchmarkWeightsDialog.svelte";
  import LinkRow from "./LinkRow.svelte";

  const doc = useDocument();
  const { solver } = doc;
  const KINDS = [
    { value: "none", label: "None" },
    { value: "holdings", label: "Today's holdings" },
    { value: "series", label: "An index series" },
    { value: "weights", label: "Given weights" },
    { value: "both", label: "A series and its weights" },
  ] as const;
  type Kind = (typeof KINDS)[number]["value"];

  let open = $state(doc.portfolio.benchmark !== undefined);
  let editing = $state(false);
  let file = $state.raw<File>();
  /** A kind that is chosen but not filled in yet, for as long as the benchmark stays as it was then. */
  let chosen = $state.raw<{ kind: Kind; benchmark: unknown }>();

  const stated = $derived(statedBenchmark(doc.portfolio));
  const { series, unpriced } = $derived(stated);
  const weights = $derived(typeof stated.weights === "object" ? stated.weights : undefined);
  const statedKind = $derived<Kind>(
    stated.weights === "holdings" ? "holdings" : series ? (weights ? "both" : "series") : weights ? "weights" : "none",
  );
  const kind = $derived(chosen && chosen.benchmark === doc.portfolio.benchmark ? chosen.kind : statedKind);
  const error = $derived(solver.errorAt(["benchmark"]));

  // The solver's assets lack the benchmark's own series, and are unknown while the portfolio has an error.
  const names = new Job<string[]>();
  const data = $derived(doc.portfolio.data);
  $effect(() => {
    if (kind === "none" || kind === "holdings") return;
    const inputs = { portfolio: { data }, datasetId: doc.datasetId };
    void names.run(async (options) => (await client.call("holdings.view", inputs, options)).assets);
  });
  const known = $derived(new Set(names.value));
  const members = $derived(Object.entries(weights ?? {}));
  const absent = $derived(names.value ? members.filter(([name, weight]) => weight !== 0 && !known.has(name)) : []);
  const total = (some: [string, number][]) => some.reduce((sum, [, weight]) => sum + weight, 0);

  function change(changes: StatedBenchmark, staying = kind) {
    doc.set(["benchmark"], benchmarkField({ ...stated, ...changes }));
    chosen = { kind: staying, benchmark: doc.portfolio.benchmark };
  }

  function switchTo(next: Kind) {
    const kept = next === "holdings" ? next : next === "weights" || next === "both" ? weights : undefined;
    change({ series: next === "series" || next === "both" ? series : undefined, weights: kept }, next);
  }
</script>

<Section
  title="Benchmark"
  summary={series ?? KINDS.find(({ value }) => value === statedKind)?.label.toLowerCase()}
  invalid={!!error}
  bind:open
>
  <Select
    label="Benchmark"
    hideLabel
    value={kind}
    options={KINDS}
    error={absent.length > 0 && !unpriced ? undefined : error}
    onchange={switchTo}
  />
  {#if kind === "series" || kind === "both"}
    <Select
      label="Index series"
      help="A series of the price data. It measures active return and tracking error, and is never held."
      value={series ?? ""}
      options={[
        { value: "", label: "Choose…" },
        ...[...new Set([...known, series ?? []].flat())].map((name) => ({ value: name, label: name })),
      ]}
      onchange={(name) => change({ series: name || undefined })}
    />
  {/if}
  {#if kind === "weights" || kind === "both"}
    <LinkRow label="Import a fund's holdings" onclick={async () => ([file] = await pickFiles())} />
    <LinkRow
      label="Benchmark weights"
      note={weights ? `total ${percent(total(members), 1)}` : "none yet"}
      onclick={() => (editing = true)}
    />
    {#if absent.length > 0 || unpriced}
      <Select
        label="{counted(absent.length, 'member')} with no prices, {percent(total(absent))}"
        help="They are listed first among the benchmark's weights."
        value={unpriced ?? ""}
        options={[{ value: "", label: "Choose…" } as const, ...UNPRICED]}
        error={absent.length > 0 && !unpriced ? "Say what becomes of their weight." : undefined}
        onchange={(value) => change({ unpriced: UNPRICED.find((each) => each.value === value)?.value })}
      />
    {/if}
  {/if}
</Section>

{#if file}
  <MembersImportDialog {file} onclose={() => (file = undefined)} />
{:else if editing}
  <BenchmarkWeightsDialog
    weights={weights ?? {}}
    unpriced={absent.map(([name]) => name)}
    onchange={(next) => change({ weights: next })}
    onclose={() => (editing = false)}
  />
{/if}
