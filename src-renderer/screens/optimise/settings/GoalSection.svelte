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
  import { measureNames } from "../../../terms.ts";

  /** `picked` is the goal that is being dragged along the frontier. */
  let { picked }: { picked?: Goal } = $props();
  const doc = useDocument();
  const { solver } = doc;

  const relative = $derived(isActive(doc.portfolio));
  const names = $derived(measureNames(relative));
  const goals = $derived.by((): Record<Goal["type"], { label: string; hint: string }> => {
    const risk = names.risk.toLowerCase();
    return {
      "min-risk": {
        label: relative ? "Minimum tracking error" : "Minimum variance",
        hint: `The lowest ${risk} within the limits.`,
      },
      "max-sharpe": {
        label: relative ? "Maximum information ratio" : "Maximum Sharpe",
        hint: `The highest ${relative ? "active" : "excess"} return per unit of risk.`,
      },
      "target-return": { label: "Target return", hint: `The lowest ${risk} for this return.` },
      "target-risk": { label: `Target ${risk}`, hint: "The highest return within this risk." },
      utility: { label: "Utility", hint: "Return, less a charge for variance." },
      "risk-parity": { label: "Risk parity", hint: "Equal risk contributions." },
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
      utility: 3,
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
      label={relative ? names.risk : "Max volatility"}
      unit="%"
      step={0.1}
      plausible={PLAUSIBLE.annual}
      min={0}
      {...value}
    />
  {:else if goal.type === "utility"}
    <NumberField
      label="Risk aversion"
      help="The goal is return − aversion ÷ 2 × variance. About 2 is bold and 10 is cautious."
      step={0.5}
      min={0}
      {...value}
    />
  {/if}
  <NumberField
    label="Risk-free rate"
    help="The Sharpe ratio and the capital market line start from it. Cash earns it too, unless you give a cash rate."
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
