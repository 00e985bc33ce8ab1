<script lang="ts">
  import type { FactorBreakdown } from "../../../../src-solver/portfolio/problem/breakdown.ts";
  import Button from "../../../components/Button.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import type { Column } from "../../../components/grid/types.ts";
  import Segmented from "../../../components/Segmented.svelte";
  import { number, percent } from "../../../format.ts";

  /** `relative` says that the goal measures risk against the benchmark. */
  let { factors, relative }: { factors: FactorBreakdown; relative: boolean } = $props();

  const BASES = [
    { value: false, label: "Absolute" },
    { value: true, label: "Against the benchmark" },
  ];
  let open = $state(false);
  let active = $derived(relative);
  const on = (isActive: boolean) => (isActive && factors.active) || factors.absolute;
  const headline = $derived(on(relative).proposed);
  const figures = $derived(on(active));
  const portfolios = $derived(
    (["today", "proposed", "benchmark"] as const).flatMap((key) => (figures[key] ? [{ key, ...figures[key] }] : [])),
  );

  /** A row without a factor is the specific risk. */
  type Row = { name: string; factor?: number };
  const rows: Row[] = $derived([{ name: "Specific" }, ...factors.names.map((name, factor) => ({ name, factor }))]);
  const column = (
    label: string,
    value: (row: Row) => number | undefined,
    text: (value: number) => string,
  ): Column<Row> => ({
    key: label,
    label,
    numeric: true,
    width: 28 + 6.4 * label.length,
    sort: value,
    text: (row) => (value(row) === undefined ? "" : text(value(row)!)),
  });
  const ofFactor =
    (values: number[]) =>
    ({ factor }: Row) =>
      factor === undefined ? undefined : values[factor];
  const inPercent = (value: number) => percent(value, 1);
  const columns: Column<Row>[] = $derived([
    { key: "name", label: "Factor", width: 120, text: ({ name }) => name, sort: ({ name }) => name },
    column("Volatility", ofFactor(factors.volatilities), inPercent),
    ...portfolios.map(({ key, exposures }) =>
      column(`Exposure, ${key}`, ofFactor(exposures), (value) => number(value, 3)),
    ),
    ...portfolios.map(({ key, contributions, specific }) =>
      column(`Risk, ${key}`, (row) => ofFactor(contributions)(row) ?? specific, inPercent),
    ),
  ]);
</script>

{#if headline}
  <div class="row spread small split">
    <span>
      {relative ? "Active variance" : "Variance"}:
      {percent(
        headline.contributions.reduce((total, share) => total + share, 0),
        0,
      )} factors, {percent(headline.specific, 0)} specific
    </span>
    <Button variant="ghost" size="small" onclick={() => (open = true)}>Exposures…</Button>
  </div>
{/if}

{#if open}
  <Dialog title="Factor exposures and risk" size="large" onclose={() => (open = false)}>
    {#if factors.active}
      <div><Segmented label="Basis" value={active} options={BASES} onchange={(value) => (active = value)} /></div>
    {/if}
    <p class="muted">
      Each portfolio's exposure is the sum of weight × loading{active ? ", less the benchmark's" : ""}, and its risk is
      the share of its {active ? "active " : ""}variance. Limit an exposure under Sectors and attributes.
    </p>
    <DataGrid label="Exposures and risk by factor" {rows} {columns} maxRows={16} />
    {#snippet footer()}<Button variant="primary" onclick={() => (open = false)}>Done</Button>{/snippet}
  </Dialog>
{/if}

<style>
  .split {
    padding: 0 var(--space-2) var(--space-1) var(--space-3);
  }
</style>
