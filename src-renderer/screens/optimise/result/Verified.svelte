<script lang="ts">
  import ShieldAlert from "@lucide/svelte/icons/shield-alert";
  import ShieldCheck from "@lucide/svelte/icons/shield-check";
  import { Popover } from "bits-ui";
  import type { Solved, Traced } from "../../../../src-solver/portfolio/problem/results.ts";
  import { percent, scientific } from "../../../format.ts";

  let { solved, frontier }: { solved: Solved; frontier?: Traced } = $props();

  const VERDICTS = {
    optimal: [
      "Verified",
      "The best portfolio there is for this goal, confirmed by a check that is separate from the solver.",
    ],
    local: [
      "Local optimum",
      "It meets every limit and no small change improves it, but a better one may lie elsewhere.",
    ],
    feasible: ["Feasible", "It meets every limit, but has not been proved the best."],
  };
  const [verdict, meaning] = $derived(VERDICTS[solved.status]);
  const Shield = $derived(solved.status === "optimal" ? ShieldCheck : ShieldAlert);
</script>

<Popover.Root>
  <Popover.Trigger>
    {#snippet child({ props })}
      <button {...props} class={["small", solved.status === "optimal" ? "positive" : "unproved"]}>
        <Shield size={14} />{verdict}
      </button>
    {/snippet}
  </Popover.Trigger>
  <Popover.Content
    class="floating"
    role="dialog"
    aria-label="The check"
    strategy="fixed"
    sideOffset={4}
    collisionPadding={8}
  >
    <p>{meaning}</p>
    <table class="table">
      <thead>
        <tr><th>Residual</th><th class="num">Portfolio</th><th class="num">Frontier</th></tr>
      </thead>
      <tbody>
        {#each [["feasibility", "Limits"], ["optimality", "Optimality"]] as const as [key, label] (key)}
          <tr>
            <th scope="row">{label}</th>
            <td class="num">{scientific(solved.check[key])}</td>
            <td class="num">{scientific(frontier?.check[key])}</td>
          </tr>
        {/each}
        {#if solved.gap !== undefined}
          <tr><th scope="row">Gap to the bound</th><td class="num">{percent(solved.gap)}</td><td></td></tr>
        {/if}
      </tbody>
    </table>
    <p class="small muted">
      A residual is the most by which a condition is missed; 1e-16 is the arithmetic's own rounding.
    </p>
  </Popover.Content>
</Popover.Root>

<style>
  button {
    display: inline-flex;
    align-items: center;
    gap: var(--space-1);
    height: 24px;
    padding: 0 6px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover {
    background: var(--hover);
  }
  .unproved {
    color: var(--warning);
  }
  p {
    width: 310px;
    padding: 10px var(--space-3);
  }
</style>
