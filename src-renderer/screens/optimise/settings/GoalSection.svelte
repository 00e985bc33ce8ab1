<script lang="ts">
  import type { Goal } from "../../../../src-solver/portfolio/problem/schema.ts";
  import Checkbox from "../../../components/Checkbox.svelte";
  import NumberField from "../../../components/NumberField.svelte";
  import { PLAUSIBLE } from "../../../components/number-rules.ts";
  import Section from "../../../components/Section.svelte";
  import Select from "../../../components/Select.svelte";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { isActive } from "../../../state/mandate.ts";
  import { isSolved } from "../../../state/solver.svelte.ts";
  import { measureNames, statedMeasure } from "../../../terms.ts";
  import RiskBudgets from "./RiskBudgets.svelte";

  /** `picked` is the goal that is being dragged along the frontier. */
  let { picked }: { picked?: Goal } = $props();
  const doc = useDocument();
  const { solver } = doc;

  const relative = $derived(isActive(doc.portfolio));
  const stated = $derived(statedMeasure(doc.portfolio));
  const names = $derived(measureNames(relative, stated));
  /** Utility charges for the square of a risk that is a root, and otherwise for the risk itself. */
  const charged = $derived(stated?.measure === "semivariance" ? "semivariance" : stated ? names.riskNoun : "variance");
  const isLinear = $derived(charged === names.riskNoun);
  const goals = $derived.by((): Record<Goal["type"], { label: string; hint: string }> => {
    const risk = names.riskNoun;
    return {
      "min-risk": {
        label: names.minimum,
        hint: `The lowest ${risk} within the limits.`,
      },
      "max-sharpe": {
        label: names.maximum,
        hint: `The highest ${relative ? "active" : "excess"} return per unit of risk.`,
      },
      "target-return": { label: "Target return", hint: `The lowest ${risk} for this return.` },
      "target-risk": { label: `Target ${names.riskLabel}`, hint: "The highest return within this risk." },
      utility: { label: "Utility", hint: `Return, less a charge for ${charged}.` },
      "risk-parity": {
        label: "Risk parity",
        hint: stated
          ? "Equal or budgeted shares of the variance, whatever the measure."
          : "Equal or budgeted shares of risk.",
      },
      hrp: { label: "Hierarchical risk parity", hint: "Splits between clusters by inverse variance." },
    };
  });
  const options = $derived(Object.entries(goals).map(([type, { label }]) => ({ value: type as Goal["type"], label })));

  const goal = $derived<Goal>(picked ?? doc.portfolio.goal ?? { type: "min-risk" });
  const value = $derived({
    value: "value" in goal ? goal.value : undefined,
    error: solver.errorAt(["goal"]),
    onchange: (value?: number) => doc.set(["goal", "value"], value),
    required: true,
    inline: true,
  });

  /** A new target starts where the present portfolio is, rounded to the side that can be reached. */
  function switchTo(type: Goal["type"]) {
    const solution = solver.analysis?.solution;
    const here = isSolved(solution) ? solution : solver.analysis?.picture?.leastRisk;
    const starts: Partial<Record<Goal["type"], number>> = {
      "target-return": Math.floor(1e4 * (here?.return ?? 0.05)) / 1e4,
      "target-risk": Math.ceil(1e4 * (here?.risk ?? 0.1)) / 1e4,
      // At the best ratio of return to a linear risk, the aversion is that ratio.
      utility: isLinear ? Number((solver.analysis?.picture?.bestSharpe?.sharpe ?? 3).toPrecision(2)) : 3,
    };
    doc.set(["goal"], type in starts ? { type, value: starts[type] } : { type });
  }
</script>

<Section title="Goal" summary={goals[goal.type].label} invalid={!!(value.error ?? solver.errorAt(["riskFree"]))}>
  <Select
    label="Goal"
    hideLabel
    value={goal.type}
    {options}
    hint={goals[goal.type].hint}
    error={"value" in goal ? undefined : value.error}
    onchange={switchTo}
  />
  {#if goal.type === "target-return"}
    <NumberField
      label={goal.exact ? names.return : `Min ${names.return.toLowerCase()}`}
      unit="%"
      step={0.1}
      {...value}
    />
    <Checkbox
      label="Exactly this return"
      help="Holds the return at the target even where more could be had for less risk, which reaches the dashed branch."
      checked={goal.exact}
      onchange={(exact) => doc.set(["goal", "exact"], exact || undefined)}
    />
  {:else if goal.type === "target-risk"}
    <NumberField
      label={relative ? names.risk : `Max ${names.riskLabel}`}
      unit="%"
      step={0.1}
      plausible={PLAUSIBLE.annual}
      min={0}
      {...value}
    />
  {:else if goal.type === "utility"}
    <NumberField
      label="Risk aversion"
      help={isLinear
        ? `The goal is return − aversion × ${charged}: the return that you would give up for each point of it.`
        : `The goal is return − aversion ÷ 2 × ${charged}.${stated ? "" : " About 2 is bold and 10 is cautious."}`}
      step={0.5}
      min={0}
      {...value}
    />
  {:else if goal.type === "risk-parity"}
    <RiskBudgets budgets={goal.budgets} />
  {/if}
  <NumberField
    label="Risk-free rate"
    help="The {stated
      ? 'ratio of return to risk'
      : 'Sharpe ratio'} and the capital market line start from it. Cash earns it too, unless you give a cash rate."
    inline
    unit="%"
    step={0.1}
    placeholder={0}
    plausible={PLAUSIBLE.interest}
    value={doc.portfolio.riskFree}
    error={solver.errorAt(["riskFree"])}
    onchange={(rate) => doc.set(["riskFree"], rate)}
  />
</Section>
