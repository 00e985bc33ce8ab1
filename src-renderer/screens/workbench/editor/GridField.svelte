<script lang="ts">
  import type { Snippet } from "svelte";
  import Help from "../../../components/Help.svelte";

  /** A grid with the label and the error line of a field. */
  let { label, help, error, children }: { label: string; help: string; error?: string; children: Snippet } = $props();
</script>

<div class="field">
  <span class="label small muted">{label}<Help text={help} /></span>
  <div class="frame" class:invalid={error}>{@render children()}</div>
  {#if error}<p class="small negative" role="alert">{error}</p>{/if}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
  }
  .label {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .frame {
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    overflow: clip;
  }
  .invalid {
    border-color: var(--negative);
  }
</style>
