<script lang="ts" generics="Format extends ReportFormat">
  import type { ReportFormat } from "../../../src-main/reports/formats.ts";
  import Button from "../../components/Button.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import type { Exporter } from "./exporting.svelte.ts";

  let { exporter }: { exporter: Exporter<Format> } = $props();
</script>

{#if exporter.job.error && exporter.format === "pdf"}
  <Notice kind="error" message={exporter.job.error.message}>
    {#snippet actions()}
      <Button size="small" onclick={() => exporter.run("html")}>Export as HTML</Button>
    {/snippet}
  </Notice>
{:else}
  <JobStatus job={exporter.job} phase="Writing the report" />
{/if}
