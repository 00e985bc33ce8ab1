<script lang="ts">
  import type { Snippet } from "svelte";

  let { kind, children }: { kind?: "info" | "success" | "warning" | "error"; children: Snippet } = $props();
</script>

<span class={kind}>{@render children()}</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    padding: 1px 7px;
    border-radius: 10px;
    background: var(--sidebar);
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 500;
    white-space: nowrap;
  }
  .info {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .success {
    background: var(--positive-soft);
    color: var(--positive);
  }
  .warning {
    background: var(--warning-soft);
    color: var(--warning);
  }
  .error {
    background: var(--negative-soft);
    color: var(--negative);
  }
</style>
