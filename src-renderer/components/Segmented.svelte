<script lang="ts" generics="const Value">
  import type { Option } from "./types.ts";

  interface Props {
    /** Read by screen readers only. */
    label: string;
    value: Value;
    options: readonly Option<Value>[];
    onchange: (value: Value) => void;
  }

  let { label, value, options, onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option, index (index)}
    <label class="small">
      <input type="radio" {name} checked={option.value === value} onchange={() => onchange(option.value)} />
      {option.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    width: fit-content;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--sidebar);
  }
  label {
    position: relative;
    padding: 2px 9px;
    border-radius: 4px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  label:has(:checked) {
    background: var(--surface-raised);
    color: var(--text);
    box-shadow: 0 0 0 1px var(--border-strong);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
