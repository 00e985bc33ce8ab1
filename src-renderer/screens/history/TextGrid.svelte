<script lang="ts">
  import DataGrid from "../../components/DataGrid.svelte";

  let { label, head, rows }: { label: string; head: string[]; rows: string[][] } = $props();

  const columns = $derived(head.map((title, at) => ({ key: title, label: title, text: (row: string[]) => row[at] })));
</script>

<DataGrid {label} {rows} {columns} maxRows={10} />
