<script lang="ts" generics="Format extends ReportFormat">
  import Download from "@lucide/svelte/icons/download";
  import type { ReportFormat } from "../../../src-main/reports/formats.ts";
  import Menu from "../../components/Menu.svelte";
  import type { MenuItem } from "../../components/types.ts";
  import type { Exporter } from "./exporting.svelte.ts";
  import ReportSettingsDialog from "./ReportSettingsDialog.svelte";

  interface Props {
    exporter: Exporter<Format>;
    /** The CSV files that there are besides the report and the workbook. */
    lists?: readonly (readonly [format: Format, label: string])[];
    /** Stand before the item that opens the report settings. */
    choices?: MenuItem[];
    onsettings?: () => void;
    size?: "small";
    disabled?: boolean;
  }

  let { exporter, lists = [], choices = [], onsettings, size, disabled }: Props = $props();
  let editing = $state(false);

  const DOCUMENTS = [
    ["pdf", "Report as PDF"],
    ["html", "Report as HTML"],
    ["xlsx", "Workbook as XLSX"],
  ] as const;
  // The button itself stays enabled during an export, or it would lose the focus.
  const items = $derived([
    ...[...DOCUMENTS, ...lists].map(([format, label]) => ({
      label,
      disabled: exporter.job.running,
      run: () => void exporter.run(format),
    })),
    ...choices,
    { label: "Report settings…", separated: true, run: () => (editing = true) },
  ]);
</script>

<Menu {items} icon={Download} variant="primary" {size} {disabled}>Export</Menu>
{#if editing}<ReportSettingsDialog onclose={() => (editing = false)} onsave={onsettings} />{/if}
