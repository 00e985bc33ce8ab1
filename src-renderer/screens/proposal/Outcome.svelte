<script lang="ts">
  import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
  import Panel from "../../components/Panel.svelte";
  import { inCurrency, money, number, percent, signed } from "../../format.ts";
  import FigureTable from "./FigureTable.svelte";
  import { measuresOf } from "./measures.ts";

  /** What the orders come to: return and risk, the cash, and the limits. */
  let { proposal, stale }: { proposal: Proposal; stale?: boolean } = $props();
  const { before, target, after, cash, limits, assets } = $derived(proposal);

  const STAGES = ["before", "target", "after"] as const;

  const figures = $derived.by(() => {
    const stages = [before, target, after];
    return [
      ...measuresOf(proposal).map(({ name, inPercent, of }) => [
        name,
        ...stages.map((stage) => (inPercent ? percent : number)(of(stage, proposal))),
      ]),
      ["Cash", ...STAGES.map((stage) => percent(assets.reduce((rest, { weight }) => rest - weight[stage], 1)))],
      ["Cost", percent(null), percent(target.cost, 3), percent(after.cost, 3)],
      ["Holdings", ...STAGES.map((stage) => number(assets.filter(({ weight }) => weight[stage] !== 0).length, 0))],
    ];
  });

  /** Enough for two digits of the smallest breach, which would otherwise read as none. */
  const breachDecimals = $derived(
    Math.max(2, ...limits.map(({ breach }) => (breach > 0 ? 1 - Math.floor(Math.log10(100 * breach)) : 0))),
  );

  const limitRows = $derived(
    limits.map(({ id, label, min, max, value, breach, unit }) => {
      const show = (figure: number | null, decimals = 2) =>
        id === "maxAssets"
          ? number(figure, 0)
          : unit === "number"
            ? number(figure, decimals + 1)
            : percent(figure, decimals);
      const values = [min, max, ...STAGES.map((stage) => value[stage])].map((figure) => show(figure));
      return [label, ...values, breach > 0 ? show(breach, breachDecimals) : ""];
    }),
  );
</script>

<div class="columns">
  <Panel
    title="Before and after"
    help="The target is the optimiser's portfolio. After is what the orders leave, net of costs and fees. Each counts the interest on its cash or loan."
    flush
    {stale}
  >
    <FigureTable head={["Measure", "Today", "Target", "After"]} rows={figures} />
    {#if cash?.flow && before}
      <p class="small muted">
        Today's weights, return and risk count the {cash.flow > 0 ? "deposit as cash" : "withdrawal as borrowed"}.
      </p>
    {/if}
  </Panel>
  {#if cash}
    <Panel title={inCurrency("Cash", proposal.currency)} flush {stale}>
      <FigureTable
        rows={[
          [cash.flow === 0 ? "Cash before" : "Cash held", money(cash.held)],
          ...(cash.flow === 0 ? [] : [[cash.flow < 0 ? "Withdrawal" : "Deposit", signed(cash.flow)]]),
          ["Sales", signed(cash.sales)],
          ["Purchases", signed(-cash.purchases)],
          ["Costs and fees", signed(-cash.costs)],
        ]}
        total={["Cash after", money(cash.after)]}
      />
      <p class="small muted">{cash.explanation}</p>
    </Panel>
  {/if}
</div>
{#if limits.length > 0}
  <Panel
    title="Groups and limits"
    help="Checked again on the portfolio that the orders leave. A limit whose min equals its max, and the budget's min, hold within the idle cash."
    flush
    {stale}
  >
    <FigureTable head={["Limit", "Min", "Max", "Today", "Target", "After", "Breach"]} rows={limitRows} />
  </Panel>
{/if}

<style>
  p {
    margin-top: auto;
    padding: 0 var(--space-3) var(--space-2);
  }
</style>
