<script lang="ts">
  /** A total on a scale from 0 to `full`, with the stretch that its limits allow. The numbers stand beside it. */
  let { value, min, max, full }: { value?: number; min?: number; max?: number; full: number } = $props();

  const known = $derived([value, min, max, 0, full].filter((number) => number !== undefined));
  const [low, high] = $derived([Math.min(...known), Math.max(...known)]);
  const place = (number: number) => (100 * (number - low)) / (high - low || 1);
</script>

<div class="track" aria-hidden="true">
  <span class="allowed" style:left="{place(min ?? low)}%" style:right="{100 - place(max ?? high)}%"></span>
  {#if value !== undefined}<span class="value" style:left="{place(value)}%"></span>{/if}
</div>

<style>
  .track {
    position: relative;
    height: 4px;
    margin: 3px 0;
    border-radius: 2px;
    background: var(--border);
  }
  span {
    position: absolute;
    border-radius: 2px;
  }
  .allowed {
    height: 100%;
    background: color-mix(in srgb, var(--accent) 35%, var(--surface));
  }
  .value {
    top: -3px;
    width: 3px;
    height: 10px;
    margin-left: -1.5px;
    background: var(--accent);
  }
</style>
