<script lang="ts">
  import NumberField from "../../../components/NumberField.svelte";
  import { PLAUSIBLE } from "../../../components/number-rules.ts";
  import Section from "../../../components/Section.svelte";
  import { editable } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { budgetRange } from "../../../state/mandate.ts";
  import Setting from "./Setting.svelte";

  const doc = useDocument();
  const { solver } = doc;

  let open = $state(doc.portfolio.limits?.budget !== undefined || doc.portfolio.financing !== undefined);
  const { financing = {}, riskFree = 0 } = $derived(doc.portfolio);
  const budget = $derived(budgetRange(doc.portfolio));
  const budgetError = $derived(solver.errorAt(["limits", "budget"]));
  const summary = $derived.by(() => {
    const [min, max] = [editable(budget.min, "%", 4), editable(budget.max, "%", 4)];
    return min !== max ? `${min}–${max}%` : budget.min === 1 ? "none" : `${max}%`;
  });
  const rate = { step: 0.1, plausible: PLAUSIBLE.interest };

  /** The other side gives way, so that a fixed budget of 150% is typed once. */
  function setBudget(side: "min" | "max", value = 1) {
    const { min, max } =
      side === "min"
        ? { min: value, max: Math.max(value, budget.max) }
        : { min: Math.min(value, budget.min), max: value };
    doc.set(["limits", "budget"], min < max ? { min, max } : min === 1 ? undefined : min, "Change the budget");
  }

  const budgetField = (side: "min" | "max") => ({
    inline: true,
    unit: "%",
    placeholder: 1,
    plausible: [-1, 5] as const,
    value: budget[side] === 1 ? undefined : budget[side],
    onchange: (value?: number) => setBudget(side, value),
  });
</script>

<Section title="Cash and borrowing" {summary} invalid={!!(budgetError ?? solver.errorAt(["financing"]))} bind:open>
  <NumberField
    label="Min budget"
    help="The budget is what the weights add up to. Below 100% the rest is cash, above it the excess is borrowed, and 0% is market-neutral."
    invalid={!!budgetError}
    {...budgetField("min")}
  />
  <NumberField label="Max budget" error={budgetError} {...budgetField("max")} />
  <Setting
    label="Cash rate"
    help="What cash earns in a year, the proceeds of short sales included. By default the risk-free rate."
    path={["financing", "cashRate"]}
    value={financing.cashRate}
    placeholder={riskFree}
    {...rate}
  />
  <Setting
    label="Borrowing rate"
    help="What a loan costs in a year. It is at least the cash rate."
    path={["financing", "borrowRate"]}
    value={financing.borrowRate}
    placeholder={Math.max(riskFree, financing.cashRate ?? riskFree)}
    {...rate}
  />
  <Setting
    label="Short fee"
    help="What it costs in a year to borrow the assets that are sold short."
    path={["financing", "shortFee"]}
    value={financing.shortFee}
    placeholder={0}
    min={0}
    {...rate}
  />
</Section>
