<script lang="ts">
  import type { BindingLimit } from "../../../../src-solver/portfolio/problem/results.ts";
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Panel from "../../../components/Panel.svelte";
  import { number } from "../../../format.ts";

  /** `room` is the number of limits to show before the rest are asked for. */
  let { binding, stale, room }: { binding: BindingLimit[]; stale: boolean; room: number } = $props();

  const PAGE = 100;
  let listed = $state(0);

  // The floors of 0% bind on most assets of a long-only portfolio, and say nothing about the mandate.
  const ranked = $derived(binding.filter(({ noShort }) => !noShort));
</script>

{#snippet list(count: number)}
  <ul>
    {#each ranked.slice(0, count) as { message, tied }, index (index)}
      <li>
        {message}
        {#if tied}<Badge>tied</Badge>{/if}
      </li>
    {:else}
      <li class="muted">No limit has a price for this goal.</li>
    {/each}
  </ul>
{/snippet}

<Panel
  title="Binding limits"
  help="The limits that hold the goal back, each with its shadow price: the rate of gain at the margin. The rate holds only for a small change, so the first few are also solved again for a whole step."
  {stale}
>
  {#snippet actions()}
    {#if ranked.length > room}
      <Button variant="ghost" size="small" onclick={() => (listed = PAGE)}>Show all {number(ranked.length, 0)}</Button>
    {/if}
  {/snippet}
  <div class="small">{@render list(room)}</div>
</Panel>

{#if listed > 0}
  <Dialog title="Binding limits" onclose={() => (listed = 0)}>
    {@render list(listed)}
    {#snippet footer()}
      {#if ranked.length > listed}<Button onclick={() => (listed += PAGE)}>Show more</Button>{/if}
      <Button variant="primary" onclick={() => (listed = 0)}>Done</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  ul {
    display: grid;
    gap: 5px;
    margin: 0;
    padding: 0 0 0 14px;
    overflow-wrap: anywhere;
  }
  li::marker {
    color: var(--neutral);
  }
</style>
