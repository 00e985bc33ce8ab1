<script lang="ts">
  import { VList } from "virtua/svelte";
  import { number } from "../format.ts";
  import Button from "./Button.svelte";
  import TextField from "./TextField.svelte";

  /** Ticks assets in a searchable list. A search for "A, B, C" or a pasted column finds exactly those names. */
  interface Props {
    assets: readonly string[];
    selected: readonly string[];
    /** Gives the ticked assets in the order of `assets`. */
    onchange: (selected: string[]) => void;
  }

  let { assets, selected, onchange }: Props = $props();
  const ROW_HEIGHT = 26;

  let search = $state("");
  const ticked = $derived(new Set(selected));
  const found = $derived.by(() => {
    const wanted = search.trim().toLowerCase();
    const containing = assets.filter((asset) => asset.toLowerCase().includes(wanted));
    if (containing.length > 0) return containing;
    const names = new Set([...wanted.split(/\s*[,;\t]\s*/), ...wanted.split(/[\s,;]+/)]);
    return assets.filter((asset) => names.has(asset.toLowerCase()));
  });

  function tick(names: readonly string[], on: boolean) {
    const changed = new Set(names);
    onchange(assets.filter((asset) => (changed.has(asset) ? on : ticked.has(asset))));
  }
</script>

<div class="stack">
  <div class="row">
    <div class="grow">
      <TextField
        label="Search assets"
        hideLabel
        type="search"
        placeholder="Search, or paste a list of names"
        value={search}
        oninput={(text) => (search = text)}
      />
    </div>
    <Button onclick={() => tick(found, true)}>{search ? "Tick these" : "Tick all"}</Button>
    <Button onclick={() => tick(found, false)}>{search ? "Clear these" : "Clear all"}</Button>
  </div>
  <div class="list" style:height="{ROW_HEIGHT * Math.min(12, Math.max(3, assets.length)) + 2}px">
    <VList data={found} getKey={(asset) => asset} itemSize={ROW_HEIGHT}>
      {#snippet children(asset)}
        <label style:height="{ROW_HEIGHT}px">
          <input type="checkbox" bind:checked={() => ticked.has(asset), (on) => tick([asset], on)} />
          <span class="truncate">{asset}</span>
        </label>
      {/snippet}
    </VList>
  </div>
  <p class="small muted" role="status">
    {number(selected.length, 0)} of {number(assets.length, 0)} ticked{found.length ? "" : ". No asset has that name."}
  </p>
</div>

<style>
  .list {
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: 0 10px;
  }
  label:hover {
    background: var(--hover);
  }
</style>
