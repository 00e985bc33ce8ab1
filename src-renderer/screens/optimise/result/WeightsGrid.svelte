<script lang="ts">
  import type { Breakdown } from "../../../../src-solver/portfolio/problem/breakdown.ts";
  import Button from "../../../components/Button.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import Select from "../../../components/Select.svelte";
  import { capitalised, counted, number } from "../../../format.ts";
  import type { Range } from "../frontier/view.ts";
  import { cashLine, figuresOf, linesOf, totalOf, type Line, type Measure, type Shown } from "./lines.ts";
  import { isHeld } from "../frontier/positions.ts";
  import { weightColumns } from "./weight-columns.ts";
  import WeightBar from "./WeightBar.svelte";

  interface Props {
    breakdown: Breakdown;
    shown: Shown;
    /** Whether the result's risk is the tracking error. */
    relative: boolean;
    /** The bootstrap's range for each asset's weight. */
    ranges?: Range[];
  }

  let { breakdown, shown, relative, ranges }: Props = $props();

  /** Up to this many lines keep their own order, so that they do not change places during a drag. */
  const FEW = 30;

  let width = $state(0);
  let showAll = $state(false);
  let chosenMeasure = $state<Measure>("weights");
  let by = $state<string | null>(null);

  const { assets, groupings, weights, activeRisk } = $derived(breakdown);
  const measures = $derived<{ value: Measure; label: string }[]>([
    { value: "weights", label: "Weights" },
    ...(weights.benchmark ? [{ value: "activeWeights", label: "Active weights" } as const] : []),
    { value: "risk", label: "Risk contributions" },
    ...(activeRisk ? [{ value: "activeRisk", label: "Active risk contributions" } as const] : []),
  ]);
  const hasChoices = $derived(groupings.length > 0 || !!activeRisk);
  const measure = $derived(
    hasChoices && measures.some(({ value }) => value === chosenMeasure) ? chosenMeasure : "weights",
  );
  const grouping = $derived(groupings.find(({ name }) => name === by));
  const ownRanges = $derived(measure === "weights" && !grouping ? ranges : undefined);

  const figures = $derived(figuresOf(breakdown, measure, shown));
  const all = $derived(linesOf(assets, figures, grouping).map((line, at) => ({ ...line, range: ownRanges?.[at] })));
  // A member of the benchmark that is not held is an active position all the same.
  const inUse = $derived(
    all.filter(
      ({ proposed, range }, at) =>
        grouping ||
        [shown.weights[at], weights.today?.[at], proposed, range?.max].some((figure) => isHeld(figure ?? 0)),
    ),
  );
  const rows = $derived.by(() => {
    const lines: Line[] = showAll ? all : inUse;
    const bySize = (a: Line, b: Line) =>
      (b.proposed ?? 0) - (a.proposed ?? 0) ||
      (b.today ?? 0) - (a.today ?? 0) ||
      (b.benchmark ?? 0) - (a.benchmark ?? 0);
    const cash = [cashLine(figures, measure) ?? []].flat();
    // At the end of a long list, cash would be out of sight.
    return all.length <= FEW ? [...lines, ...cash] : [...cash, ...lines.toSorted(bySize)];
  });
  const scale = $derived.by(() => {
    const ends = rows.flatMap(({ today = 0, proposed = 0, range }) => [
      today,
      proposed,
      range?.min ?? 0,
      range?.max ?? 0,
    ]);
    return { min: ends.reduce((a, b) => Math.min(a, b), 0), max: ends.reduce((a, b) => Math.max(a, b), 0) };
  });
  const columns = $derived(
    weightColumns({
      title: capitalised(grouping?.name ?? "asset"),
      hasRanges: !!ownRanges,
      decimals: scale.max < 0.1 ? 2 : 1,
      measure,
      figures,
      relative,
      width,
      bar,
      nameOverBar,
    }),
  );

  /** A numeric attribute's weighted average, as its limits count it: Σ weight × number. */
  const averages = $derived.by(() => {
    const numbers = grouping?.numbers;
    const portfolios = { today: weights.today, proposed: shown.weights, benchmark: weights.benchmark };
    return Object.entries(portfolios).flatMap(([name, own]) => {
      if (!numbers || !own) return [];
      // A holding that lacks the number leaves the average unknown.
      const average = totalOf(own, (asset) => numbers[asset] ?? (isHeld(own[asset]) ? NaN : 0));
      return `${name} ${number(average, Math.abs(average) < 0.2 ? 4 : 2)}`;
    });
  });
  const hasFooter = $derived(averages.length > 0 || inUse.length < all.length);
</script>

{#snippet mark(line: Line, slim: boolean)}
  <WeightBar weight={line.proposed ?? 0} old={line.today ?? 0} range={line.range} {scale} {slim} />
{/snippet}

{#snippet bar(line: Line)}{@render mark(line, false)}{/snippet}

{#snippet nameOverBar(line: Line)}
  <div class="name truncate" class:muted={line.isCash}>{line.name}</div>
  {@render mark(line, true)}
{/snippet}

{#if hasChoices}
  <div class="choices">
    <Select label="Show" hideLabel value={measure} options={measures} onchange={(value) => (chosenMeasure = value)} />
    <Select
      label="Group by"
      hideLabel
      value={grouping?.name ?? null}
      options={[
        { value: null, label: "By asset" },
        ...groupings.map(({ name }) => ({ value: name, label: `By ${name}` })),
      ]}
      disabled={groupings.length === 0}
      onchange={(value) => (by = value)}
    />
  </div>
{/if}
<div class="weights" style:--rows={Math.min(rows.length, 100) + Number(hasFooter)} bind:clientWidth={width}>
  <DataGrid label="Weights" {rows} {columns} />
  {#if averages.length > 0}
    <footer><p class="small muted">Average: {averages.join(", ")}</p></footer>
  {:else if hasFooter}
    <footer>
      <Button variant="ghost" size="small" onclick={() => (showAll = !showAll)}>
        {showAll ? "Hide" : "Show"}
        {counted(all.length - inUse.length, "asset")} neither held nor bought
      </Button>
    </footer>
  {/if}
</div>

<style>
  .choices {
    display: grid;
    grid-template-columns: 3fr 2fr;
    gap: var(--space-2);
    padding: 0 var(--space-3) var(--space-2);
  }
  footer p {
    padding: 3px var(--space-2);
  }
  .weights {
    display: flex;
    flex-direction: column;
    height: calc((var(--rows) + 1) * 28px + 2px);
    min-height: 86px;
  }
  .name {
    line-height: 21px;
  }
  footer {
    padding: 2px var(--space-1);
    border-top: 1px solid var(--border);
  }
</style>
