<script lang="ts">
  import type { Range } from "../frontier/view.ts";

  /** The new weight as a bar, the old one as a tick, and the bootstrap's range as a shade. */
  interface Props {
    weight: number;
    old: number;
    range?: Range;
    scale: Range;
    slim: boolean;
  }

  let { weight, old, range, scale, slim }: Props = $props();

  const place = (value: number) => (100 * (value - scale.min)) / (scale.max - scale.min || 1);
</script>

<div aria-hidden="true" class:slim>
  {#if scale.min < 0}<span class="zero" style:left="{place(0)}%"></span>{/if}
  <span class="bar" style:left="{place(Math.min(0, weight))}%" style:right="{100 - place(Math.max(0, weight))}%"></span>
  {#if range}<span class="range" style:left="{place(range.min)}%" style:right="{100 - place(range.max)}%"></span>{/if}
  {#if old !== 0}<span class="old" style:left="{place(old)}%"></span>{/if}
</div>

<style>
  div {
    --bar: 9px;
    --mark: 15px;
    position: relative;
    height: 100%;
  }
  .slim {
    --bar: 3px;
    --mark: 6px;
    height: 3px;
  }
  span {
    position: absolute;
    top: 50%;
    translate: 0 -50%;
  }
  .bar {
    height: var(--bar);
    border-radius: 1.5px;
    background: var(--series-1);
  }
  .zero {
    width: 1px;
    height: var(--mark);
    background: var(--text-muted);
  }
  .range {
    height: var(--mark);
    border-radius: 2px;
    background: color-mix(in srgb, var(--accent) 22%, transparent);
  }
  .old {
    width: 2px;
    height: var(--mark);
    margin-left: -1px;
    background: var(--series-6);
    box-shadow: 0 0 0 0.5px var(--surface);
  }
</style>
