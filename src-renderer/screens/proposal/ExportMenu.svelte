<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Menu from "../../components/Menu.svelte";
  import type { Exporter } from "./exporting.svelte.ts";

  let { exporter, disabled }: { exporter: Exporter; disabled?: boolean } = $props();

  const FORMATS = [
    ["pdf", "Report as PDF"],
    ["html", "Report as HTML"],
    ["xlsx", "Workbook as XLSX"],
    ["csv", "Orders as CSV"],
    ["plain", "Orders as plain CSV, for a broker"],
  ] as const;
  // The button itself stays enabled during an export, or it would lose the focus.
  const items = $derived(
    FORMATS.map(([format, label]) => ({ label, disabled: exporter.job.running, run: () => void exporter.run(format) })),
  );
</script>

<Menu {items} icon={Download} variant="primary" {disabled}>Export</Menu>
