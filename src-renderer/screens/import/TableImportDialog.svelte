<script lang="ts" generics="Preview extends FilePreview">
  import { onMount, untrack, type Snippet } from "svelte";
  import type { FilePreview } from "../../../src-solver/data/preview/preview.ts";
  import type { AnyOptions } from "../../../src-solver/data/read-options.ts";
  import type { OutputFile } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";
  import { Job, type JobOptions } from "../../state/job.svelte.ts";
  import { asProblem } from "../../state/problem.ts";
  import CellsTable from "./CellsTable.svelte";
  import ConfirmButton from "./ConfirmButton.svelte";
  import Obstacle from "./Obstacle.svelte";
  import ReadSettings from "./ReadSettings.svelte";
  import { RoleMemory } from "./role-memory.svelte.ts";
  import { corrected, type TableKind } from "./settings.ts";
  import { loadFiles, noticesInWindowWords } from "./sources.ts";

  /** Previews a table with a row per asset beside the file's own cells, and lets its reading be corrected. */
  interface Props {
    kind: TableKind;
    file: File;
    read: (args: { file: OutputFile; options: AnyOptions }, job: JobOptions) => Promise<Preview>;
    /** These three, and `choices`, get only a preview that has no obstacle. */
    asRead: (preview: Preview) => { head: string[]; rows: string[][] };
    summary: (preview: Preview) => string;
    /** Throws where the choices cannot stand. */
    onconfirm: (preview: Preview) => void | Promise<void>;
    choices: Snippet<[Preview]>;
    onclose: () => void;
  }

  let { kind, file, read, asRead, summary, onconfirm, choices, onclose }: Props = $props();
  const MOST_ROWS = 200;
  const job = new Job<Preview>();
  const memory = untrack(() => new RoleMemory(kind));

  let corrections = $state.raw<AnyOptions>({});
  let refusal = $state<string>();
  let confirming = $state(false);
  const preview = $derived(job.value);
  const result = $derived(preview?.obstacle ? null : preview);

  function reread(change: AnyOptions = {}) {
    corrections = corrected(corrections, change);
    void job.run(async (options) => {
      const [loaded] = await loadFiles([file]);
      for (;;) {
        const found = await read({ file: loaded, options: corrections }, options);
        const recalled = await memory.recall(found, corrections);
        if (!recalled) return found;
        corrections = corrected(corrections, recalled);
      }
    });
  }

  function reset() {
    memory.decline();
    corrections = {};
    reread();
  }

  onMount(() => {
    reread();
    return () => job.cancel();
  });

  async function confirm() {
    if (!result || confirming) return;
    confirming = true;
    try {
      await onconfirm(result);
      void memory.remember([[result, corrections]]);
      onclose();
    } catch (error) {
      refusal = asProblem(error).message;
    }
    confirming = false;
  }
</script>

<Dialog title="Import {file.name}" size="large" {onclose}>
  <JobStatus {job} phase="Reading" />
  {#if refusal}<Notice kind="error" message={refusal} />{/if}
  {#if preview}
    {#if preview.obstacle}<Obstacle obstacle={preview.obstacle} onanswer={reread} />{/if}
    <Notices notices={noticesInWindowWords(preview.warnings)} />
    {#if result}{@render choices(result)}{/if}
    {#if preview.firstRows.length > 0 || preview.sheets.length > 0}
      <ReadSettings
        {kind}
        file={preview}
        options={corrections}
        onchange={reread}
        isRemembered={memory.isUsed}
        onreset={reset}
      />
      <div class="columns">
        <CellsTable caption="In the file" rows={preview.firstRows} />
        {#if result}
          {@const { head, rows } = asRead(result)}
          <CellsTable caption="As read" {head} rows={rows.slice(0, MOST_ROWS)} />
        {/if}
      </div>
    {/if}
  {/if}
  {#snippet footer()}
    <span class="grow muted" role="status">{result ? summary(result) : ""}</span>
    <Button onclick={onclose}>Cancel</Button>
    <ConfirmButton ready={!!result && !job.running && !job.error && !job.cancelled} onclick={confirm} />
  {/snippet}
</Dialog>
