<script lang="ts" module>
  import type { LONGEST } from "../../../src-main/reports/report-settings.ts";

  const LONGEST_NOTE: typeof LONGEST.note = 500;

  export const noteFits = (note: string): boolean => note.trim().length <= LONGEST_NOTE;
</script>

<script lang="ts">
  import TextField from "../../components/TextField.svelte";

  interface Props {
    value: string;
    placeholder: string;
    oninput?: (note: string) => void;
    /** Not called for a note that is too long. */
    onchange?: (note: string) => void;
  }

  let { value, placeholder, oninput, onchange }: Props = $props();
  let typed = $derived(value);
  const error = $derived(
    noteFits(typed) ? undefined : `The report has room for ${LONGEST_NOTE} characters, not ${typed.trim().length}.`,
  );
</script>

<div>
  <TextField
    label="Note"
    hideLabel
    {placeholder}
    {value}
    {error}
    oninput={(text) => {
      typed = text;
      oninput?.(text);
    }}
    onchange={onchange && ((text) => noteFits(text) && onchange(text))}
  />
</div>

<style>
  div {
    width: 340px;
  }
</style>
