<script lang="ts">
  import type { Failure } from "../../../../src-solver/portfolio/problem/results.ts";
  import { client, type Result } from "../../../client.ts";
  import Button from "../../../components/Button.svelte";
  import Notice from "../../../components/Notice.svelte";
  import { unknownNames } from "../../../state/asset-names.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { showHoldings } from "../../../state/holdings-page.svelte.ts";
  import { Job } from "../../../state/job.svelte.ts";
  import { navigation } from "../../../state/navigation.svelte.ts";

  /** Why there is no fresh answer, with the ways forward. Shows nothing while all is well. */
  const doc = useDocument();
  const { solver } = doc;

  const HEADINGS: Record<Failure["status"], string> = {
    infeasible: "No portfolio can do this",
    unbounded: "This goal has no best portfolio",
    stopped: "The solver found no checked answer",
  };
  const showData = () => navigation.show("data");
  const ELSEWHERE: Record<string, [label: string, show: () => void]> = {
    data: ["Data", showData],
    estimate: ["Data", showData],
    holdings: ["Holdings", () => showHoldings("positions")],
    attributes: ["Attributes", () => showHoldings("attributes")],
    currency: ["Currencies", () => showHoldings("currencies")],
    orders: ["Rebalance", () => navigation.show("rebalance")],
  };

  const { error, cancelled } = $derived(solver.job);
  const failure = $derived(solver.failure);
  const fields = $derived(error?.field ? [error.field] : (failure?.fields ?? []));
  const places = $derived(new Map(fields.map(([first]) => ELSEWHERE[first]).filter(Boolean)));

  // The solver stops at the first unknown name, and new data can leave hundreds.
  const lookup = new Job<Result<"holdings.view">>();
  $effect(() => {
    if (error?.code === "input") void lookup.run((options) => client.call("holdings.view", doc.inputs, options));
  });
  const sweep = $derived.by(() => {
    if (!error || !lookup.value?.assets.length || lookup.running || lookup.error) return [];
    const { names, fix } = unknownNames(doc.portfolio, lookup.value.assets);
    return names.length > 1 ? [fix] : [];
  });
</script>

{#snippet ways()}
  {#each places as [label, show] (label)}
    <Button size="small" onclick={show}>Go to {label}</Button>
  {/each}
  {#if error && error.code !== "input"}
    <Button size="small" onclick={() => solver.solve()}>Solve again</Button>
  {:else if doc.undoLabel}
    <Button size="small" title="Undo: {doc.undoLabel}" onclick={() => doc.undo()}>Undo the last edit</Button>
  {/if}
{/snippet}

{#if error}
  <Notice kind="error" message={error.message} fixes={[...(error.fixes ?? []), ...sweep]} actions={ways} />
{:else if failure}
  <Notice kind="error" fixes={failure.fixes} actions={ways}>
    <div>
      <strong>{HEADINGS[failure.status]}</strong>
      <p>{failure.message}</p>
    </div>
  </Notice>
{:else if cancelled && (solver.stale || !solver.analysis)}
  <Notice
    kind="info"
    message="The solve was cancelled{solver.analysis ? ', so what is shown is from before the last edit' : ''}."
  >
    {#snippet actions()}<Button size="small" onclick={() => solver.solve()}>Solve again</Button>{/snippet}
  </Notice>
{/if}
