<script lang="ts">
  import type { Plugin } from "chart.js";
  import Chart from "../../../charts/Chart.svelte";
  import Panel from "../../../components/Panel.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import { percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import type { Picking } from "./picking.svelte.ts";
  import { compositionConfig } from "./composition-config.ts";
  import { compose, stackableGroups } from "./composition.ts";
  import type { Curve } from "./curve.ts";
  import { measureNames } from "../../../terms.ts";
  import { Plot } from "./view.ts";

  let { picking, curve }: { picking: Picking; curve: Curve } = $props();
  const doc = useDocument();

  let byGroup = $state(false);
  let plot = $state.raw<Plot | null>(null);

  const allGroups = $derived(doc.portfolio.limits?.groups);
  const groups = $derived(stackableGroups(allGroups));
  const frontier = $derived(curve.picture.frontier);
  const { returns, bands } = $derived(
    compose(frontier.corners, frontier.exact, doc.solver.assets, byGroup && groups.length > 0 ? groups : null),
  );
  const returnName = $derived(measureNames(curve.picture.relative).return);
  // Risk parity lies off the frontier, so the weights at its return are not its own.
  const onFrontier = $derived(!!picking.choice || doc.portfolio.goal?.type !== "risk-parity");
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
  title="Composition by {returnName.toLowerCase()}"
  help="What the efficient portfolios hold, from minimum variance at the left to maximum return at the right. The line marks the chosen one."
  stale={picking.stale}
  grow
>
  {#snippet actions()}
    {#if groups.length > 0}
      <Segmented
        label="Composition by"
        value={byGroup}
        options={[
          { value: false, label: "Assets" },
          { value: true, label: "Groups" },
        ]}
        onchange={(value) => (byGroup = value)}
      />
    {/if}
  {/snippet}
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
  <ul aria-label="Bands, from the bottom up">
    {#each bands as { name, colour }, index (index)}
      <li title={name}>
        <span class="swatch" style:background={colour === null ? undefined : `var(--series-${colour + 1})`}></span>
        <span class="truncate">{name}</span>
      </li>
    {/each}
  </ul>
</Panel>

<style>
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
    background: color-mix(in srgb, var(--neutral) 35%, transparent);
  }
</style>
