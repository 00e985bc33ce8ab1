<script lang="ts">
  import type { ProblemSolve } from "../../../../src-main/store/problems.ts";
  import AnswerPanel from "./AnswerPanel.svelte";
  import Comparison from "./Comparison.svelte";
  import Convergence from "./Convergence.svelte";
  import LandscapePanel from "./LandscapePanel.svelte";
  import StepsPanel from "./StepsPanel.svelte";

  let { solve, stale }: { solve: ProblemSolve; stale: boolean } = $props();

  /** The method that was picked, or else the one that Run would have used. */
  let chosen = $derived(
    [solve.sheet.method, "pivoting", "nlp-lagrange"]
      .map((wanted) => solve.runs.findIndex(({ method }) => method === wanted))
      .find((index) => index >= 0) ?? 0,
  );
  const { task } = $derived(solve.sheet);
  const run = $derived(solve.runs[chosen]);
  let at = $derived(run.steps.length - 1);
</script>

{#if solve.runs.length > 1}<Comparison runs={solve.runs} {stale} bind:chosen />{/if}
<div class="pair">
  <AnswerPanel {solve} {run} {stale} />
  {#if solve.landscape}<LandscapePanel {solve} landscape={solve.landscape} {run} {at} {stale} />{/if}
</div>
{#if run.steps.length > 0}
  <div class="pair">
    <StepsPanel {run} names={solve.names} {stale} bind:at />
    {#if run.steps.length > 1 && ["solve", "global", "feasible"].includes(task)}<Convergence
        {task}
        runs={solve.runs}
        {run}
        {at}
        {stale}
      />{/if}
  </div>
{/if}

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 310px), 1fr));
    gap: var(--space-3);
  }
</style>
