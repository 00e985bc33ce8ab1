<script lang="ts">
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Field from "../../components/Field.svelte";
  import type { TableKind } from "./settings.ts";
  import { pastedFile } from "./sources.ts";

  /** Takes cells copied from a spreadsheet, and hands them on as a file. */
  interface Props {
    kind: TableKind;
    onfile: (file: File) => void;
    onclose: () => void;
  }

  let { kind, onfile, onclose }: Props = $props();
  let text = $state("");

  const EXAMPLES = {
    prices: "Date\tAAA\tBBB\n2024-01-30\t46.34\t1298.68\n2024-01-31\t45.65\t1310.58",
    holdings: "Ticker\tShares\nAAA\t120\nBBB\t35\nCash\t1500",
    attributes: "Ticker\tSector\tCurrency\tScore\nAAA\tTech\tUSD\t7.5\nBBB\tEnergy\tGBp\t4.1",
  };

  function submit(cells: string) {
    onfile(pastedFile(cells));
    onclose();
  }

  /** A table pasted into the empty box goes straight to its preview; a text box would crawl on a large one. */
  function onpaste(event: ClipboardEvent) {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (text.trim() !== "" || !pasted.trim().includes("\n")) return;
    event.preventDefault();
    submit(pasted);
  }
</script>

<Dialog title="Paste {kind}" {onclose}>
  <Field label="Cells" hint="Copy them from a spreadsheet with their headings, or type one row to a line.">
    {#snippet children(control)}
      <textarea
        {...control}
        class="mono"
        rows="10"
        spellcheck="false"
        placeholder={EXAMPLES[kind]}
        bind:value={text}
        {onpaste}></textarea>
    {/snippet}
  </Field>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={text.trim() === ""} onclick={() => submit(text)}>Preview</Button>
  {/snippet}
</Dialog>

<style>
  textarea {
    tab-size: 14;
    white-space: pre;
  }
</style>
