<script lang="ts">
  import type { HistoryEntry } from "../../../src-main/store/history.ts";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { Column } from "../../components/grid/types.ts";
  import { dateTime, number, percent } from "../../format.ts";
  import { occasionInWords } from "./entries.ts";

  interface Props {
    entries: HistoryEntry[];
    open: number | undefined;
    compared: number | undefined;
    onopen: (id: number) => void;
    oncompare: (id: number) => void;
  }

  let { entries, open, compared, onopen, oncompare }: Props = $props();

  const compareText = ({ id }: HistoryEntry) => (id === open ? "Shown" : id === compared ? "Compared" : "Compare");

  const columns: Column<HistoryEntry>[] = [
    { key: "id", label: "No.", width: 72, grow: 0, text: ({ id }) => `#${id}`, sort: ({ id }) => id },
    {
      key: "time",
      label: "Time",
      width: 148,
      grow: 0,
      text: ({ keptAt }) => dateTime(keptAt),
      sort: ({ keptAt }) => keptAt,
    },
    { key: "occasion", label: "Event", width: 104, grow: 0, text: ({ occasion }) => occasionInWords(occasion) },
    { key: "note", label: "Note", width: 120, grow: 3, text: ({ note }) => note, sort: ({ note }) => note || null },
    { key: "goal", label: "Goal", width: 120, grow: 5, text: ({ goal }) => goal },
    { key: "largest", label: "Largest orders", width: 120, grow: 3, text: ({ largest }) => largest.join(", ") },
    { key: "orders", label: "Orders", numeric: true, width: 64, grow: 0, text: ({ orders }) => number(orders, 0) },
    {
      key: "return",
      label: "Return",
      help: "Expected return, or active return for a run on the active basis.",
      numeric: true,
      width: 72,
      grow: 0,
      text: (row) => percent(row.return) + (row.relative ? " active" : ""),
      sort: (row) => row.return,
    },
    {
      key: "risk",
      label: "Risk",
      help: "Volatility, or tracking error for a run on the active basis, unless another measure is named.",
      numeric: true,
      width: 72,
      grow: 0,
      text: ({ risk, relative, measure }) => [percent(risk), relative && "active", measure].filter(Boolean).join(" "),
      sort: ({ risk }) => risk,
    },
    {
      key: "compare",
      label: "Compare",
      help: "Compares a run with the open one.",
      width: 88,
      grow: 0,
      text: compareText,
      cell: compareCell,
    },
  ];
</script>

{#snippet compareCell(entry: HistoryEntry)}
  <span class={entry.id === open || entry.id === compared ? "muted" : "link"}>{compareText(entry)}</span>
{/snippet}

<DataGrid
  label="Saved runs"
  rows={entries}
  {columns}
  maxRows={7}
  current={({ id }) => id === open || id === compared}
  onactivate={({ id }, _, column) => (column === "compare" && id !== open ? oncompare(id) : onopen(id))}
/>

<style>
  .link {
    color: var(--accent);
    cursor: pointer;
  }
  .link:hover {
    text-decoration: underline;
  }
</style>
