<script lang="ts">
  import type { ProjectionSettings } from "../../../src-solver/portfolio/problem/compare-settings.ts";
  import Chart from "../../charts/Chart.svelte";
  import Notices from "../../components/Notices.svelte";
  import NumberField from "../../components/NumberField.svelte";
  import { PLAUSIBLE } from "../../components/number-rules.ts";
  import Panel from "../../components/Panel.svelte";
  import Select from "../../components/Select.svelte";
  import { inCurrency, percent } from "../../format.ts";
  import { MAX_AMOUNT, MAX_PROJECTION_YEARS } from "../../state/candidates.ts";
  import type { Comparison } from "../../state/comparison.svelte.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import type { Problem } from "../../state/problem.ts";
  import { fanChart, wealthText } from "./charts.ts";
  import Swatch from "./Swatch.svelte";

  interface Props {
    comparison: Comparison;
    stale: boolean;
    error: Problem | null;
    chosen: string;
    onchoose: (name: string) => void;
  }

  let { comparison, stale, error, chosen, onchoose }: Props = $props();
  const doc = useDocument();

  const PERCENTILES = [5, 25, 50, 75, 95] as const;
  const LISTED = [5, 50, 95] as const;
  const head = (level: number) => (level === 50 ? "Median" : `${level}th percentile`);

  const { candidates, projection, currency } = $derived(comparison);
  const shown = $derived(candidates.find(({ name }) => name === chosen)!);

  const field = (key: keyof ProjectionSettings) => ({
    value: doc.portfolio.projection?.[key],
    error: error?.field?.[0] === "projection" && error.field[1] === key ? "The flow needs this too." : undefined,
    onchange: (value: number | undefined) => doc.set(["projection", key], value),
  });

  function table() {
    const { percentiles } = shown.projection;
    return {
      head: ["Year", ...PERCENTILES.map(head)],
      rows: percentiles[50].map((_, year) => [
        String(year),
        ...PERCENTILES.map((level) => wealthText(comparison, percentiles[level][year])),
      ]),
    };
  }
</script>

<Panel
  title="Projection"
  help="The darker band holds the middle half of the paths, and the lighter one 90% of them. Dashed lines are the other candidates' medians."
  {stale}
>
  <div class="settings" role="group" aria-label="Projection settings">
    <NumberField label="Years" placeholder={10} integer min={1} max={MAX_PROJECTION_YEARS} {...field("years")} />
    <NumberField
      label={inCurrency("Starting wealth", currency)}
      placeholder={wealthText(comparison, projection.start, 15)}
      min={0}
      max={MAX_AMOUNT}
      step={10_000}
      {...field("start")}
    />
    <NumberField
      label={inCurrency("Yearly flow", currency)}
      help="A contribution, or with a minus sign spending, at each year's end. It rises with inflation."
      placeholder={0}
      min={-MAX_AMOUNT}
      max={MAX_AMOUNT}
      step={1000}
      {...field("flow")}
    />
    <NumberField
      label="Inflation"
      unit="%"
      placeholder={0}
      min={-0.5}
      max={1}
      step={0.5}
      plausible={PLAUSIBLE.interest}
      {...field("inflation")}
    />
    <Select
      label="Fan of"
      value={chosen}
      options={candidates.map(({ name }) => ({ value: name, label: name }))}
      onchange={onchoose}
    />
  </div>
  <Notices notices={comparison.warnings.filter(({ field }) => field?.[0] === "projection")} />
  <div class="pair">
    <Chart
      label="Projected wealth of {shown.name}"
      height={300}
      config={(theme) => fanChart(theme, comparison, shown)}
      {table}
    />
    <div class="stack">
      <table class="table" aria-label="Wealth in year {projection.years}">
        <thead>
          <tr>
            <th scope="col">In year {projection.years}</th>
            {#each LISTED as level (level)}<th scope="col" class="num">{head(level)}</th>{/each}
            {#if projection.flow < 0}<th scope="col" class="num">Runs out</th>{/if}
          </tr>
        </thead>
        <tbody>
          {#each candidates as candidate (candidate.name)}
            {@const { percentiles, ruin } = candidate.projection}
            <tr>
              <th scope="row"><Swatch {candidate} among={candidates} /></th>
              {#each LISTED as level (level)}
                <td class="num">{wealthText(comparison, percentiles[level][projection.years])}</td>
              {/each}
              {#if projection.flow < 0}<td class="num">{percent(ruin, 1)}</td>{/if}
            </tr>
          {/each}
        </tbody>
      </table>
      <p class="small muted">{comparison.words.projection}</p>
    </div>
  </div>
</Panel>

<style>
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fill, 160px);
    align-items: start;
    gap: var(--space-2) var(--space-3);
    margin-bottom: var(--space-1);
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 460px), 1fr));
    gap: var(--space-3) var(--space-4);
  }
  .table :is(th, td) {
    padding-inline: var(--space-2);
  }
</style>
