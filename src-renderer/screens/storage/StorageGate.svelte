<script lang="ts">
  import DatabaseZap from "@lucide/svelte/icons/database-zap";
  import type { Snippet } from "svelte";
  import type { StorageStatus } from "../../../src-main/store/storage.ts";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import Notice from "../../components/Notice.svelte";
  import { dateTime } from "../../format.ts";
  import { Job } from "../../state/job.svelte.ts";
  import BackupList from "./BackupList.svelte";

  /** Shows `children` once the database is open, and until then why it is not and what can be done. */
  let { children }: { children: Snippet } = $props();

  const TITLES = {
    damaged: "Your saved work needs restoring",
    newer: "Your saved work needs a newer Pivotfolio",
    unavailable: "Your saved work cannot be opened",
  };

  const job = new Job<StorageStatus>();
  const problem = $derived(job.value?.problem);
  const backups = $derived(job.value?.backups ?? []);
  const restore = (name: string) => job.run(() => client.call("storage.restore", { name }));

  job.run(() => client.call("storage.status", {}));
</script>

{#if job.value && !problem}
  {@render children()}
{:else if problem || job.error}
  <main>
    <section class="stack">
      <span class="glyph"><DatabaseZap size={22} strokeWidth={1.75} /></span>
      <h1>{TITLES[problem?.state ?? "unavailable"]}</h1>
      {#if problem}<p>{problem.message}</p>{/if}
      {#if job.error}<Notice kind="error" message={job.error.message} />{/if}
      {#if problem?.state === "damaged"}
        <p class="muted">
          {backups.length > 0
            ? "A backup brings back everything up to the time it was made."
            : "There is no backup. Start afresh, then import any portfolio files that you exported."}
        </p>
        <div class="row">
          {#if backups.length > 0}
            <Button variant="primary" disabled={job.running} onclick={() => restore(backups[0].name)}>
              Restore the last backup, of {dateTime(backups[0].madeAt)}
            </Button>
          {/if}
          <Button disabled={job.running} onclick={() => job.run(() => client.call("storage.startAfresh", {}))}>
            Start afresh
          </Button>
        </div>
        {#if backups.length > 1}
          <h2>Earlier backups</h2>
          <BackupList backups={backups.slice(1)} disabled={job.running} onrestore={({ name }) => restore(name)} />
        {/if}
      {:else}
        {#if problem?.state === "newer"}
          <p class="muted">
            Update Pivotfolio to open it. To use this version meanwhile, set PIVOTFOLIO_HOME to another folder.
          </p>
        {/if}
        <div class="row">
          <Button
            variant="primary"
            disabled={job.running}
            onclick={() => job.run(() => client.call("storage.reopen", {}))}
          >
            Try again
          </Button>
        </div>
      {/if}
    </section>
  </main>
{/if}

<style>
  main {
    display: grid;
    place-items: center;
    height: 100vh;
    padding: var(--space-5);
    overflow: auto;
  }

  section {
    gap: var(--space-3);
    width: min(600px, 100%);
    padding: var(--space-5);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    overflow-wrap: anywhere;
  }

  .glyph {
    display: flex;
    align-self: start;
    padding: 11px;
    border-radius: 12px;
    background: var(--warning-soft);
    color: var(--warning);
  }

  h1 {
    font-size: 18px;
  }

  h2 {
    margin-top: var(--space-2);
    font-size: var(--text-normal);
  }
</style>
