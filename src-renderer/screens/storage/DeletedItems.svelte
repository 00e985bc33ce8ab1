<script lang="ts">
  import type { StoredPortfolio } from "../../../src-main/store/portfolios.ts";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import { dateTime } from "../../format.ts";
  import { Job } from "../../state/job.svelte.ts";
  import { undeleteRun } from "../proposal/save-run.ts";
  import ScrollingTable from "./ScrollingTable.svelte";

  let { onundelete }: { onundelete: (stored: StoredPortfolio) => void } = $props();

  interface Item {
    id: string | number;
    name: string;
    deletedAt: number;
  }

  const job = new Job<Item[]>();
  let erasing = $state(false);

  async function list(): Promise<Item[]> {
    const portfolios = await client.call("portfolios.listDeleted", {});
    const runs = await client.call("history.listDeleted", {});
    const named = runs.map((run) => ({ ...run, name: `Run #${run.id} of ${run.name}` }));
    return [...portfolios, ...named].sort((a, b) => b.deletedAt - a.deletedAt);
  }

  function undelete(id: Item["id"]) {
    job.run(async () => {
      if (typeof id === "number") await undeleteRun(id);
      else onundelete(await client.call("portfolios.undelete", { id }));
      return list();
    });
  }

  async function erase() {
    // The page's undo steps may name prices that are now gone.
    if (await job.run(() => client.call("storage.eraseDeleted", {}).then(list))) location.reload();
    else erasing = false;
  }

  job.run(list);
</script>

{#if job.value?.length}
  <ScrollingTable label="Deleted portfolios and runs">
    {#snippet head()}<th>Deleted, and kept for 30 days</th><th>Deleted</th>{/snippet}
    {#each job.value as { id, name, deletedAt } (id)}
      <tr>
        <th scope="row">{name}</th>
        <td>{dateTime(deletedAt)}</td>
        <td class="num"><Button size="small" onclick={() => undelete(id)}>Bring back</Button></td>
      </tr>
    {/each}
  </ScrollingTable>
  <div><Button size="small" onclick={() => (erasing = true)}>Erase them now…</Button></div>
{/if}
<JobStatus {job} />

{#if erasing}
  <Dialog title="Erase all that is deleted?" size="small" onclose={() => (erasing = false)}>
    <p>
      Deleted portfolios, runs and workbench problems leave the database for good, with all prices that nothing uses.
      Undo starts afresh. Backups made before now still hold them.
    </p>
    {#snippet footer()}
      <Button disabled={job.running} onclick={() => (erasing = false)}>Cancel</Button>
      <Button variant="danger" disabled={job.running} onclick={erase}>{job.running ? "Erasing…" : "Erase"}</Button>
    {/snippet}
  </Dialog>
{/if}
