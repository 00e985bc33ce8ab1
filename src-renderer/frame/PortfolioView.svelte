<script lang="ts">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import Redo2 from "@lucide/svelte/icons/redo-2";
  import Undo2 from "@lucide/svelte/icons/undo-2";
  import { Tabs } from "bits-ui";
  import { untrack } from "svelte";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import { tabs } from "../screens/tabs.ts";
  import { provideDocument, type PortfolioDocument } from "../state/document.svelte.ts";
  import { navigation } from "../state/navigation.svelte.ts";
  import { run } from "./commands.svelte.ts";
  import SaveProblem from "./SaveProblem.svelte";
  import SaveState from "./SaveState.svelte";
  import Screen from "./Screen.svelte";
  import TitleBar from "./TitleBar.svelte";

  let { doc }: { doc: PortfolioDocument } = $props();
  provideDocument(untrack(() => doc));

  const tab = $derived(tabs.find(({ id }) => id === navigation.tab) ?? tabs[0]);
</script>

<Tabs.Root bind:value={navigation.tab} activationMode="manual">
  {#snippet child({ props })}
    <div {...props} class="view">
      <TitleBar title={doc.name}>
        <Tabs.List aria-label="Steps">
          {#snippet child({ props })}
            <div {...props} class="tabs">
              {#each tabs as { id, label } (id)}
                <Tabs.Trigger value={id}>
                  {#snippet child({ props })}<button {...props}>{label}</button>{/snippet}
                </Tabs.Trigger>
              {/each}
            </div>
          {/snippet}
        </Tabs.List>
        <SaveState />
        <Button
          variant="ghost"
          icon={Undo2}
          label="Undo"
          title={doc.undoLabel ? `Undo: ${doc.undoLabel}` : "Nothing to undo"}
          disabled={!doc.undoLabel}
          onclick={() => doc.undo()}
        />
        <Button
          variant="ghost"
          icon={Redo2}
          label="Redo"
          title={doc.redoLabel ? `Redo: ${doc.redoLabel}` : "Nothing to redo"}
          disabled={!doc.redoLabel}
          onclick={() => doc.redo()}
        />
      </TitleBar>
      <SaveProblem />
      {#key tab}
        <Tabs.Content value={tab.id} class="grow" tabindex={-1}>
          {#if tab.needsData && !doc.hasData}
            <div class="page">
              <EmptyState icon={ChartLine} title="This portfolio has no data yet">
                Drop a file of prices anywhere in the window, or type means and volatilities in the Data tab.
                {#snippet actions()}
                  <Button variant="primary" onclick={() => run("import-prices")}>Import prices…</Button>
                  <Button onclick={() => navigation.show("data")}>Go to Data</Button>
                {/snippet}
              </EmptyState>
            </div>
          {:else}
            <Screen screen={tab.screen} />
          {/if}
        </Tabs.Content>
      {/key}
    </div>
  {/snippet}
</Tabs.Root>

<style>
  .view {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .view > :global([role="tabpanel"]) {
    outline: none;
  }
  .tabs {
    display: flex;
    align-self: stretch;
    margin: 0 auto -1px 0;
  }
  button {
    padding: 2px var(--space-3) 0;
    border: 0;
    border-bottom: 2px solid transparent;
    background: none;
    color: var(--text-muted);
    font-weight: 500;
    outline-offset: -4px;
    cursor: pointer;
  }
  button:hover {
    color: var(--text);
  }
  button[aria-selected="true"] {
    border-color: var(--accent);
    color: var(--text);
  }
</style>
