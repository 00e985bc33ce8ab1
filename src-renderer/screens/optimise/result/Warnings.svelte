<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import type { Notice } from "../../../../src-solver/base/notices.ts";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Notices from "../../../components/Notices.svelte";
  import { counted } from "../../../format.ts";

  /** A strip that starts the first warning, and leaves the room to the charts. */
  let { warnings }: { warnings: Omit<Notice, "code">[] } = $props();
  let open = $state(false);
</script>

<section aria-label="Warnings">
  <TriangleAlert size={15} />
  <p class="grow small">{warnings[0].message}</p>
  <Button size="small" aria-haspopup="dialog" onclick={() => (open = true)}>
    {counted(warnings.length, "warning")}
  </Button>
</section>

{#if open}
  <Dialog title="Warnings" onclose={() => (open = false)}><Notices notices={warnings} most={20} /></Dialog>
{/if}

<style>
  section {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    padding: 5px var(--space-2) 5px 10px;
    border-radius: var(--radius);
    background: var(--warning-soft);
  }
  section > :global(svg) {
    color: var(--warning);
  }
  p {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
