<script lang="ts">
  import { editable, unitScale } from "../format.ts";
  import Field from "./Field.svelte";
  import { cautionFor, readNumber, type NumberRules } from "./number-rules.ts";
  import type { FieldProps } from "./types.ts";

  interface Props extends FieldProps, NumberRules {
    value: number | null | undefined;
    /** Called on Enter, on leaving the field and on the arrow keys, with a valid number or undefined for none. */
    onchange: (value: number | undefined) => void;
    /** The default that applies while the field is empty, or a word such as "none". */
    placeholder?: number | string;
    /** What an arrow key adds, in the unit shown. */
    step?: number;
    disabled?: boolean;
  }

  let { value, onchange, placeholder, step = 1, disabled, error, ...rest }: Props = $props();

  const shown = $derived(editable(value, rest.unit));
  // Both are overridden while the user types, and start afresh when the value changes.
  let text = $derived(shown);
  let mistake = $derived.by((): string | undefined => void shown);

  function commit() {
    const read = readNumber(text, rest);
    mistake = text === shown ? undefined : read.error;
    if (text === shown || read.error) return;
    text = shown;
    onchange(read.value);
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key === "Enter") commit();
    else if (event.key === "Escape" && text !== shown) {
      event.preventDefault();
      text = shown;
      mistake = undefined;
    } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      event.preventDefault();
      const from = readNumber(text, rest).value ?? (typeof placeholder === "number" ? placeholder : 0);
      const change = ((event.key === "ArrowUp" ? step : -step) * (event.shiftKey ? 10 : 1)) / unitScale(rest.unit);
      const next = editable(Number((from + change).toFixed(12)), rest.unit);
      if (readNumber(next, rest).error) return;
      text = next;
      commit();
    }
  }
</script>

<Field caution={cautionFor(value, rest)} {...rest} error={mistake ?? error}>
  {#snippet children(control)}
    <span class="box" class:invalid={control["aria-invalid"]} class:disabled>
      <input
        {...control}
        class="num"
        inputmode="decimal"
        autocomplete="off"
        size="6"
        placeholder={typeof placeholder === "number" ? editable(placeholder, rest.unit) : placeholder}
        data-dirty={text !== shown}
        {disabled}
        bind:value={text}
        onblur={commit}
        {onkeydown}
      />
      {#if rest.unit && (text || typeof placeholder !== "string")}<span class="unit small">{rest.unit}</span>{/if}
    </span>
  {/snippet}
</Field>

<style>
  .box {
    display: flex;
    align-items: baseline;
    height: var(--control-height);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .box:focus-within {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  .box.invalid {
    border-color: var(--negative);
    outline-color: var(--negative);
    background: var(--negative-soft);
  }
  .disabled {
    background: var(--surface-sunken);
  }
  input {
    flex: 1;
    width: 100%;
    height: 100%;
    border: 0;
    outline: 0;
    background: none;
  }
  .invalid input::placeholder {
    color: var(--text-muted);
  }
  input:not(:last-child) {
    padding-right: var(--space-1);
  }
  .unit {
    padding-right: var(--space-2);
    color: var(--text-muted);
    white-space: nowrap;
  }
</style>
