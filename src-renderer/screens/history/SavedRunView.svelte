<script lang="ts">
  import RotateCcw from "@lucide/svelte/icons/rotate-ccw";
  import Trash from "@lucide/svelte/icons/trash";
  import type { SavedRun } from "../../../src-main/store/history.ts";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import Panel from "../../components/Panel.svelte";
  import { dateTime, scientific } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { navigation } from "../../state/navigation.svelte.ts";
  import { toast, toastError } from "../../state/toasts.svelte.ts";
  import Compliance from "../proposal/Compliance.svelte";
  import { Exporter, ORDER_LISTS } from "../export/exporting.svelte.ts";
  import ExportMenu from "../export/ExportMenu.svelte";
  import ExportStatus from "../export/ExportStatus.svelte";
  import Headlines from "../proposal/Headlines.svelte";
  import OrdersGrid from "../proposal/OrdersGrid.svelte";
  import Outcome from "../proposal/Outcome.svelte";
  import { deleteRun } from "../proposal/save-run.ts";
  import Frontiers from "./Frontiers.svelte";
  import NoteField from "../proposal/NoteField.svelte";
  import TextTable from "./TextTable.svelte";

  interface Props {
    run: SavedRun;
    /** Its inputs in words, a row for each. */
    settings: string[][];
    note: string;
    onnote: (note: string) => void;
  }

  let { run, settings, note, onnote }: Props = $props();

  const doc = useDocument();
  const { proposal, portfolio, time, version } = $derived(run.snapshot);
  const basis = $derived([
    ...proposal.estimates.map(({ label, text }) => [label, text]),
    ...(proposal.aim === "given" || proposal.aim === "cash"
      ? []
      : [
          [
            "Check",
            `Residuals of ${scientific(proposal.check.feasibility)} in the limits and ${scientific(proposal.check.optimality)} in optimality`,
          ],
        ]),
    ["Version", `Pivotfolio ${version}`],
  ]);
  let presentSettings = $state(false);
  const exporter = new Exporter((format, options) =>
    client.call("history.export", { id: run.id, format, presentSettings }, options),
  );
  const choices = $derived(
    ["With the run's own report settings", "With today's report settings"].map((label, present) => ({
      label,
      checked: presentSettings === !!present,
      separated: !present,
      run: () => (presentSettings = !!present),
    })),
  );

  function restore() {
    const restored = { ...portfolio, name: doc.portfolio.name };
    doc.replace(`Restore run #${run.id}`, { portfolio: restored, datasetId: run.datasetId });
    const action = { label: "Open Optimise", run: () => navigation.show("optimise") };
    toast(`Restored the inputs of run #${run.id}. Undo brings back the ones before.`, { kind: "success", action });
  }
</script>

<Panel title="Run #{run.id}, {dateTime(time)}">
  {#snippet actions()}
    <NoteField placeholder="Add a note" value={note} onchange={onnote} />
    <Button icon={RotateCcw} onclick={restore}>Restore inputs</Button>
    <ExportMenu
      {exporter}
      lists={ORDER_LISTS}
      choices={run.snapshot.reportSettings ? choices : []}
      onsettings={() => (presentSettings = true)}
    />
    <Button icon={Trash} label="Delete this run" onclick={() => deleteRun(run.id).catch(toastError)} />
  {/snippet}
  <Headlines {proposal} />
</Panel>
<ExportStatus {exporter} />
<Compliance {proposal} />
<Panel title="Orders" flush><OrdersGrid {proposal} /></Panel>
<Outcome {proposal} />
<div class="columns">
  <Panel title="Frontier"><Frontiers runs={[run]} /></Panel>
  <Panel title="Inputs" flush><TextTable label="Inputs" head={["Input", "Value"]} rows={settings} /></Panel>
</div>
<Panel title="Data and check" flush><TextTable label="Data and check" head={["Topic", "Basis"]} rows={basis} /></Panel>
