<script lang="ts">
  import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
  import Stat from "../../components/Stat.svelte";
  import { money, number, percent } from "../../format.ts";

  let { proposal }: { proposal: Proposal } = $props();
  const { total, orders, cash, after, currency } = $derived(proposal);
  const traded = (side: number) => orders.reduce((sum, { weight }) => sum + Math.max(0, side * weight), 0);
</script>

<div class="stats">
  {#if total !== null}<Stat label="Portfolio value" value={money(total, currency)} />{/if}
  <Stat label="Orders" value={number(orders.length, 0)} />
  <Stat label="Purchases" value={percent(traded(1))} />
  <Stat label="Sales" value={percent(traded(-1))} />
  <Stat
    label="Turnover"
    value={percent(after.turnover)}
    help="Half of purchases plus sales, as shares of the portfolio."
  />
  {#if cash}
    <Stat label="Costs and fees" value={money(cash.costs, currency)} />
    <Stat label="Cash after" value={money(cash.after, currency)} />
  {:else}
    <Stat label="Cost" value={percent(after.cost)} />
  {/if}
</div>

<style>
  .stats {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) 32px;
  }
</style>
