<script lang="ts">
  import History from "@lucide/svelte/icons/history";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";
  import Panel from "../../components/Panel.svelte";
  import { useDocument } from "../../state/document.svelte.ts";
  import { navigation } from "../../state/navigation.svelte.ts";
  import { Exporter } from "../export/exporting.svelte.ts";
  import ExportMenu from "../export/ExportMenu.svelte";
  import ExportStatus from "../export/ExportStatus.svelte";
  import Results from "./Results.svelte";
  import Settings from "./Settings.svelte";
  import { BacktestRun } from "./run.svelte.ts";

  const doc = useDocument();
  const run = new BacktestRun(doc);
  const { job } = run;

  const exporter = new Exporter<"csv">((format, options) => {
    const { inputs, result } = job.value!;
    return client.call("backtest.export", { name: doc.name, portfolio: inputs.portfolio, result, format }, options);
  });
</script>

{#if "prices" in doc.portfolio.data}
  <div class="page">
    <Panel>
      <div class="toolbar">
        <Settings error={job.error} result={run.stale ? undefined : job.value?.result} />
        <div class="row"><ExportMenu {exporter} lists={[["csv", "Values by date as CSV"]]} disabled={run.stale} /></div>
      </div>
    </Panel>
    <JobStatus {job} phase="Backtesting" />
    <ExportStatus {exporter} />
    {#if job.cancelled && run.stale}
      <Notice kind="info" message="The backtest was cancelled.">
        {#snippet actions()}<Button size="small" onclick={() => run.start()}>Run it again</Button>{/snippet}
      </Notice>
    {/if}
    {#if job.value}
      {#if !job.error}<Notices notices={job.value.result.warnings} most={2} />{/if}
      <Results shown={job.value} stale={run.stale} />
    {/if}
  </div>
{:else}
  <div class="page">
    <EmptyState icon={History} title="A backtest needs prices">
      This portfolio's means and risks are typed in, so it has no past to walk through.
      {#snippet actions()}<Button variant="primary" onclick={() => navigation.show("data")}>
          Go to Data
        </Button>{/snippet}
    </EmptyState>
  </div>
{/if}

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
  }
</style>
