<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { onMount, type Snippet } from "svelte";
  import { hasDocument, useDocument } from "../state/document.svelte.ts";
  import Button from "./Button.svelte";

  /** A modal dialog, open for as long as it is rendered. */
  interface Props {
    title: string;
    onclose: () => void;
    size?: "small" | "medium" | "large";
    children: Snippet;
    footer?: Snippet;
  }

  let { title, onclose, size = "medium", children, footer }: Props = $props();
  const id = $props.id();
  let dialog: HTMLDialogElement;

  // Undo must not change what lies behind the dialog, so it reaches only the edits made in it.
  const doc = hasDocument() ? useDocument() : undefined;
  onMount(() => doc?.confineUndo());

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    return () => opener instanceof HTMLElement && opener.focus();
  });
</script>

<dialog
  bind:this={dialog}
  class="floating"
  data-size={size}
  data-undoes={doc && ""}
  aria-labelledby={id}
  onclose={() => onclose()}
>
  <h2 {id}>{title}</h2>
  <div class="body">{@render children()}</div>
  {#if footer}<footer class="row">{@render footer()}</footer>{/if}
  <span class="close"><Button variant="ghost" icon={X} label="Close" onclick={() => onclose()} /></span>
</dialog>

<style>
  dialog {
    --width: 620px;
    width: min(var(--width), 100vw - 48px);
    max-height: calc(100vh - 48px);
    padding: 0;
    background: var(--surface);
    overflow: hidden;
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
  }
  dialog::backdrop {
    background: #0b101880;
  }
  [data-size="small"] {
    --width: 420px;
  }
  [data-size="large"] {
    --width: 1040px;
  }
  h2 {
    padding: 14px 48px var(--space-2) var(--space-4);
    font-size: var(--text-large);
    overflow-wrap: anywhere;
  }
  .close {
    position: absolute;
    top: 10px;
    right: 10px;
  }
  .body {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    padding: var(--space-1) var(--space-4) var(--space-4);
    overflow: auto;
  }
  .body > :global(*) {
    flex-shrink: 0;
  }
  footer {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
  }
</style>
