<script lang="ts" generics="const Value">
  import Field from "./Field.svelte";
  import type { FieldProps, Option } from "./types.ts";

  interface Props extends FieldProps {
    value: Value;
    options: readonly Option<Value>[];
    onchange: (value: Value) => void;
    disabled?: boolean;
  }

  let { value, options, onchange, disabled, ...field }: Props = $props();
</script>

<Field {...field}>
  {#snippet children(control)}
    <select {...control} {disabled} bind:value={() => value, onchange}>
      {#each options as option, index (index)}
        <option value={option.value}>{option.label}</option>
      {/each}
    </select>
  {/snippet}
</Field>
