<script lang="ts">
  import type { Snippet } from "svelte";
  import Help from "./Help.svelte";
  import type { FieldProps } from "./types.ts";

  interface Props extends FieldProps {
    /** The control. Spread the attributes that it is given onto it. */
    children: Snippet<[{ id: string; "aria-invalid": boolean; "aria-describedby": string | undefined }]>;
  }

  let {
    label,
    help,
    hint,
    error,
    caution,
    invalid = false,
    inline = false,
    hideLabel = false,
    children,
  }: Props = $props();
  const id = $props.id();
</script>

<div class="field" class:inline={inline && !hideLabel}>
  <span class={hideLabel ? "visually-hidden" : "label"}>
    <label for={id}>{label}</label>
    {#if help && !hideLabel}<Help text={help} />{/if}
  </span>
  {@render children({
    id,
    "aria-invalid": invalid || !!error,
    "aria-describedby": error || caution || hint ? `${id}-note` : undefined,
  })}
  {#if error}
    <p id="{id}-note" class="small negative" role="alert">{error}</p>
  {:else if caution}
    <p id="{id}-note" class="small caution" role="status">{caution}</p>
  {:else if hint}
    <p id="{id}-note" class="small muted">{hint}</p>
  {/if}
</div>

<style>
  .field {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 3px var(--space-2);
    min-width: 0;
  }
  .inline {
    grid-template-columns: minmax(0, 1fr) var(--field-width, 96px);
    align-items: center;
  }
  .label {
    display: flex;
    align-items: center;
    gap: 2px;
    color: var(--text-muted);
    font-size: var(--text-small);
  }
  .inline .label {
    color: inherit;
    font-size: inherit;
  }
  p {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
</style>
