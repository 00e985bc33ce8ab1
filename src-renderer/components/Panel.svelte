<script lang="ts">
  import type { Snippet } from "svelte";
  import Badge from "./Badge.svelte";
  import Help from "./Help.svelte";

  interface Props {
    title?: string;
    help?: string;
    actions?: Snippet;
    /** No padding, for a table or grid that reaches the edges. */
    flush?: boolean;
    /** Takes the room that is left in its row or column. */
    grow?: boolean;
    /** Marks a result that no longer matches its inputs. */
    stale?: boolean;
    children: Snippet;
  }

  let { title, help, actions, flush, grow, stale, children }: Props = $props();

  /** Most results are fresh again within a moment, and marking those would only flicker. */
  const GRACE_MS = 300;
  const isStale = $derived(!!stale);
  let marked = $state(false);
  $effect(() => {
    marked = false;
    if (!isStale) return;
    const timer = setTimeout(() => (marked = true), GRACE_MS);
    return () => clearTimeout(timer);
  });
</script>

<section aria-label={title} class:grow>
  {#if title || actions}
    <header>
      {#if title}<h2>{title}</h2>{/if}
      {#if help}<Help text={help} />{/if}
      {#if marked}<Badge kind="warning">Stale</Badge>{/if}
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </header>
  {/if}
  <div class="body" class:flush class:stale={marked}>{@render children()}</div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    min-height: 38px;
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-3);
  }
  h2 {
    flex: none;
  }
  header .row {
    justify-content: flex-end;
    margin-left: auto;
  }
  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-2);
    min-height: 0;
    padding: var(--space-3);
  }
  header + .body {
    padding-top: 0;
  }
  .body.flush {
    gap: 0;
    padding: 0;
    border-radius: 0 0 var(--radius-large) var(--radius-large);
    overflow: clip;
  }
  .stale {
    filter: grayscale(1);
  }
</style>
