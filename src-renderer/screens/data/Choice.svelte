<script lang="ts" generics="Value extends string">
  import Select from "../../components/Select.svelte";

  /** One of the estimate's choices. The first option is the default, which is stored as no choice at all. */
  interface Props {
    label: string;
    help?: string;
    options: { value: Value; label: string; hint?: string }[];
    value: Value | undefined;
    onchange: (value: Value | undefined) => void;
  }
  let { label, help, options, value, onchange }: Props = $props();

  const chosen = $derived(options.find((option) => option.value === value) ?? options[0]);
</script>

<Select
  {label}
  {help}
  {options}
  value={chosen.value}
  hint={chosen.hint}
  onchange={(next) => onchange(next === options[0].value ? undefined : next)}
/>
