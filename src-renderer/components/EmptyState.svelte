<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Icon } from "./types.ts";

  /** `children` says what to do next, and `actions` offers it. */
  interface Props {
    icon?: Icon;
    title: string;
    children?: Snippet;
    actions?: Snippet;
  }

  let { icon: Glyph, title, children, actions }: Props = $props();
</script>

<div class="empty">
  {#if Glyph}<span class="glyph"><Glyph size={22} strokeWidth={1.75} /></span>{/if}
  <h2>{title}</h2>
  {#if children}<div class="text muted">{@render children()}</div>{/if}
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 6px;
    padding: var(--space-5);
    text-align: center;
  }
  .glyph {
    display: flex;
    margin-bottom: 6px;
    padding: 11px;
    border-radius: 12px;
    background: var(--accent-soft);
    color: var(--accent);
  }
  h2 {
    font-size: var(--text-large);
  }
  .text {
    max-width: 420px;
    text-wrap: pretty;
  }
  .row {
    justify-content: center;
    margin-top: 10px;
  }
</style>
