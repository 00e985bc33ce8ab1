<script lang="ts">
  import type { Goal, Portfolio } from "../../../../src-solver/portfolio/problem/schema.ts";
  import Section from "../../../components/Section.svelte";
  import Select from "../../../components/Select.svelte";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { isSolved } from "../../../state/solver.svelte.ts";
  import { confidenceName, DEFAULT_CONFIDENCE, MEASURE_DESCRIPTIONS, statedMeasure } from "../../../terms.ts";
  import Setting from "./Setting.svelte";

  type Measure = NonNullable<NonNullable<Portfolio["risk"]>["measure"]>;

  const doc = useDocument();
  const { solver } = doc;
  const MEASURES = {
    variance: { title: "Variance", advice: "Counts gains and losses alike. The usual choice, and the steadiest." },
    ...MEASURE_DESCRIPTIONS,
  };
  const options = Object.entries(MEASURES).map(([value, { title }]) => ({ value: value as Measure, label: title }));

  let open = $state(doc.portfolio.risk?.measure !== undefined);
  const stated = $derived(statedMeasure(doc.portfolio));
  const measure = $derived(stated?.measure ?? "variance");
  const description = $derived(stated && MEASURE_DESCRIPTIONS[stated.measure]);
  const summary = $derived(
    description?.hasTail
      ? `${description.label} ${confidenceName(stated!.confidence)}`
      : (description?.label ?? "variance"),
  );
  const error = $derived(solver.errorAt(["risk", "measure"]));

  /** A target risk or a risk aversion is in the units of one measure, so under another it becomes the return it gave. */
  function carriedOver(goal: Goal | undefined): Goal | undefined {
    if (goal?.type !== "target-risk" && goal?.type !== "utility") return goal;
    const solution = solver.analysis?.solution;
    return isSolved(solution) && !solver.stale
      ? { type: "target-return", value: Math.floor(1e4 * solution.return) / 1e4 }
      : { type: "min-risk" };
  }

  function choose(next: Measure) {
    doc.applyFix({
      label: "Change the risk measure",
      edits: [
        { path: ["risk", "measure"], value: next === "variance" ? undefined : next },
        { path: ["goal"], value: carriedOver(doc.portfolio.goal) },
      ],
    });
  }
</script>

<Section title="Risk measure" {summary} bind:open invalid={!!solver.errorAt(["risk"])}>
  <Select
    label="Risk measure"
    hideLabel
    value={measure}
    {options}
    hint={MEASURES[measure].advice}
    {error}
    onchange={choose}
  />
  {#if stated}
    <Setting
      label="Confidence"
      help={description?.hasTail
        ? "At 95%, the tail is the worst 5% of the dates."
        : "For the VaR and CVaR that are shown. The weights do not depend on it."}
      path={["risk", "confidence"]}
      value={doc.portfolio.risk?.confidence}
      placeholder={DEFAULT_CONFIDENCE}
      step={1}
      min={0.01}
      max={0.9999}
      plausible={[0.5, 0.9999]}
    />
  {/if}
</Section>
