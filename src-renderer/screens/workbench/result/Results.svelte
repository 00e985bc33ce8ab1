<script lang="ts">
  import Play from "@lucide/svelte/icons/play";
  import EmptyState from "../../../components/EmptyState.svelte";
  import type { OpenProblem } from "../shared/open-problem.svelte.ts";
  import EarlierSolves from "./EarlierSolves.svelte";
  import SolveView from "./SolveView.svelte";

  let { problem }: { problem: OpenProblem } = $props();

  const solve = $derived(problem.solving.value);
</script>

{#if solve}
  {#key solve}<SolveView {solve} stale={problem.stale} />{/key}
  <EarlierSolves {problem} />
{:else if !problem.solving.running}
  <EmptyState icon={Play} title="Nothing has been run yet">
    {problem.fault ? "Complete the problem at the left" : "Pick a task and a method"}, then press Run or Ctrl+Enter.
  </EmptyState>
{/if}
