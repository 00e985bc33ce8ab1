<script lang="ts">
  import type { Moments } from "../../../../src-solver/estimate/settings.ts";
  import Button from "../../../components/Button.svelte";
  import Checkbox from "../../../components/Checkbox.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Field from "../../../components/Field.svelte";
  import { counted } from "../../../format.ts";
  import { momentColumns } from "./columns.ts";
  import { readPastedMoments } from "./pasted.ts";

  let { onuse, onclose }: { onuse: (moments: Moments) => void; onclose: () => void } = $props();
  const EXAMPLE = "Shares\t7%\t16%\t1\t0.2\nBonds\t3%\t5%\t0.2\t1";

  let text = $state("");
  let inPercent = $state(false);
  const { moments, error } = $derived(
    text.trim() ? readPastedMoments(text, inPercent) : { moments: undefined, error: undefined },
  );

  function use() {
    if (moments) onuse(moments);
    onclose();
  }
</script>

<Dialog title="Paste means and risks" size="large" {onclose}>
  <p class="muted">
    A row or a column for each asset: its name, its mean, then its volatility and correlations, or its covariances. One
    triangle of the matrix is enough.
  </p>
  <Field label="Cells from a spreadsheet" {error}>
    {#snippet children(control)}
      <textarea {...control} rows="7" wrap="off" spellcheck="false" placeholder={EXAMPLE} bind:value={text}></textarea>
    {/snippet}
  </Field>
  <Checkbox
    label="Means and volatilities are percentages: 7 means 7%"
    checked={inPercent}
    onchange={(checked) => (inPercent = checked)}
  />
  {#if moments}
    <DataGrid
      label="The table as it was read"
      rows={moments.assets}
      columns={momentColumns(moments, false)}
      maxRows={6}
    />
  {/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!moments} onclick={use}>
      Use {moments ? counted(moments.assets.length, "asset") : "the table"}
    </Button>
  {/snippet}
</Dialog>
