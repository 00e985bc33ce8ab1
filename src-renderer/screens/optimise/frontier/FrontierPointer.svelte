<script lang="ts">
  import { number, percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import type { Picking } from "./picking.svelte.ts";
  import { choose, roundReturn, stepped } from "./choice.ts";
  import { pointOf, type Curve, type Point } from "./curve.ts";
  import { namesOn } from "../../../terms.ts";
  import { landmarksOf, type Landmark } from "./marks.ts";
  import { contains, panned, zoomed, type Plot, type View } from "./view.ts";

  /** Lies over the plot and takes the mouse and the keys, so that picking a portfolio never redraws the canvas. */
  interface Props {
    picking: Picking;
    curve: Curve;
    plot: Plot;
    onview: (view: View | null) => void;
  }

  let { picking, curve, plot, onview }: Props = $props();
  const doc = useDocument();

  /** In pixels. */
  const CURVE_REACH = 18;
  const POINT_REACH = 7;

  let surface: HTMLElement;
  let handle: HTMLElement;
  let gesture = $state.raw<"pick" | { from: Point; plot: Plot } | null>(null);
  let hovered = $state.raw<Omit<Landmark, "key"> | undefined>();
  let nearCurve = $state(false);

  const names = $derived(namesOn(curve.picture));
  const landmarks = $derived(landmarksOf(curve.picture));
  const assets = $derived(curve.picture.assets.map((place, at) => ({ label: doc.solver.assets[at], place })));
  const chosen = $derived(picking.shown ?? curve.picture.leastRisk);
  const handleAt = $derived(plot.toScreen(pointOf(chosen)));
  const tip = $derived(gesture === "pick" ? { label: "", place: chosen } : hovered);

  function pixelOf(event: MouseEvent): Point {
    const { left, top } = surface.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  function markAt<Mark extends Pick<Landmark, "place">>(pixel: Point, marks: Mark[]): Mark | undefined {
    let found: Mark | undefined;
    let reach = POINT_REACH;
    for (const mark of marks) {
      const { x, y } = plot.toScreen(pointOf(mark.place));
      const distance = Math.hypot(x - pixel.x, y - pixel.y);
      if (distance < reach) [found, reach] = [mark, distance];
    }
    return found;
  }

  function pickAt(pixel: Point) {
    const mark = markAt(pixel, landmarks);
    if (mark?.goal && mark.key !== "riskParity")
      return picking.hold({ mix: curve.at(mark.place.return), goal: mark.goal });
    const target = curve.nearest(pixel, plot.toScreen).return;
    const atEnd = target >= curve.most || target <= curve.least;
    const span = Math.min(plot.view.y.max - plot.view.y.min, curve.most - curve.least);
    picking.hold(choose(curve, atEnd ? target : roundReturn(target, span), doc.portfolio.goal));
  }

  function onpointerdown(event: PointerEvent) {
    if (event.button !== 0) return;
    const pixel = pixelOf(event);
    const mark = markAt(pixel, landmarks);
    event.preventDefault();
    handle.focus({ preventScroll: true });
    if (mark?.key === "riskParity") return doc.set(["goal"], mark.goal);
    surface.setPointerCapture(event.pointerId);
    const picks = event.target === handle || curve.nearest(pixel, plot.toScreen).distance < CURVE_REACH;
    gesture = picks ? "pick" : { from: pixel, plot };
    if (picks && (event.target !== handle || !picking.shown)) pickAt(pixel);
  }

  function onpointermove(event: PointerEvent) {
    const pixel = pixelOf(event);
    if (gesture === "pick") pickAt(pixel);
    else if (gesture) {
      const [from, to] = [gesture.plot.toValue(gesture.from), gesture.plot.toValue(pixel)];
      onview(panned(gesture.plot.view, { x: from.x - to.x, y: from.y - to.y }));
    } else {
      hovered = markAt(pixel, landmarks) ?? markAt(pixel, assets);
      nearCurve = !!hovered?.goal || curve.nearest(pixel, plot.toScreen).distance < CURVE_REACH;
    }
  }

  function finish(keep: boolean) {
    gesture = null;
    hovered = undefined;
    if (keep) picking.release();
    else picking.abandon();
  }

  function onwheel(event: WheelEvent) {
    event.preventDefault();
    hovered = undefined;
    onview(zoomed(plot.view, Math.exp(-event.deltaY / 500), plot.toValue(pixelOf(event))));
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = stepped(curve, chosen.return, event.key, event.shiftKey);
    if (target !== null) {
      picking.hold(choose(curve, target, doc.portfolio.goal));
      const point = pointOf(chosen);
      const centre = plot.toValue({ x: plot.width / 2, y: plot.height / 2 });
      if (!contains(plot.view, point)) onview(panned(plot.view, { x: point.x - centre.x, y: point.y - centre.y }));
    } else if (event.key === "Escape") finish(false);
    else if (["+", "=", "-"].includes(event.key))
      onview(zoomed(plot.view, event.key === "-" ? 1 / 1.5 : 1.5, pointOf(chosen)));
    else if (event.key === "0") onview(null);
    else return;
    event.preventDefault();
  }
</script>

<div
  bind:this={surface}
  role="presentation"
  class={["surface", { near: nearCurve, moving: gesture }]}
  style:left="{plot.left}px"
  style:top="{plot.top}px"
  style:width="{plot.width}px"
  style:height="{plot.height}px"
  {onpointerdown}
  {onpointermove}
  {onwheel}
  onpointerup={() => finish(true)}
  onpointercancel={() => finish(false)}
  onpointerleave={() => (hovered = undefined)}
  ondblclick={() => nearCurve || onview(null)}
>
  <div
    bind:this={handle}
    class={["handle", { unset: !picking.shown, outside: !contains(plot.view, pointOf(chosen)) }]}
    id="frontier-ring"
    role="slider"
    tabindex="0"
    aria-label="Portfolio on the frontier"
    aria-valuemin={100 * curve.least}
    aria-valuemax={100 * curve.most}
    aria-valuenow={100 * chosen.return}
    aria-valuetext="{names.return} {percent(chosen.return)}, {names.riskNoun} {percent(chosen.risk, names.decimals)}"
    style:left="{Math.max(0, Math.min(plot.width, handleAt.x))}px"
    style:top="{Math.max(0, Math.min(plot.height, handleAt.y))}px"
    {onkeydown}
    onkeyup={() => gesture || picking.release()}
    onblur={() => gesture || picking.release()}
  ></div>
  {#if tip}
    {@const at = plot.toScreen(pointOf(tip.place))}
    <div
      class={["tip floating", { before: at.x > plot.width - 180, above: at.y > plot.height - 100 }]}
      style:left="{at.x}px"
      style:top="{at.y}px"
    >
      {#if tip.label}<strong class="truncate">{tip.label}</strong>{/if}
      <span class="muted">{names.return}</span><span class="num">{percent(tip.place.return)}</span>
      <span class="muted">{names.risk}</span><span class="num">{percent(tip.place.risk, names.decimals)}</span>
      <span class="muted">{names.sharpe}</span><span class="num">{number(tip.place.sharpe)}</span>
    </div>
  {/if}
</div>

<style>
  .surface {
    position: absolute;
    touch-action: none;
    user-select: none;
  }
  .near {
    cursor: pointer;
  }
  .handle {
    position: absolute;
    width: 20px;
    height: 20px;
    margin: -10px;
    border: 2.5px solid var(--accent);
    border-radius: 50%;
    box-shadow:
      0 0 0 1.5px var(--surface),
      0 0 0 5px color-mix(in srgb, var(--accent) 18%, transparent);
    outline-offset: 4px;
    cursor: grab;
  }
  .moving,
  .moving .handle {
    outline: none;
    cursor: grabbing;
  }
  :is(.unset, .outside):not(:focus-visible) {
    opacity: 0;
    pointer-events: none;
  }
  .tip {
    --across: 14px;
    --down: 12px;
    position: absolute;
    display: grid;
    grid-template-columns: auto auto;
    gap: 0 var(--space-3);
    width: max-content;
    max-width: 220px;
    padding: 6px 9px;
    font-size: var(--text-small);
    translate: var(--across) var(--down);
    pointer-events: none;
  }
  .before {
    --across: calc(-100% - 14px);
  }
  .above {
    --down: calc(-100% - 12px);
  }
  strong {
    grid-column: 1 / -1;
  }
</style>
