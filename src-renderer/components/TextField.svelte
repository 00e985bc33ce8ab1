<script lang="ts">
  import Field from "./Field.svelte";
  import type { FieldProps } from "./types.ts";

  interface Props extends FieldProps {
    value: string | null | undefined;
    /** Called on Enter and on leaving the field. */
    onchange?: (text: string) => void;
    /** Called on every keystroke. */
    oninput?: (text: string) => void;
    type?: "text" | "search" | "date";
    placeholder?: string;
    mono?: boolean;
    disabled?: boolean;
  }

  let { value, onchange, oninput, type = "text", placeholder, mono, disabled, ...field }: Props = $props();
  let text = $derived(value ?? "");

  function commit() {
    if (text !== (value ?? "")) onchange?.(text);
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <input
      {...control}
      {type}
      {placeholder}
      {disabled}
      class:mono
      autocomplete="off"
      spellcheck="false"
      data-dirty={!onchange || text !== (value ?? "")}
      bind:value={text}
      oninput={(event) => oninput?.(event.currentTarget.value)}
      onblur={commit}
      onkeydown={(event) => event.key === "Enter" && commit()}
    />
  {/snippet}
</Field>
