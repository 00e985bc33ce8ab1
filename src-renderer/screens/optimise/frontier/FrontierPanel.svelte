<script lang="ts">
  import Pin from "@lucide/svelte/icons/pin";
  import Scan from "@lucide/svelte/icons/scan";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import type { Plugin } from "chart.js";
  import { untrack } from "svelte";
  import type { Performance } from "../../../../src-solver/portfolio/problem/results.ts";
  import Chart, { type ChartTable } from "../../../charts/Chart.svelte";
  import { chartTheme } from "../../../charts/theme.ts";
  import Button from "../../../components/Button.svelte";
  import JobStatus from "../../../components/JobStatus.svelte";
  import Panel from "../../../components/Panel.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import { number, percent } from "../../../format.ts";
  import { hasRoom, isOwn, pin } from "../../../state/candidates.ts";
  import { CompareRun } from "../../../state/comparison.svelte.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { isSolved, solvesAlike } from "../../../state/solver.svelte.ts";
  import type { Picking } from "./picking.svelte.ts";
  import { uncertaintyOf } from "./uncertainty.svelte.ts";
  import { pointOf, type Curve } from "./curve.ts";
  import { drawLabels, frontierConfig } from "./frontier-config.ts";
  import FrontierLegend from "./FrontierLegend.svelte";
  import FrontierPointer from "./FrontierPointer.svelte";
  import { namesOn } from "../../../terms.ts";
  import { landmarksOf } from "./marks.ts";
  import { contains, fitted, Plot, zoomed, type View } from "./view.ts";

  let { picking, curve }: { picking: Picking; curve: Curve } = $props();
  const doc = useDocument();
  const { solver } = doc;
  const uncertainty = uncertaintyOf(doc);
  const compared = new CompareRun(doc, "marks");

  let whole = $state(false);
  let zoom = $state.raw<View | null>(null);
  let plot = $state.raw<Plot | null>(null);

  const band = $derived(uncertainty.band);
  const frontier = $derived(curve.picture.frontier);
  const solution = $derived(solver.analysis?.solution);
  const candidates = $derived.by(() => {
    const { value, error } = compared.job;
    const isCurrent =
      value &&
      !error &&
      solvesAlike(value.inputs, doc.inputs, "goal") &&
      value.inputs.portfolio.candidates === doc.portfolio.candidates;
    return isCurrent ? value.comparison.candidates.filter(isOwn) : [];
  });
  const mustShow = $derived([
    ...candidates.map(({ point }) => pointOf(point)),
    ...(isSolved(solution) ? [pointOf(solution)] : []),
    ...(band?.outline ?? []),
  ]);
  const view = $derived(zoom ?? fitted(curve, whole, mustShow));

  const labelling: Plugin<"scatter"> = {
    id: "frontier-labels",
    afterDatasetsDraw({ ctx, chartArea, scales: { x, y } }) {
      const drawn = new Plot({ x: { min: x.min, max: x.max }, y: { min: y.min, max: y.max } }, chartArea);
      drawLabels(ctx, drawn, { curve, candidates }, solver.assets, chartTheme());
      plot = drawn;
    },
  };

  // An edit can move the frontier right out of a zoomed view.
  $effect(() => {
    const points = [...curve.efficient, ...curve.lower];
    untrack(() => {
      if (!points.some((point) => contains(view, point))) zoom = null;
    });
  });

  function magnify(factor: number) {
    zoom = zoomed(view, factor, pointOf(picking.shown ?? curve.picture.leastRisk));
  }

  function table(): ChartTable {
    const { picture } = curve;
    const names = namesOn(picture);
    const row = (name: string, place: Omit<Performance, "sharpe">) => {
      const ratio = (place.return - picture.riskFree) / place.risk;
      return [name, percent(place.return), percent(place.risk, names.decimals), number(place.risk > 0 ? ratio : null)];
    };
    return {
      head: ["Portfolio", names.return, names.risk, names.sharpe],
      rows: [
        ...landmarksOf(picture).map(({ label, place }) => row(label, place)),
        ...candidates.map(({ name, point }) => row(name, point)),
        ...frontier.corners.map((corner, at) => row(`${frontier.exact ? "Corner" : "Sample"} ${at + 1}`, corner)),
        ...picture.lowerBranch.map((corner, at) => row(`Inefficient corner ${at + 1}`, corner)),
        ...(picture.withoutCosts ?? []).map((corner, at) => row(`Without costs ${at + 1}`, corner)),
        ...(picture.meanVariance ?? []).map((place, at) => row(`Mean-variance ${at + 1}`, place)),
        ...(band?.outline ?? []).map(({ x, y }) => row("Edge of the band", { risk: x, return: y })),
        ...picture.assets.map((place, at) => row(solver.assets[at], place)),
      ],
    };
  }
</script>

<Panel
  title="Frontier"
  help="The portfolios with the highest return for their risk, under your limits. Drag along the curve to pick one; scroll to zoom."
  stale={picking.stale}
  grow
>
  {#snippet actions()}
    <Button
      size="small"
      icon={Pin}
      title="Keep the chosen portfolio as a candidate on the Compare tab"
      disabled={!picking.solved || picking.stale || solver.job.running || !hasRoom(doc.portfolio)}
      onclick={() => pin(doc, picking.solved!.weights)}
    >
      Pin
    </Button>
    {#if doc.datasetId !== null}
      <Button
        size="small"
        title="Resample the returns, to draw a band round the frontier and a range on each weight"
        aria-pressed={uncertainty.complete}
        disabled={uncertainty.job.slow}
        onclick={() => uncertainty.toggle()}
      >
        How sure?
      </Button>
    {/if}
    <Segmented
      label="What the chart takes in"
      value={whole}
      options={[
        { value: false, label: "Fit" },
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
    config={(theme) => frontierConfig({ curve, view, candidates, band: band?.outline ?? [] }, theme, labelling)}
    {table}
  >
    {#if plot}<FrontierPointer {picking} {curve} {plot} onview={(next) => (zoom = next)} />{/if}
  </Chart>
  <FrontierLegend picture={curve.picture} band={band?.label} />
  <JobStatus job={uncertainty.job} phase="Resampling the returns" />
</Panel>

<style>
  .zoom {
    display: flex;
    margin-left: -4px;
  }
</style>
