<script lang="ts">
  import type { CorrelationMap } from "../../../src-solver/estimate/correlation-map.ts";
  import { chartTheme } from "../../charts/theme.ts";
  import { moved } from "../../components/grid/cells.ts";
  import type { Cell } from "../../components/grid/types.ts";
  import { number } from "../../format.ts";
  import { drawHeatMap, layOut } from "./heat-map.ts";

  let { map, order }: { map: CorrelationMap; order: number[] } = $props();

  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  let cursor = $state.raw<Cell | null>(null);

  const size = $derived(order.length);
  const layout = $derived(layOut(size, width, height));
  const inside = ({ row, column }: Cell) => Math.min(row, column) >= 0 && Math.max(row, column) < size;
  const reading = $derived.by(() => {
    if (!cursor || !inside(cursor)) return null;
    const [first, second] = [order[cursor.row], order[cursor.column]];
    return `${map.assets[first]} and ${map.assets[second]}: ${number(map.hundredths[first * size + second] / 100)}`;
  });

  $effect(() => {
    if (width > 0) drawHeatMap(canvas, map, order, layout, chartTheme());
  });

  function onpointermove({ offsetX, offsetY }: PointerEvent) {
    const { left, top, cellWidth, cellHeight } = layout;
    cursor = { row: Math.floor((offsetY - top) / cellHeight), column: Math.floor((offsetX - left) / cellWidth) };
  }

  function onkeydown(event: KeyboardEvent) {
    const next = moved(cursor ?? { row: 0, column: 0 }, event, 20);
    if (!next) return;
    event.preventDefault();
    const clamped = (at: number) => Math.max(0, Math.min(size - 1, at));
    cursor = { row: clamped(next.row), column: clamped(next.column) };
  }
</script>

<div class="plot" bind:clientWidth={width} bind:clientHeight={height}>
  <canvas
    bind:this={canvas}
    tabindex="0"
    aria-label="Correlation heat map. The arrow keys read out a pair."
    {onpointermove}
    {onkeydown}
    onpointerleave={() => (cursor = null)}
  ></canvas>
  {#if cursor && reading}
    <span
      class="cursor"
      style:left="{layout.left + cursor.column * layout.cellWidth}px"
      style:top="{layout.top + cursor.row * layout.cellHeight}px"
      style:width="{layout.cellWidth}px"
      style:height="{layout.cellHeight}px"
    ></span>
  {/if}
</div>
<div class="small caption">
  <span class="grow truncate" class:muted={!reading} role="status">{reading ?? "Point at a pair to read it."}</span>
  <span class="muted">−1</span><span class="scale"></span><span class="muted">+1</span>
</div>

<style>
  .plot {
    position: relative;
    flex: 1;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .cursor {
    position: absolute;
    outline: 2px solid var(--text);
    pointer-events: none;
  }
  .caption {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }
  .scale {
    width: 88px;
    height: 8px;
    border-radius: 2px;
    background: linear-gradient(to right, var(--series-6), var(--surface), var(--accent));
  }
</style>
