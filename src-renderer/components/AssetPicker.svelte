<script lang="ts">
  import { VList } from "virtua/svelte";
  import { counted, number, someOf } from "../format.ts";
  import Button from "./Button.svelte";
  import { asNameList, searchNames } from "./name-search.ts";
  import Notice from "./Notice.svelte";
  import TextField from "./TextField.svelte";

  /** Ticks assets in a searchable list. A search for "A, B, C" or a pasted column finds exactly those names. */
  interface Props {
    assets: readonly string[];
    selected: readonly string[];
    /** Gives the ticked assets in the order of `assets`. */
    onchange: (selected: string[]) => void;
    /** Names that were ticked as part of a list, and that no asset has. They stay on show until they are left out. */
    unknown?: string[];
  }

  let { assets, selected, onchange, unknown = $bindable([]) }: Props = $props();
  const ROW_HEIGHT = 26;

  let search = $state("");
  const ticked = $derived(new Set(selected));
  const { found, unknown: unmatched } = $derived(searchNames(assets, search));

  function onpaste(event: ClipboardEvent) {
    const pasted = event.clipboardData?.getData("text/plain").trim() ?? "";
    if (!/[\r\n\t]/.test(pasted)) return;
    event.preventDefault();
    search = asNameList(pasted);
  }

  function tickFound() {
    tick(found, true);
    unknown = [...new Set([...unknown, ...unmatched])];
  }

  function tick(names: readonly string[], on: boolean) {
    const changed = new Set(names);
    onchange(assets.filter((asset) => (changed.has(asset) ? on : ticked.has(asset))));
  }
</script>

<div class="stack">
  <div class="row">
    <div class="grow" {onpaste}>
      <TextField
        label="Search assets"
        hideLabel
        type="search"
        placeholder="Search, or paste a list of names"
        value={search}
        oninput={(text) => (search = text)}
      />
    </div>
    <Button onclick={tickFound}>{search ? "Tick these" : "Tick all"}</Button>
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
    {number(selected.length, 0)} of {number(assets.length, 0)} ticked{#if unmatched.length > 0}. <span class="negative">
        No asset is named {someOf(unmatched)}.
      </span>{/if}
  </p>
  {#if unknown.length > 0}
    <Notice
      message="{counted(unknown.length, 'name')} not found in the data: {unknown.join(
        ', ',
      )}. Tick the assets that are meant, or add their prices."
    >
      {#snippet actions()}<Button size="small" onclick={() => (unknown = [])}>
          Leave out the unknown names
        </Button>{/snippet}
    </Notice>
  {/if}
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
