<script lang="ts">
  import Help from "./Help.svelte";

  let { label, value, note, help }: { label: string; value: string; note?: string; help?: string } = $props();
</script>

<dl>
  <dt class="small muted">
    {label}{#if help}<Help text={help} />{/if}
  </dt>
  <dd class="value">{value}</dd>
  {#if note}<dd class="small muted">{note}</dd>{/if}
</dl>

<style>
  dl {
    min-width: 0;
    font-variant-numeric: tabular-nums;
  }
  dt {
    display: flex;
    align-items: center;
    gap: 2px;
    white-space: nowrap;
  }
  .value {
    font-size: var(--stat-size, 18px);
    font-weight: 600;
    letter-spacing: -0.01em;
    line-height: 1.3;
    white-space: nowrap;
  }
</style>
