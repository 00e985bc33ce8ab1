<script lang="ts">
  import { PLAUSIBLE } from "../../../components/number-rules.ts";
  import Section from "../../../components/Section.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import Select from "../../../components/Select.svelte";
  import { editable } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { preferences } from "../../../state/preferences.svelte.ts";
  import CostCurve from "./CostCurve.svelte";
  import EachAsset from "./EachAsset.svelte";
  import Setting from "./Setting.svelte";

  const doc = useDocument();

  let open = $state(false);
  const costs = $derived(doc.portfolio.costs ?? {});
  const unit = $derived(preferences.values.costUnit);
  const rate = $derived({
    unit,
    step: unit === "bp" ? 1 : 0.01,
    placeholder: 0,
    min: 0,
    below: 1,
    plausible: PLAUSIBLE.cost,
  });
  const summary = $derived(
    [
      (costs.buy || costs.sell) && `${editable(costs.buy ?? 0, unit)} / ${editable(costs.sell ?? 0, unit)} ${unit}`,
      costs.assets && "by asset",
      costs.curve && "curve",
    ].filter(Boolean),
  );
</script>

<Section title="Costs" summary={summary.join(", ") || "none"} invalid={!!doc.solver.errorAt(["costs"])} bind:open>
  <Segmented
    label="Unit of the cost rates"
    value={unit}
    options={[
      { value: "bp", label: "Basis points" },
      { value: "%", label: "Percent" },
    ]}
    onchange={(value) => preferences.set("costUnit", value)}
  />
  <Setting
    label="Cost to buy"
    help="Commission and spread, as a share of the amount traded. A basis point (bp) is 0.01%."
    path={["costs", "buy"]}
    value={costs.buy}
    {...rate}
  />
  <Setting label="Cost to sell" path={["costs", "sell"]} value={costs.sell} {...rate} />
  <EachAsset section="costs" {unit} />
  <Setting
    label="Horizon"
    help="The years over which a one-off cost is spread before it is taken from the annual return."
    path={["costs", "horizon"]}
    value={costs.horizon}
    unit="yr"
    plausible={[0.02, 50]}
    placeholder={1}
    above={0}
  />
  <Select
    label="Paid from"
    help="From the return, costs only lower the expected return. From the portfolio, they also leave less to invest."
    inline
    value={costs.paidFrom ?? "return"}
    options={[
      { value: "return", label: "Return" },
      { value: "portfolio", label: "Portfolio" },
    ]}
    error={doc.solver.errorAt(["costs", "paidFrom"])}
    onchange={(value) => doc.set(["costs", "paidFrom"], value === "return" ? undefined : value)}
  />
  {#if open}<CostCurve />{/if}
</Section>
