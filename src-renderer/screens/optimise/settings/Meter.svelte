<script lang="ts">
  /** Totals on a scale from 0 to `full`, with the stretch that their limits allow. The numbers stand beside it. */
  let { values, min, max, full }: { values: number[]; min?: number; max?: number; full: number } = $props();

  const known = $derived([...values, min, max, 0, full].filter((number) => number !== undefined));
  // A total with no natural end, such as a duration, gets room beyond its limits.
  const margin = $derived(full === 0 ? 0.15 * (Math.max(...known) - Math.min(...known)) : 0);
  const [low, high] = $derived([Math.min(...known) - margin, Math.max(...known) + margin]);
  const place = (number: number) => (100 * (number - low)) / (high - low || 1);
</script>

<div class="track" aria-hidden="true">
  <span class="allowed" style:left="{place(min ?? low)}%" style:right="{100 - place(max ?? high)}%"></span>
  {#each values as value, index (index)}<span class="value" style:left="{place(value)}%"></span>{/each}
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
