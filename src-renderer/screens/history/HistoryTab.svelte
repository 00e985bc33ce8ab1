<script lang="ts">
  import Bookmark from "@lucide/svelte/icons/bookmark";
  import Archive from "@lucide/svelte/icons/archive";
  import { onMount } from "svelte";
  import { on } from "svelte/events";
  import type { HistoryEntry } from "../../../src-main/store/history.ts";
  import { client, type Result } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Panel from "../../components/Panel.svelte";
  import TextField from "../../components/TextField.svelte";
  import { counted, number } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { Job } from "../../state/job.svelte.ts";
  import { toastError } from "../../state/toasts.svelte.ts";
  import Comparison from "./Comparison.svelte";
  import { matching } from "./entries.ts";
  import HistoryList from "./HistoryList.svelte";
  import { historyEvents, saveRun } from "../proposal/save-run.ts";
  import SavedRunView from "./SavedRunView.svelte";

  const doc = useDocument();
  const list = new Job<HistoryEntry[]>();
  const detail = new Job<Result<"history.get"> | Result<"history.compare">>();
  let query = $state("");
  let picked = $state<number>();
  let compared = $state<number>();

  const entries = $derived(list.value ?? []);
  const found = $derived(matching(entries, query));
  const open = $derived(picked ?? entries.at(0)?.id);

  /** A long history opens on its newest entries, and the rest follow. */
  const FIRST_ENTRIES = 100;
  let partial = $state(false);

  async function refresh(most?: number) {
    const listed = await list.run((options) => client.call("history.list", { portfolioId: doc.id, most }, options));
    if (!listed) return;
    partial = listed.length === most;
    const gone = (id?: number) => !partial && id !== undefined && !listed.some((entry) => entry.id === id);
    if (gone(picked) || gone(compared)) compared = undefined;
    if (gone(picked)) picked = undefined;
    if (partial) await refresh();
  }

  onMount(() => {
    void refresh(FIRST_ENTRIES);
    return on(historyEvents, "changed", () => refresh());
  });

  $effect(() => {
    const [id, other] = [open, compared];
    if (id === undefined) return;
    void detail.run((options) =>
      other === undefined
        ? client.call("history.get", { id }, options)
        : client.call("history.compare", { first: Math.min(id, other), second: Math.max(id, other) }, options),
    );
  });

  async function setNote(id: number, note: string) {
    await client.call("history.setNote", { id, note }).then(() => refresh(), toastError);
  }
</script>

<svelte:window onfocus={() => refresh()} />

<div class="page">
  {#if !list.value || list.error}<JobStatus job={list} phase="Opening the history" />{/if}
  {#if list.value?.length === 0}
    <EmptyState icon={Archive} title="No saved runs yet">
      A saved run holds its inputs, data and orders unchanged, to reopen, compare or export later. Every export saves
      one.
      {#snippet actions()}
        <Button variant="primary" icon={Bookmark} onclick={() => saveRun(doc)}>Save this run</Button>
      {/snippet}
    </EmptyState>
  {:else if list.value}
    <Panel title="Saved runs" help="Choose one to reopen it, or Compare to set it beside the open one." flush>
      {#snippet actions()}
        <span class="small muted" role="status">
          {found.length < entries.length ? `${number(found.length, 0)} of ` : ""}{partial ? "the newest " : ""}{counted(
            entries.length,
            "run",
          )}
        </span>
        <div class="search">
          <TextField
            label="Search the history"
            hideLabel
            type="search"
            placeholder="Search notes, goals, dates, assets"
            value={query}
            oninput={(text) => (query = text)}
          />
        </div>
      {/snippet}
      {#if found.length > 0}
        <HistoryList
          entries={found}
          {open}
          {compared}
          onopen={(id) => ([picked, compared] = [id, undefined])}
          oncompare={(id) => ([picked, compared] = [open, id])}
        />
      {:else}
        <p class="muted none">No run matches. Try fewer words.</p>
      {/if}
    </Panel>
    <JobStatus job={detail} phase="Opening the run" />
    {#if detail.value && !detail.error}
      {#if "differences" in detail.value}
        <Comparison comparison={detail.value} onclose={() => (compared = undefined)} />
      {:else}
        {@const { settings, ...run } = detail.value}
        {@const note = entries.find(({ id }) => id === run.id)?.note ?? run.note}
        {#key run.id}
          <SavedRunView {run} {settings} {note} onnote={(text) => setNote(run.id, text)} />
        {/key}
      {/if}
    {/if}
  {/if}
</div>

<style>
  .search {
    width: 260px;
  }
  .none {
    padding: 0 var(--space-3) var(--space-3);
  }
</style>
