<script lang="ts">
  import Scan from "@lucide/svelte/icons/scan";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import type { Plugin } from "chart.js";
  import type { Performance } from "../../../../src-solver/portfolio/results.ts";
  import Chart, { type ChartTable } from "../../../charts/Chart.svelte";
  import { chartTheme } from "../../../charts/theme.ts";
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import Panel from "../../../components/Panel.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import { counted, number, percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { isSolved } from "../../../state/solver.svelte.ts";
  import type { Picking } from "../picking.svelte.ts";
  import { pointOf, type Curve, type Point } from "./curve.ts";
  import { drawLabels, frontierConfig } from "./frontier-config.ts";
  import FrontierLegend from "./FrontierLegend.svelte";
  import FrontierPointer from "./FrontierPointer.svelte";
  import { landmarksOf, measureNames } from "./marks.ts";
  import { fitted, Plot, zoomed, type View } from "./view.ts";

  let { picking, curve, band }: { picking: Picking; curve: Curve; band?: { label: string; outline: Point[] } } =
    $props();
  const { solver } = useDocument();

  let whole = $state(false);
  let zoom = $state.raw<View | null>(null);
  let plot = $state.raw<Plot | null>(null);

  const frontier = $derived(curve.picture.frontier);
  const solution = $derived(solver.analysis?.solution);
  const mustShow = $derived([...(isSolved(solution) ? [pointOf(solution)] : []), ...(band?.outline ?? [])]);
  const view = $derived(zoom ?? fitted(curve, whole, mustShow));

  const labelling: Plugin<"scatter"> = {
    id: "frontier-labels",
    afterDatasetsDraw({ ctx, chartArea, scales: { x, y } }) {
      const drawn = new Plot({ x: { min: x.min, max: x.max }, y: { min: y.min, max: y.max } }, chartArea);
      drawLabels(ctx, drawn, curve, solver.assets, chartTheme());
      plot = drawn;
    },
  };

  function magnify(factor: number) {
    zoom = zoomed(view, factor, pointOf(picking.shown ?? curve.picture.leastRisk));
  }

  function table(): ChartTable {
    const { picture } = curve;
    const names = measureNames(picture.relative);
    const row = (name: string, place: Omit<Performance, "sharpe">) => {
      const ratio = (place.return - picture.riskFree) / place.risk;
      return [name, percent(place.return), percent(place.risk), number(ratio)];
    };
    return {
      head: ["Portfolio", names.return, names.risk, names.sharpe],
      rows: [
        ...landmarksOf(picture).map(({ label, place }) => row(label, place)),
        ...frontier.corners.map((corner, at) => row(`${frontier.exact ? "Corner" : "Sample"} ${at + 1}`, corner)),
        ...picture.lowerBranch.map((corner, at) => row(`Inefficient corner ${at + 1}`, corner)),
        ...(picture.withoutCosts ?? []).map((corner, at) => row(`Without costs ${at + 1}`, corner)),
        ...picture.assets.map((place, at) => row(solver.assets[at], place)),
      ],
    };
  }
</script>

<Panel
  title="Frontier"
  help="The portfolios with the most return for their risk, under your limits. Drag along the curve to pick one; scroll to zoom."
  stale={solver.stale && !picking.choice}
  grow
>
  {#snippet actions()}
    <Badge kind={frontier.exact ? undefined : "info"}>
      {frontier.exact
        ? `Exact · ${counted(frontier.corners.length, "corner")}`
        : `Sampled · ${counted(frontier.corners.length, "point")}`}
    </Badge>
    <Segmented
      label="What the chart takes in"
      value={whole}
      options={[
        { value: false, label: "Curve" },
        { value: true, label: "All" },
      ]}
      onchange={(value) => ([whole, zoom] = [value, null])}
    />
    <span class="zoom">
      <Button variant="ghost" size="small" icon={ZoomIn} label="Zoom in" onclick={() => magnify(1.5)} />
      <Button variant="ghost" size="small" icon={ZoomOut} label="Zoom out" onclick={() => magnify(1 / 1.5)} />
      <Button
        variant="ghost"
        size="small"
        icon={Scan}
        label="Reset the zoom"
        disabled={!zoom}
        onclick={() => (zoom = null)}
      />
    </span>
  {/snippet}
  <Chart
    label="Efficient frontier"
    config={(theme) => frontierConfig({ curve, view, band: band?.outline ?? [] }, theme, labelling)}
    {table}
  >
    {#if plot}<FrontierPointer {picking} {curve} {plot} onview={(next) => (zoom = next)} />{/if}
  </Chart>
  <FrontierLegend picture={curve.picture} band={band?.label} />
</Panel>

<style>
  .zoom {
    display: flex;
    margin-left: -4px;
  }
</style>
