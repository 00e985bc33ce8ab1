<script lang="ts">
  /** A bar from zero to `value`, on the scale that takes in zero and all of `among`. */
  let { value, among, colour }: { value: number; among: number[]; colour: string } = $props();

  const low = $derived(Math.min(0, ...among));
  const span = $derived(Math.max(0, ...among) - low || 1);
  const share = (length: number) => `${(100 * length) / span}%`;
</script>

<span class="track" aria-hidden="true">
  <span
    class="bar"
    style:left={share(Math.min(value, 0) - low)}
    style:width={share(Math.abs(value))}
    style:background={colour}
  ></span>
  <span class="zero" style:left={share(-low)}></span>
</span>

<style>
  .track {
    position: relative;
    display: block;
    min-width: 60px;
    height: 12px;
  }
  .track > * {
    position: absolute;
  }
  .bar {
    inset-block: 0;
    border-radius: 2px;
  }
  .zero {
    inset-block: -4px;
    border-left: 1px solid var(--border-strong);
  }
</style>
