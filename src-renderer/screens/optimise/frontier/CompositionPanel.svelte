<script lang="ts">
  import type { Plugin } from "chart.js";
  import type { Snippet } from "svelte";
  import Chart from "../../../charts/Chart.svelte";
  import Panel from "../../../components/Panel.svelte";
  import Select from "../../../components/Select.svelte";
  import { percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import type { Picking } from "./picking.svelte.ts";
  import { compositionConfig } from "./composition-config.ts";
  import { colourOf, compose, groupsOf, stackableGroups } from "./composition.ts";
  import CompositionColumns from "./CompositionColumns.svelte";
  import type { Curve } from "./curve.ts";
  import { measureNames } from "../../../terms.ts";
  import { Plot } from "./view.ts";

  /** `switcher` offers the chart that shares this one's place. */
  let { picking, curve, switcher }: { picking: Picking; curve: Curve; switcher: Snippet } = $props();
  const doc = useDocument();

  /** With more assets than this, the chart starts out by attribute. */
  const FEW = 20;

  let chosen = $state<string>();
  let plot = $state.raw<Plot | null>(null);

  const breakdown = $derived(doc.solver.analysis!.breakdown);
  const allGroups = $derived(doc.portfolio.limits?.groups);
  const views = $derived.by(() => {
    const groups = stackableGroups(allGroups);
    return [
      { value: "assets", label: "By asset", groups: null },
      ...breakdown.groupings.map((grouping) => ({
        value: `attribute:${grouping.name}`,
        label: `By ${grouping.name}`,
        groups: groupsOf(grouping, breakdown.assets),
      })),
      ...(groups.length > 0 ? [{ value: "groups", label: "By group", groups }] : []),
    ];
  });
  const view = $derived(
    views.find(({ value }) => value === chosen) ??
      views.find(({ groups }) => breakdown.assets.length > FEW && groups && groups.length <= FEW) ??
      views[0],
  );
  const frontier = $derived(curve.picture.frontier);
  const { today, benchmark } = $derived(breakdown.weights);
  const { returns, bands } = $derived(
    compose(
      frontier.corners,
      frontier.exact,
      breakdown.assets,
      view.groups,
      view.groups ? [today, benchmark].filter((weights) => !!weights) : [],
    ),
  );
  const portfolios = $derived(
    Object.entries({ Today: today, Proposed: picking.shown?.weights, Benchmark: benchmark }).flatMap(
      ([name, weights]) => (weights && view.groups ? [{ name, weights }] : []),
    ),
  );
  const returnName = $derived(measureNames(curve.picture.relative).return);
  // Risk parity lies off the frontier, so the weights at its return are not its own.
  const onFrontier = $derived(!!picking.choice || !["risk-parity", "hrp"].includes(doc.portfolio.goal?.type ?? ""));
  const marker = $derived(picking.shown && plot?.toScreen({ x: picking.shown.return, y: 0 }).x);

  const measuring: Plugin<"line"> = {
    id: "composition-area",
    afterDraw({ chartArea, scales: { x, y } }) {
      plot = new Plot({ x: { min: x.min, max: x.max }, y: { min: y.min, max: y.max } }, chartArea);
    },
  };

  const table = () => ({
    head: [returnName, ...bands.map((band) => band.name)],
    rows: returns.map((value, at) => [percent(value), ...bands.map((band) => percent(band.long[at] + band.short[at]))]),
  });
</script>

<Panel
  title="Composition"
  help="What the efficient portfolios hold, by {returnName.toLowerCase()}: from the lowest risk at the left to the highest return at the right. The line marks the chosen one."
  stale={picking.stale}
  grow
>
  {#snippet actions()}
    {#if views.length > 1}
      <Select
        label="Composition by"
        hideLabel
        value={view.value}
        options={views}
        onchange={(value) => (chosen = value)}
      />
    {/if}
    {@render switcher()}
  {/snippet}
  <div class="charts">
    <div class="along">
      <Chart
        label="Composition along the frontier"
        config={(theme) => compositionConfig({ returns, bands }, returnName, theme, measuring)}
        {table}
      >
        {#if plot && onFrontier && marker != null && marker > -1 && marker < plot.width + 1}
          <div
            class="marker"
            style:left="{plot.left + marker}px"
            style:top="{plot.top}px"
            style:height="{plot.height}px"
          ></div>
        {/if}
      </Chart>
    </div>
    {#if plot}<CompositionColumns {portfolios} {bands} {plot} />{/if}
  </div>
  <ul aria-label="Bands, from the bottom up">
    {#each bands as band, index (index)}
      <li title={band.name}>
        <span class="swatch" style:background={colourOf(band)}></span>
        <span class="truncate">{band.name}</span>
      </li>
    {/each}
  </ul>
</Panel>

<style>
  .charts {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .along {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .marker {
    position: absolute;
    width: 2px;
    margin-left: -1px;
    background: var(--text);
    box-shadow: 0 0 0 1px var(--surface);
    pointer-events: none;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 8px;
    margin: -4px 0;
    padding: 0;
    color: var(--text-muted);
    font-size: 11px;
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    max-width: 150px;
  }
  .swatch {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 2px;
  }
</style>
