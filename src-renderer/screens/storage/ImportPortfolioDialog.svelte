<script lang="ts">
  import { onDestroy, onMount } from "svelte";
  import type { StoredPortfolio } from "../../../src-main/store/portfolios.ts";
  import type { ReadOptions } from "../../../src-solver/data/read-options.ts";
  import { client, readFiles, type Result } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import FileDrop from "../../components/FileDrop.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import { counted } from "../../format.ts";
  import { Job } from "../../state/job.svelte.ts";
  import { toast } from "../../state/toasts.svelte.ts";
  import Obstacle from "../import/Obstacle.svelte";
  import { corrected } from "../import/settings.ts";

  interface Props {
    /** Files that the user has already dropped. */
    files?: File[];
    onclose: () => void;
    onimported: (stored: StoredPortfolio) => void;
  }

  let { files = [], onclose, onimported }: Props = $props();

  const MOST_NAMED = 8;
  const job = new Job<Result<"portfolios.import">>();
  const outcome = $derived(job.error ? null : job.value);
  let chosen: File[] = [];
  let answers: ReadOptions | undefined;

  const isPortfolio = (file: File) => /\.json$/i.test(file.name);

  function finish(stored: StoredPortfolio) {
    onimported(stored);
    onclose();
  }

  /** Adds to the files chosen so far. A file replaces one of the same name, and a portfolio file any other. */
  function take(added: File[]) {
    const replaced = (old: File) =>
      added.some((file) => file.name === old.name || (isPortfolio(file) && isPortfolio(old)));
    chosen = [...chosen.filter((old) => !replaced(old)), ...added];
    void attempt();
  }

  async function attempt(answer?: ReadOptions) {
    answers = answer && corrected(answers ?? {}, answer);
    const result = await job.run(async (options) =>
      client.call("portfolios.import", { files: await readFiles(chosen), answers }, options),
    );
    if (!result?.stored || result.warnings.length > 0) return;
    const history = result.runs > 0 ? `, with ${counted(result.runs, "saved run")}` : "";
    toast(`Imported ${result.stored.portfolio.name}${history}.`);
    finish(result.stored);
  }

  onMount(() => {
    if (files.length > 0) take(files);
  });
  onDestroy(() => job.cancel());
</script>

{#if outcome?.stored && outcome.warnings.length > 0}
  {@const stored = outcome.stored}
  <Dialog title="Imported {stored.portfolio.name}" onclose={() => finish(stored)}>
    {#each outcome.warnings as { message }, index (index)}<Notice {message} />{/each}
    {#snippet footer()}<Button variant="primary" onclick={() => finish(stored)}>Open it</Button>{/snippet}
  </Dialog>
{:else}
  <Dialog title="Import a portfolio" {onclose}>
    {#if outcome?.obstacle}
      <Obstacle obstacle={outcome.obstacle} onanswer={attempt} />
    {:else if outcome?.missing}
      {@const { missing } = outcome}
      <FileDrop title="Now add the {missing.length === 1 ? 'file' : 'files'} that it names" multiple onfiles={take}>
        <p>The window reads only the files that you give it. This portfolio also needs:</p>
        <ul aria-label="Files still needed">
          {#each missing.slice(0, MOST_NAMED) as path (path)}<li><code>{path}</code></li>{/each}
          {#if missing.length > MOST_NAMED}<li>and {counted(missing.length - MOST_NAMED, "more file")}</li>{/if}
        </ul>
      </FileDrop>
    {:else}
      <FileDrop title="Drop a portfolio file here" multiple onfiles={take}>
        A .json file that Pivotfolio exported, or one written for the command line along with the price and holdings
        files that it names.
      </FileDrop>
    {/if}
    <JobStatus {job} phase="Reading the portfolio" />
  </Dialog>
{/if}

<style>
  ul {
    margin: var(--space-2) 0 0;
    padding: 0;
    color: var(--text);
    list-style: none;
    overflow-wrap: anywhere;
  }
</style>
