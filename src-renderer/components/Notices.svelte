<script lang="ts">
  import type { Fix, Notice as Warning } from "../../src-solver/base/notices.ts";
  import { counted } from "../format.ts";
  import Button from "./Button.svelte";
  import Notice from "./Notice.svelte";

  /** Warnings, of which the first `most` show until the user asks for all. */
  let {
    notices,
    most = 3,
    onfix,
  }: { notices: Omit<Warning, "code">[]; most?: number; onfix?: (fix: Fix) => void } = $props();
  let all = $state(false);
</script>

{#if notices.length > 0}
  <div class="stack">
    {#each all ? notices : notices.slice(0, most) as { message, fixes }, index (index)}
      <Notice {message} {fixes} {onfix} />
    {/each}
    {#if notices.length > most}
      <div>
        <Button variant="ghost" size="small" aria-expanded={all} onclick={() => (all = !all)}>
          {all ? "Show fewer" : `Show ${counted(notices.length - most, "more warning")}`}
        </Button>
      </div>
    {/if}
  </div>
{/if}
