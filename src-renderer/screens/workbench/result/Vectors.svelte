<script lang="ts" module>
  export interface Vector {
    label: string;
    values: number[] | undefined;
    help?: string;
  }
</script>

<script lang="ts">
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { Column } from "../../../components/grid/types.ts";
  import { figure } from "../shared/words.ts";

  /** A row for each name, and a column for each of the vectors that is there. */
  let { label, head, names, vectors }: { label: string; head: string; names: string[]; vectors: Vector[] } = $props();

  const rows = $derived([...names.keys()]);
  const present = $derived(vectors.filter(({ values }) => values));
  const columns: Column<number>[] = $derived([
    { key: "name", label: head, width: 74, text: (at) => names[at] },
    ...present.map(({ label, values, help }) => ({
      key: label,
      label,
      help,
      numeric: true,
      width: 22 + 7 * label.length,
      text: (at: number) => figure(values?.[at]),
    })),
  ]);
</script>

{#if present.length > 0 && names.length > 0}
  <div><DataGrid {label} {rows} {columns} maxRows={8} /></div>
{/if}

<style>
  div {
    margin-inline: calc(-1 * var(--space-3));
  }
</style>
