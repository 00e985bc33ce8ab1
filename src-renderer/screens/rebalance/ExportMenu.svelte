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
  ] as const;
  const items = FORMATS.map(([format, label]) => ({ label, run: () => void exporter.run(format) }));
</script>

<Menu {items} icon={Download} variant="primary" disabled={disabled || exporter.job.running}>Export</Menu>
