<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import X from "@lucide/svelte/icons/x";
  import Button from "../components/Button.svelte";
  import { dismiss, toasts, type Toast } from "../state/toasts.svelte.ts";

  function act(toast: Toast) {
    dismiss(toast);
    toast.action?.run();
  }
</script>

<section aria-label="Messages" aria-live="polite">
  {#each toasts() as toast (toast)}
    <div class="floating" role={toast.kind === "error" ? "alert" : undefined}>
      {#if toast.kind === "error"}
        <span class="negative"><CircleAlert size={16} /></span>
      {:else if toast.kind === "success"}
        <span class="positive"><CircleCheck size={16} /></span>
      {/if}
      <p>{toast.message}</p>
      {#if toast.action}<Button size="small" onclick={() => act(toast)}>{toast.action.label}</Button>{/if}
      <Button variant="ghost" size="small" icon={X} label="Dismiss" onclick={() => dismiss(toast)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    bottom: var(--space-5);
    left: 50%;
    z-index: 70;
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    translate: -50%;
    pointer-events: none;
  }
  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    max-width: 560px;
    padding: var(--space-2) var(--space-2) var(--space-2) 14px;
    overflow-wrap: anywhere;
    pointer-events: auto;
  }
  span {
    display: flex;
  }
</style>
