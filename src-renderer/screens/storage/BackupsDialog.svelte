<script lang="ts">
  import type { Backup } from "../../../src-main/store/backups.ts";
  import type { StoredPortfolio } from "../../../src-main/store/portfolios.ts";
  import type { StorageStatus } from "../../../src-main/store/storage.ts";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import { dateTime } from "../../format.ts";
  import { Job } from "../../state/job.svelte.ts";
  import BackupList from "./BackupList.svelte";
  import DeletedItems from "./DeletedItems.svelte";

  let { onclose, onundelete }: { onclose: () => void; onundelete: (stored: StoredPortfolio) => void } = $props();

  const job = new Job<StorageStatus>();
  const status = $derived(job.value);
  let chosen = $state.raw<Backup | null>(null);
  let backedUp = $state(false);

  async function backUp() {
    backedUp = false;
    backedUp = (await job.run(() => client.call("storage.backUp", {}))) !== undefined;
  }

  async function restore({ name }: Backup) {
    backedUp = false;
    // All that the page holds, its undo steps included, belongs to the database that was replaced.
    if (await job.run(() => client.call("storage.restore", { name }))) location.reload();
    else chosen = null;
  }

  job.run(() => client.call("storage.status", {}));
</script>

<Dialog title="Backups" {onclose}>
  <p class="muted">
    A backup holds every portfolio with its prices and history, and the workbench. One is made each hour while you work.
  </p>
  {#if job.error}
    <Notice kind="error" message={job.error.message} />
  {:else if backedUp}
    <div role="status"><Notice kind="success" message="Backed up." /></div>
  {:else if status?.backupFault}
    <Notice message="The last automatic backup failed. {status.backupFault}" />
  {/if}
  {#if status}
    {#if status.backups.length > 0}
      <BackupList backups={status.backups} disabled={job.running} onrestore={(backup) => (chosen = backup)} />
    {:else}
      <Notice kind="info" message="There is no backup yet. Make one now." />
    {/if}
    <p class="muted small">
      They are in <code>{status.backupsFolder}</code>. Copy that folder to another disk to guard against losing this
      one.
    </p>
  {/if}
  <DeletedItems {onundelete} />
  {#snippet footer()}
    <Button variant="primary" disabled={job.slow} onclick={backUp}>
      {job.slow && !chosen ? "Backing up…" : "Back up now"}
    </Button>
  {/snippet}
</Dialog>

{#if chosen}
  {@const backup = chosen}
  <Dialog title="Restore this backup?" size="small" onclose={() => (chosen = null)}>
    <p>
      Everything goes back to how it was on {dateTime(backup.madeAt)}. Your present work is backed up first, so you can
      return to it.
    </p>
    {#snippet footer()}
      <Button disabled={job.running} onclick={() => (chosen = null)}>Cancel</Button>
      <Button variant="primary" disabled={job.running} onclick={() => restore(backup)}>
        {job.running ? "Restoring…" : "Restore"}
      </Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  code {
    overflow-wrap: anywhere;
  }
</style>
