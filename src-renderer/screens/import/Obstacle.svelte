<script lang="ts">
  import type { Obstacle } from "../../../src-solver/data/preview/preview.ts";
  import type { AnyOptions } from "../../../src-solver/data/read-options.ts";
  import Button from "../../components/Button.svelte";
  import Notice from "../../components/Notice.svelte";
  import { inWindowWords } from "./sources.ts";

  /** Why the import cannot go on. Where the user can settle it, the readings stand side by side. */
  interface Props {
    obstacle: Obstacle;
    /** The head of the column that shows what is being read. */
    subject?: string;
    onanswer: (options: AnyOptions) => void;
  }

  let { obstacle, subject = "In the file", onanswer }: Props = $props();
  const question = $derived(obstacle.question);
</script>

{#if question?.written.length === 0}
  <Notice message={question.prompt}>
    <div class="row">
      {#each question.choices as { label, options }, index (index)}
        <Button variant="primary" size="small" onclick={() => onanswer(options)}>{label}</Button>
      {/each}
    </div>
  </Notice>
{:else if question}
  <Notice message={question.prompt}>
    <table class="table small">
      <thead>
        <tr>
          <th>{subject}</th>
          {#each question.choices as { label, options }, index (index)}
            <th><Button variant="primary" size="small" onclick={() => onanswer(options)}>{label}</Button></th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each question.written as text, row (row)}
          <tr>
            <th scope="row">{text}</th>
            {#each question.choices as { sample }, index (index)}<td>{sample[row]}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Notice>
{:else}
  <Notice kind="error" message={inWindowWords(obstacle.message)} />
{/if}

<style>
  table {
    border-radius: var(--radius);
    background: var(--surface);
    font-variant-numeric: tabular-nums;
    table-layout: fixed;
  }
  .table thead th {
    padding-block: 6px;
  }
  .table tbody :is(th, td) {
    height: 24px;
  }
</style>
