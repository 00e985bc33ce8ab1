<script lang="ts">
  import type { Snippet } from "svelte";

  /** A short table whose rows each end in a button. */
  let { label, head, children }: { label: string; head: Snippet; children: Snippet } = $props();
</script>

<div>
  <table class="table" aria-label={label}>
    <thead>
      <tr>{@render head()}<th><span class="visually-hidden">Action</span></th></tr>
    </thead>
    <tbody>{@render children()}</tbody>
  </table>
</div>

<style>
  div {
    position: relative;
    max-height: 230px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    overflow: auto;
    overflow-wrap: anywhere;
  }

  thead {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface-sunken);
  }
</style>
