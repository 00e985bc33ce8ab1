<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import Copy from "@lucide/svelte/icons/copy";
  import Download from "@lucide/svelte/icons/download";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash from "@lucide/svelte/icons/trash";
  import { tick } from "svelte";
  import Menu from "../components/Menu.svelte";
  import { navigation } from "../state/navigation.svelte.ts";
  import { toastError } from "../state/toasts.svelte.ts";
  import { workspace } from "../state/workspace.svelte.ts";

  let { id, name, unsaved }: { id: string; name: string; unsaved: boolean } = $props();

  let renaming = $state(false);
  let menuOpen = $state(false);
  let button = $state<HTMLElement>();
  const current = $derived(workspace.current?.id === id && !navigation.inWorkbench);

  const attempt = (action: "open" | "duplicate" | "export" | "delete") => () => workspace[action](id).catch(toastError);
  const items = [
    { label: "Rename", icon: Pencil, shortcut: "F2", run: () => (renaming = true) },
    { label: "Duplicate", icon: Copy, run: attempt("duplicate") },
    { label: "Export the portfolio file…", icon: Download, run: attempt("export") },
    { label: "Delete", icon: Trash, danger: true, separated: true, run: attempt("delete") },
  ];

  function finish(text: string) {
    if (renaming && text.trim()) workspace.rename(id, text.trim()).catch(toastError);
    renaming = false;
  }

  async function onkeydown({ key, isComposing, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (isComposing || (key !== "Enter" && key !== "Escape")) return;
    finish(key === "Enter" ? currentTarget.value : "");
    await tick();
    button?.focus();
  }

  function oncontextmenu(event: MouseEvent) {
    event.preventDefault();
    menuOpen = true;
  }
</script>

<li class={{ current, menuOpen }}>
  {#if renaming}
    <input
      aria-label="Portfolio name"
      value={name}
      {onkeydown}
      onblur={(event) => renaming && finish(event.currentTarget.value)}
      {@attach (input) => input.select()}
    />
  {:else}
    <button
      bind:this={button}
      type="button"
      class="truncate"
      title={name}
      aria-current={current ? "page" : undefined}
      onclick={attempt("open")}
      ondblclick={() => (renaming = true)}
      onkeydown={({ key }) => key === "F2" && (renaming = true)}
      {oncontextmenu}
    >
      {name}
    </button>
    {#if unsaved}<span class="negative" role="img" aria-label="Not saved"><CircleAlert size={14} /></span>{/if}
    <span class="more"><Menu label="Actions for {name}" size="small" {items} bind:open={menuOpen} /></span>
  {/if}
</li>

<style>
  li {
    display: flex;
    align-items: center;
    height: 30px;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--hover);
  }
  li.current {
    background: var(--surface-raised);
    box-shadow: 0 0 0 1px var(--border);
  }
  button {
    flex: 1;
    height: 100%;
    padding: 0 0 0 var(--space-2);
    border: 0;
    border-radius: inherit;
    background: none;
    text-align: left;
    outline-offset: -2px;
    cursor: pointer;
  }
  .current > button {
    font-weight: 500;
  }
  input {
    width: 100%;
  }
  span {
    display: flex;
    margin-right: 3px;
  }
  li:not(:hover, :focus-within, .current, .menuOpen) .more {
    opacity: 0;
  }
</style>
