<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import Info from "@lucide/svelte/icons/info";
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import type { Snippet } from "svelte";
  import type { Fix } from "../../src-solver/base/notices.ts";
  import { hasDocument, useDocument } from "../state/document.svelte.ts";
  import { withFieldWords } from "../state/field-words.ts";
  import Button from "./Button.svelte";

  interface Props {
    kind?: "info" | "success" | "warning" | "error";
    message?: string;
    fixes?: Fix[];
    /** By default a fix is applied to the open portfolio. */
    onfix?: (fix: Fix) => void;
    children?: Snippet;
    actions?: Snippet;
  }

  let { kind = "warning", message, fixes = [], onfix, children, actions }: Props = $props();
  const doc = hasDocument() ? useDocument() : undefined;
  const Glyph = $derived({ info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert }[kind]);
</script>

<div class="notice {kind}" role={kind === "error" ? "alert" : "note"}>
  <span class="glyph"><Glyph size={15} /></span>
  <div class="stack grow">
    {#if message}<p>{doc ? withFieldWords(message) : message}</p>{/if}
    {@render children?.()}
    {#if fixes.length > 0 || actions}
      <div class="row">
        {#each fixes as fix, index (index)}
          <Button size="small" onclick={() => (onfix ? onfix(fix) : doc?.applyFix(fix))}>{fix.label}</Button>
        {/each}
        {@render actions?.()}
      </div>
    {/if}
  </div>
</div>

<style>
  .notice {
    --tone: var(--accent);
    display: flex;
    flex: none;
    gap: var(--space-2);
    padding: var(--space-2) 10px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    overflow-wrap: anywhere;
  }
  .glyph {
    display: flex;
    padding-top: 2px;
    color: var(--tone);
  }
  .success {
    --tone: var(--positive);
    background: var(--positive-soft);
  }
  .warning {
    --tone: var(--warning);
    background: var(--warning-soft);
  }
  .error {
    --tone: var(--negative);
    background: var(--negative-soft);
  }
</style>
