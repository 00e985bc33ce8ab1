<script lang="ts">
  import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";

  /** Whether the orders keep the limits and are worth their cost, and then the other warnings. */
  let { proposal, stale }: { proposal: Proposal; stale?: boolean } = $props();
  const { compliance, benefit, after, orderWarnings, solveWarnings } = $derived(proposal);
  const others = $derived([...orderWarnings, ...solveWarnings].filter((message) => message !== compliance));
</script>

{#if compliance}
  <div class:stale role="status" aria-label="Compliance">
    <Notice kind={after.compliant ? "success" : "warning"}>
      <p><strong>{compliance}</strong> {benefit}</p>
    </Notice>
  </div>
{/if}
<Notices notices={others.map((message) => ({ message }))} most={2} />

<style>
  .stale {
    opacity: 0.45;
  }
  strong {
    font-weight: 600;
  }
</style>
