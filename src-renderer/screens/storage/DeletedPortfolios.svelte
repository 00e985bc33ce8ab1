<script lang="ts">
  import type { DeletedPortfolio, StoredPortfolio } from "../../../src-main/store/portfolios.ts";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import { dateTime } from "../../format.ts";
  import { Job } from "../../state/job.svelte.ts";
  import ScrollingTable from "./ScrollingTable.svelte";

  let { onundelete }: { onundelete: (stored: StoredPortfolio) => void } = $props();

  const job = new Job<DeletedPortfolio[]>();
  const list = () => client.call("portfolios.listDeleted", {});

  function undelete(id: string) {
    job.run(async () => {
      onundelete(await client.call("portfolios.undelete", { id }));
      return list();
    });
  }

  job.run(list);
</script>

{#if job.value?.length}
  <ScrollingTable label="Deleted portfolios">
    {#snippet head()}<th>Deleted portfolios, kept for 30 days</th><th>Deleted</th>{/snippet}
    {#each job.value as { id, name, deletedAt } (id)}
      <tr>
        <th scope="row">{name}</th>
        <td>{dateTime(deletedAt)}</td>
        <td class="num"><Button size="small" onclick={() => undelete(id)}>Bring back</Button></td>
      </tr>
    {/each}
  </ScrollingTable>
{/if}
<JobStatus {job} />
