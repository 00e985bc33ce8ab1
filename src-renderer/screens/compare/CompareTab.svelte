<script lang="ts">
  import type { DocumentFormat } from "../../../src-main/reports/document.ts";
  import Chart from "../../charts/Chart.svelte";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";
  import Panel from "../../components/Panel.svelte";
  import { percent } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { namesOn } from "../../terms.ts";
  import { Exporter } from "../export/exporting.svelte.ts";
  import ExportMenu from "../export/ExportMenu.svelte";
  import ExportStatus from "../export/ExportStatus.svelte";
  import { positionsChart } from "./charts.ts";
  import ProjectionPanel from "./ProjectionPanel.svelte";
  import { CompareRun } from "../../state/comparison.svelte.ts";
  import SideBySide from "./SideBySide.svelte";
  import StressPanel from "./StressPanel.svelte";

  const doc = useDocument();
  const run = new CompareRun(doc);
  const { job } = run;
  const exporter = new Exporter<DocumentFormat>((format, options) => {
    const { proposed } = job.value!;
    return client.call("compare.export", { ...doc.inputs, proposed: proposed && [...proposed], format }, options);
  });

  let choice = $state<string>();
  const onchoose = (name: string) => (choice = name);

  const { stale } = $derived(run);
  const comparison = $derived(job.value?.comparison);
  const candidates = $derived(comparison?.candidates ?? []);
  const chosen = $derived(
    (
      candidates.find(({ name }) => name === choice) ??
      candidates.find(({ kind }) => kind === "proposed") ??
      candidates[0]
    )?.name,
  );
  const picture = $derived(doc.solver.analysis?.picture);
  // The estimate's own warnings stand on the Data and Optimise tabs, and inferred moves are named under their test.
  const warnings = $derived(
    comparison?.warnings.filter(({ code }) => code === "stress-stale-price" || code === "candidate-caveat") ?? [],
  );
</script>

<div class="page">
  <div class="status stack">
    <JobStatus job={doc.solver.job} phase="Solving" />
    {#if !doc.solver.job.error}<JobStatus {job} phase="Comparing" />{/if}
    <ExportStatus {exporter} />
  </div>
  {#if job.cancelled && stale && !doc.solver.job.running && !doc.solver.job.error}
    <Notice kind="info" message="The comparison was cancelled.">
      {#snippet actions()}<Button size="small" onclick={() => run.start()}>Run it again</Button>{/snippet}
    </Notice>
  {/if}
  {#if comparison}
    <div class="top">
      <SideBySide {comparison} {stale}>
        {#snippet exporting()}<ExportMenu {exporter} size="small" disabled={stale || !!job.error} />{/snippet}
      </SideBySide>
      <div class="columns">
        {#if picture}
          {@const names = namesOn(picture)}
          <Panel title="On the frontier" help="A candidate that lies above the frontier breaks a limit." {stale}>
            <Chart
              label="The candidates and the frontier"
              height={325}
              config={(theme) => positionsChart(theme, picture, candidates)}
              table={{
                head: ["Candidate", names.return, names.risk],
                rows: candidates.map(({ name, point }) => [name, percent(point.return), percent(point.risk)]),
              }}
            />
          </Panel>
        {/if}
        {#if comparison.words.breaches.some(Boolean)}
          <Panel title="Limits broken" {stale}>
            {#each candidates as { name }, at (name)}
              {@const broken = comparison.words.breaches[at]}
              {#if broken}<p><strong class="caution">{name}</strong> breaks {broken}.</p>{/if}
            {/each}
          </Panel>
        {/if}
      </div>
    </div>
    {#if chosen !== undefined}
      <Notices notices={warnings} most={2} />
      <StressPanel {comparison} {stale} {chosen} {onchoose} />
      <ProjectionPanel {comparison} {stale} error={job.error} {chosen} {onchoose} />
    {/if}
  {/if}
</div>

<style>
  /* An error stays in view while its field, far down the page, is edited. */
  .status {
    position: sticky;
    z-index: 2;
    top: 0;
    border-radius: var(--radius);
    background: var(--background);
  }
  .status:not(:has(:global(*))) {
    display: none;
  }
  /* The chart moves below a table that needs the whole width. */
  .top {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-3);
  }
  .top > :global(section) {
    flex: 7 1 auto;
  }
  .columns {
    flex: 3 1 300px;
    min-width: 0;
  }
</style>
