<script lang="ts">
  import type { SvelteSet } from "svelte/reactivity";
  import Checkbox from "../../components/Checkbox.svelte";
  import { attributeLabel } from "../../state/attributes.ts";

  /** Offers a file's columns as attributes. Each is taken unless it is among the `declined`. */
  let { names, declined }: { names: string[]; declined: SvelteSet<string> } = $props();
  const label = "Also import as attributes";
</script>

{#if names.length > 0}
  <div role="group" aria-label={label}>
    <h3>{label}</h3>
    {#each names as name (name)}
      <Checkbox
        label={attributeLabel(name)}
        checked={!declined.has(name)}
        onchange={(checked) => (checked ? declined.delete(name) : declined.add(name))}
      />
    {/each}
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-4);
  }
</style>
