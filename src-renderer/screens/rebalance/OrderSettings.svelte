<script lang="ts">
  import Checkbox from "../../components/Checkbox.svelte";
  import NumberField from "../../components/NumberField.svelte";
  import Panel from "../../components/Panel.svelte";
  import { useDocument } from "../../state/document.svelte.ts";

  const doc = useDocument();
  const orders = $derived(doc.portfolio.orders ?? {});
  const inWeights = $derived(
    doc.portfolio.holdings?.positions?.some(({ weight, shares, value }) => weight && !shares && !value),
  );

  const field = (name: "total" | "flow" | "minTrade" | "fee" | "lot") => ({
    value: orders[name],
    error: doc.solver.errorAt(["orders", name]),
    onchange: (value: number | undefined) => doc.set(["orders", name], value, "Change the order settings"),
  });
</script>

<Panel>
  <div class="settings" role="group" aria-label="Order settings">
    {#if inWeights || orders.total !== undefined}
      <NumberField
        label="Portfolio value"
        help="What the holdings given as weights are worth, cash included. With it the orders are in money and shares."
        placeholder="not given"
        above={0}
        step={1000}
        {...field("total")}
      />
    {/if}
    <NumberField
      label="Deposit or withdrawal"
      help="Cash paid in before the orders. A negative amount is taken out."
      placeholder={0}
      step={1000}
      {...field("flow")}
    />
    <NumberField
      label="Min trade"
      help="No order is worth less than this amount."
      placeholder={0}
      min={0}
      step={100}
      {...field("minTrade")}
    />
    <NumberField
      label="Fee per order"
      help="A fixed amount for each order, on top of the trading costs."
      placeholder={0}
      min={0}
      {...field("fee")}
    />
    <NumberField
      label="Shares per lot"
      help="Shares trade in multiples of this, unless a holding has its own lot. 0 allows fractions of a share."
      placeholder={1}
      min={0}
      {...field("lot")}
    />
    <div class="switch">
      <Checkbox
        label="Buy only"
        help="Nothing is sold: the optimiser places only the cash."
        checked={orders.buyOnly}
        onchange={(on) => doc.set(["orders", "buyOnly"], on || undefined, "Change the order settings")}
      />
    </div>
  </div>
</Panel>

<style>
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
    gap: var(--space-2) var(--space-3);
    align-items: start;
    max-width: 1100px;
  }
  .switch {
    display: flex;
    align-items: center;
    height: var(--control-height);
    margin-top: 21px;
  }
</style>
