<script lang="ts">
  import type { HoldingsView } from "../../../src-solver/portfolio/problem/holdings-view.ts";
  import NumberField from "../../components/NumberField.svelte";
  import Panel from "../../components/Panel.svelte";
  import Stat from "../../components/Stat.svelte";
  import { counted, date, inCurrency, money, percent } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";

  let { view }: { view: HoldingsView | null } = $props();
  const doc = useDocument();

  const held = $derived(view?.holdings.filter(({ weight }) => weight !== 0) ?? []);
  const invested = $derived(held.reduce((sum, { weight }) => sum + weight, 0));
  const isValued = $derived(
    !!view && !view.problem && view.unmatched.length === 0 && (held.length > 0 || view.total !== null),
  );
  const priceDate = $derived(
    held
      .flatMap(({ priceDate }) => priceDate ?? [])
      .sort()
      .at(-1),
  );
  const totalNote = $derived.by(() => {
    if (view?.unmatched.length)
      return `Without ${counted(view.unmatched.length, "position")} that ${view.unmatched.length > 1 ? "have" : "has"} no data`;
    if (view?.total === null) return held.length > 0 ? "Given as weights" : "No positions yet";
    return priceDate ? `Last prices of ${date(priceDate)}` : "At the prices given";
  });
</script>

<Panel>
  <div class="summary">
    <Stat
      label="Portfolio value"
      value={money(view?.total, view?.currency)}
      note={view?.problem ? "Not known yet" : totalNote}
    />
    <Stat label="Invested" value={percent(isValued ? invested : null)} note={counted(held.length, "position")} />
    <Stat
      label="In cash"
      value={percent(isValued ? 1 - invested : null)}
      help="What the positions leave of the whole. Negative cash is borrowed."
    />
    <div class="cash">
      <NumberField
        label={inCurrency("Cash", view?.currency)}
        help="Money not invested. Leave it empty where the positions are weights."
        value={doc.portfolio.holdings?.cash}
        placeholder={0}
        error={view?.problem?.field?.at(-1) === "cash" ? view.problem.message : undefined}
        onchange={(cash) => doc.set(["holdings", "cash"], cash, "Change the cash")}
      />
      {#each Object.entries(doc.portfolio.holdings?.balances ?? {}) as [code, amount] (code)}
        <NumberField
          label={inCurrency("Cash", code)}
          value={amount}
          onchange={(value) => doc.set(["holdings", "balances", code], value, "Change the cash")}
        />
      {/each}
    </div>
  </div>
</Panel>

<style>
  .summary {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-3) 48px;
  }
  .cash {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-3);
    margin-left: auto;
  }
  .cash > :global(*) {
    width: 160px;
  }
</style>
