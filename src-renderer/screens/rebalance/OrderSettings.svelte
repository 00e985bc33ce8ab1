<script lang="ts">
  import Checkbox from "../../components/Checkbox.svelte";
  import NumberField from "../../components/NumberField.svelte";
  import Panel from "../../components/Panel.svelte";
  import Section from "../../components/Section.svelte";
  import Select from "../../components/Select.svelte";
  import { counted, inCurrency, percent } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";

  const doc = useDocument();
  const orders = $derived(doc.portfolio.orders ?? {});
  const base = $derived(doc.portfolio.currency?.base);
  const inWeights = $derived(
    doc.portfolio.holdings?.positions?.some(({ weight, shares, value }) => weight && !shares && !value),
  );

  const ROUNDINGS = [
    { value: "best", label: "Best within the limits" },
    { value: "nearest", label: "Nearest to the target" },
  ] as const;
  const nearest = $derived(orders.rounding === "nearest");
  const summary = $derived(
    [
      nearest && "Rounded to the nearest lots",
      orders.maxOrders !== undefined && `At most ${counted(orders.maxOrders, "order")}`,
      orders.band !== undefined && `Band ${percent(orders.band)}`,
      orders.idleCash !== undefined && `Idle cash up to ${percent(orders.idleCash)}`,
      orders.riskAversion !== undefined && `Risk aversion ${orders.riskAversion}`,
    ]
      .filter(Boolean)
      .join(" · ") || "Max orders, no-trade band, idle cash, rounding",
  );
  let open = $state(false);

  const field = (name: Exclude<keyof typeof orders, "buyOnly" | "rounding" | "fixed" | "target">) => ({
    value: orders[name],
    error: doc.solver.errorAt(["orders", name]),
    onchange: (value: number | undefined) => doc.set(["orders", name], value, "Change the order settings"),
  });
</script>

<Panel flush>
  <div class="settings main" role="group" aria-label="Order settings">
    {#if inWeights || orders.total !== undefined}
      <NumberField
        label={inCurrency("Portfolio value", base)}
        help="What the holdings given as weights are worth, cash included. With it the orders are in money and shares."
        placeholder="not given"
        above={0}
        step={1000}
        {...field("total")}
      />
    {/if}
    <NumberField
      label={inCurrency("Deposit or withdrawal", base)}
      help="Cash paid in before the orders. A negative amount is taken out."
      placeholder={0}
      step={1000}
      {...field("flow")}
    />
    <NumberField
      label={inCurrency("Min trade", base)}
      help="No order is worth less than this amount, unless it closes a position."
      placeholder={0}
      min={0}
      step={100}
      {...field("minTrade")}
    />
    <NumberField
      label={inCurrency("Fee per order", base)}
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
  <Section title="More rules" {summary} bind:open>
    <div class="settings">
      <NumberField
        label="Max orders"
        help="At most this many orders are placed."
        placeholder="no limit"
        min={0}
        integer
        {...field("maxOrders")}
      />
      <NumberField
        label="No-trade band"
        help="An asset this near its target weight is left unchanged, unless a limit or the cash needs it."
        unit="%"
        placeholder={0}
        min={0}
        max={1}
        step={0.25}
        {...field("band")}
      />
      <NumberField
        label="Max idle cash"
        help="The orders may leave this much of the portfolio uninvested. A limit whose min equals its max holds within it too."
        unit="%"
        placeholder={0.01}
        min={0}
        max={1}
        step={0.25}
        {...field("idleCash")}
      />
      <NumberField
        label="Risk aversion"
        help="Weighs the distance from the target against costs, where the goal ignores return. The higher it is, the more is traded."
        placeholder={20}
        above={0}
        max={10000}
        step={5}
        {...field("riskAversion")}
      />
      <Select
        label="Rounding"
        help="The nearest lots ignore fees and may breach a limit."
        options={ROUNDINGS}
        value={orders.rounding ?? "best"}
        onchange={(value) =>
          doc.set(["orders", "rounding"], value === "best" ? undefined : value, "Change the order settings")}
      />
    </div>
  </Section>
</Panel>

<style>
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
    gap: var(--space-2) var(--space-3);
    align-items: start;
    max-width: 1100px;
  }
  .main {
    padding: var(--space-3) var(--space-3) 0;
  }
  .switch {
    display: flex;
    align-items: center;
    height: var(--control-height);
    margin-top: 21px;
  }
</style>
