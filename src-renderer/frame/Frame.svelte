<script lang="ts">
  import { onMount } from "svelte";
  import { client } from "../client.ts";
  import BackupsDialog from "../screens/storage/BackupsDialog.svelte";
  import ExportPortfolioDialog from "../screens/storage/ExportPortfolioDialog.svelte";
  import ImportPortfolioDialog from "../screens/storage/ImportPortfolioDialog.svelte";
  import { workbench } from "../screens/tabs.ts";
  import type { Stored } from "../state/document.svelte.ts";
  import { navigation } from "../state/navigation.svelte.ts";
  import { preferences } from "../state/preferences.svelte.ts";
  import { toastError } from "../state/toasts.svelte.ts";
  import { workspace } from "../state/workspace.svelte.ts";
  import { commitField, dialog, importPrices, isTyping, run } from "./commands.svelte.ts";
  import DropTarget from "./DropTarget.svelte";
  import PortfolioView from "./PortfolioView.svelte";
  import Screen from "./Screen.svelte";
  import { commandFor } from "./shortcuts.ts";
  import ShortcutsDialog from "./ShortcutsDialog.svelte";
  import Sidebar from "./Sidebar.svelte";
  import SkipLink from "./SkipLink.svelte";
  import TitleBar from "./TitleBar.svelte";
  import Welcome from "./Welcome.svelte";

  let droppedPortfolio = $state.raw<File[]>();
  const title = $derived(navigation.inWorkbench ? "Solver workbench" : workspace.current?.name);

  onMount(() => {
    workspace.start().catch(toastError);
    return client.onMenu(run);
  });

  function onkeydown(event: KeyboardEvent) {
    const command = commandFor(event);
    if (!command || event.defaultPrevented || ((command === "undo" || command === "redo") && isTyping())) return;
    event.preventDefault();
    void run(command);
  }

  function onbeforeunload(event: BeforeUnloadEvent) {
    commitField();
    if (!workspace.allSaved) event.preventDefault();
  }

  function onfiles(files: File[]) {
    if (navigation.inWorkbench) navigation.deliver(files);
    else if (files.some(({ name }) => /\.json$/i.test(name))) [droppedPortfolio, dialog.open] = [files, "import"];
    else if (workspace.current) navigation.deliver(files);
    else importPrices(files).catch(toastError);
  }

  // A host that cannot be reached is reported by the next edit, not at every change of focus.
  const onfocus = () => workspace.ready && workspace.synchronise().catch(() => {});
  const add = (stored: Stored) => workspace.add(stored).catch(toastError);

  function onclose() {
    [dialog.open, droppedPortfolio] = [null, undefined];
  }
</script>

<svelte:head><title>{title ? `${title} – Pivotfolio` : "Pivotfolio"}</title></svelte:head>
<svelte:window {onkeydown} {onbeforeunload} {onfocus} />

{#if workspace.ready}
  <div class="frame">
    {#if workspace.current?.hasData && !navigation.inWorkbench}<SkipLink />{/if}
    {#if !preferences.values.sidebarHidden}<Sidebar />{/if}
    <main>
      {#if navigation.inWorkbench && workbench}
        <TitleBar title="Solver workbench" />
        <div class="grow"><Screen screen={workbench} /></div>
      {:else if workspace.current}
        {#key workspace.current}<PortfolioView doc={workspace.current} />{/key}
      {:else}
        <TitleBar title="Welcome" />
        <Welcome {onfiles} />
      {/if}
    </main>
  </div>
  <DropTarget {onfiles} />
  {#if dialog.open === "backups"}
    <BackupsDialog {onclose} onundelete={add} />
  {:else if dialog.open === "import"}
    <ImportPortfolioDialog files={droppedPortfolio} {onclose} onimported={add} />
  {:else if dialog.open === "shortcuts"}
    <ShortcutsDialog {onclose} />
  {:else if workspace.exporting}
    <ExportPortfolioDialog {...workspace.exporting} />
  {/if}
{/if}

<style>
  .frame {
    display: flex;
    height: 100vh;
  }
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
