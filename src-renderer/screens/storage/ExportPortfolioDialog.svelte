<script lang="ts">
  import { onDestroy } from "svelte";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import { counted } from "../../format.ts";
  import type { PortfolioDocument } from "../../state/document.svelte.ts";
  import { Job } from "../../state/job.svelte.ts";
  import { workspace } from "../../state/workspace.svelte.ts";

  let { doc, runs }: { doc: PortfolioDocument; runs: number } = $props();

  const job = new Job<unknown>();
  const onclose = () => (workspace.exporting = null);

  function write(withHistory: boolean) {
    void job.run((options) => workspace.writeFile(doc, withHistory, options).then(onclose));
  }

  onDestroy(() => job.cancel());
</script>

<Dialog title="Export with its history?" size="small" {onclose}>
  <p>
    “{doc.name}” has {counted(runs, "saved run")}. With its history, the file also holds each run's holdings, orders,
    note and prices, and importing it brings them back.
  </p>
  <p class="muted small">Earlier versions of Pivotfolio read only a file without history.</p>
  <JobStatus {job} phase="Writing the file" />
  {#snippet footer()}
    <Button disabled={job.running} onclick={() => write(false)}>Portfolio only</Button>
    <Button variant="primary" disabled={job.running} onclick={() => write(true)}>With history</Button>
  {/snippet}
</Dialog>
