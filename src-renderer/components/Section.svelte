<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { Snippet } from "svelte";

  /** A group of settings that folds away. */
  interface Props {
    title: string;
    /** What is set inside, shown while it is folded. */
    summary?: string;
    open?: boolean;
    /** Opens the section, so that an error inside is seen. */
    invalid?: boolean;
    children: Snippet;
  }

  let { title, summary, open = $bindable(true), invalid = false, children }: Props = $props();

  $effect(() => {
    if (invalid) open = true;
  });
</script>

<details bind:open>
  <summary>
    <span class="chevron"><ChevronRight size={14} /></span>
    <strong>{title}</strong>
    {#if summary && !open}<span class="small muted truncate">{summary}</span>{/if}
  </summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  details:not(:last-child) {
    border-bottom: 1px solid var(--border);
  }
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    height: 36px;
    padding: 0 var(--space-3) 0 var(--space-2);
    border-radius: var(--radius);
    outline-offset: -2px;
    white-space: nowrap;
    cursor: pointer;
  }
  .truncate {
    margin-left: auto;
    padding-left: var(--space-2);
  }
  .chevron {
    display: flex;
    color: var(--text-faint);
    transition: rotate 0.12s;
  }
  [open] > summary .chevron {
    rotate: 90deg;
  }
  .stack {
    gap: 6px;
    padding: 0 var(--space-3) var(--space-3);
  }
</style>
