<script lang="ts">
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { CellEdit, Column } from "../../../components/grid/types.ts";
  import { readNumber } from "../../../components/number-rules.ts";
  import TextField from "../../../components/TextField.svelte";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { gridColumn, type NumberColumn, type NumberEdit } from "./asset-columns.ts";

  /** A searchable grid of numbers by asset. */
  interface Props {
    label: string;
    numbers: NumberColumn[];
    /** The names that have a number. Those that are not among the assets are listed too, so they can be cleared. */
    named: string[];
    /** Names to put at the top. */
    first?: string[];
    /** Shown after the numbers. */
    context?: Column<string>[];
    onedit: (edits: NumberEdit[]) => void;
  }

  let { label, numbers, named, first = [], context = [], onedit }: Props = $props();
  const { solver } = useDocument();

  let search = $state("");
  const rows = $derived(
    [...new Set([...first, ...solver.assets, ...named])].filter((asset) =>
      asset.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );
  const columns = $derived<Column<string>[]>([
    { key: "asset", label: "Asset", text: (asset) => asset, sort: (asset) => asset },
    ...numbers.map(gridColumn),
    ...context,
  ]);

  function read({ row, column: key, text }: CellEdit): NumberEdit {
    const rules = numbers.find((column) => column.key === key) ?? {};
    return { asset: rows[row], key, value: readNumber(text, rules).value };
  }
</script>

<div class="stack">
  <TextField
    label="Search assets"
    hideLabel
    type="search"
    placeholder="Search assets"
    value={search}
    oninput={(text) => (search = text)}
  />
  <div class="box"><DataGrid {label} {rows} {columns} maxRows={12} onedit={(edits) => onedit(edits.map(read))} /></div>
</div>

<style>
  .box {
    border: solid var(--border);
    border-width: 0 1px;
  }
</style>
