<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";

  /** A row among the settings that opens a dialog. */
  let { label, note, error, onclick }: { label: string; note?: string; error?: string; onclick: () => void } = $props();
</script>

<button type="button" aria-haspopup="dialog" class:invalid={error} {onclick}>
  <span class="grow truncate">{label}</span>
  {#if note}<span class="small muted">{note}</span>{/if}
  <ChevronRight size={14} />
</button>
{#if error}<p class="small negative">{error}</p>{/if}

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    height: var(--control-height);
    margin: 0 -6px;
    padding: 0 6px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--accent);
    text-align: left;
    cursor: pointer;
  }
  button:hover {
    background: var(--hover);
  }
  .invalid {
    background: var(--negative-soft);
    color: var(--negative);
  }
</style>
