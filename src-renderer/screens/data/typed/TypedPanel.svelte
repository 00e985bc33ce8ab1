<script lang="ts">
  import ClipboardPaste from "@lucide/svelte/icons/clipboard-paste";
  import type { Moments } from "../../../../src-solver/estimate/settings.ts";
  import Button from "../../../components/Button.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { CellEdit } from "../../../components/grid/types.ts";
  import Panel from "../../../components/Panel.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import { withAssetRenamed } from "../../../state/asset-names.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { momentColumns, MOST_MATRIX_COLUMNS } from "./columns.ts";
  import { editedMoments, otherForm } from "./moments.ts";
  import PasteDialog from "./PasteDialog.svelte";

  let { moments }: { moments: Moments } = $props();
  const doc = useDocument();
  let pasting = $state(false);

  const FORMS = [
    { value: "correlation", label: "Correlations" },
    { value: "covariance", label: "Covariances" },
  ];
  const form = $derived(moments.covariance ? "covariance" : "correlation");
  const store = (next: Moments) => doc.set(["data"], next, "Change the typed estimates");

  /** Retyping one name renames the asset everywhere. A pasted block is other assets, and takes nothing over. */
  function onedit(edits: CellEdit[]) {
    const data = editedMoments(moments, edits);
    const [{ row, column, text }] = edits;
    const [before, others] = [moments.assets.at(row), moments.assets.toSpliced(row, 1)];
    const isRenaming = edits.length === 1 && column === "asset" && text && before;
    if (!isRenaming || others.includes(text) || others.includes(before)) return store(data);
    const portfolio = withAssetRenamed({ ...doc.portfolio, data }, before, text);
    doc.replace(`Rename ${before}`, { ...doc.inputs, portfolio });
  }
</script>

<Panel title="Means and risks" flush>
  {#snippet actions()}
    <Segmented
      label="Risks are given as"
      value={form}
      options={FORMS}
      onchange={(value) => value !== form && store(otherForm(moments))}
    />
    <Button size="small" icon={ClipboardPaste} onclick={() => (pasting = true)}>Paste a table…</Button>
  {/snippet}
  <DataGrid
    label="Typed means and risks"
    rows={moments.assets}
    columns={momentColumns(moments, true)}
    growable
    maxRows={14}
    {onedit}
  />
  <p class="small muted">
    {#if moments.assets.length === 0}
      Type an asset's name in the empty row, then its figures for a year. Or paste a whole table.
    {:else if moments.assets.length > MOST_MATRIX_COLUMNS}
      With so many assets the matrix is not shown here. Paste a table to replace it.
    {:else}
      Each {form} is mirrored across the diagonal. Clear a name to remove its asset.
    {/if}
  </p>
</Panel>

{#if pasting}<PasteDialog onuse={store} onclose={() => (pasting = false)} />{/if}

<style>
  p {
    padding: var(--space-2) var(--space-3);
  }
</style>
