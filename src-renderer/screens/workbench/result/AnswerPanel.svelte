<script lang="ts">
  import type { ProblemSolve } from "../../../../src-main/store/problems.ts";
  import type { Run } from "../../../../src-solver/workbench/run.ts";
  import Badge from "../../../components/Badge.svelte";
  import Help from "../../../components/Help.svelte";
  import Panel from "../../../components/Panel.svelte";
  import Stat from "../../../components/Stat.svelte";
  import { number, percent, scientific } from "../../../format.ts";
  import { figure, FINISHERS, headlineOf, METHODS } from "../shared/words.ts";
  import Vectors from "./Vectors.svelte";

  let { solve, run, stale }: { solve: ProblemSolve; run: Run; stale: boolean } = $props();

  const MULTIPLIER = "How fast the objective changes as the side that binds is raised.";
  const WEIGHT = "With these weights the constraints add up to a contradiction.";

  const { answer } = $derived(run);
  const { names, sheet } = $derived(solve);
  const headline = $derived(headlineOf(answer));
  const rows = $derived(
    sheet.model.form === "formulas" ? names.rows.map((text, i) => `c${i + 1}: ${text}`) : names.rows,
  );
  const generators = $derived(
    Object.entries({ Vertex: answer.vertices, Ray: answer.rays, Line: answer.lines }).flatMap(([noun, points = []]) =>
      points.map((point, index) => ({ name: `${noun} ${index + 1}`, point })),
    ),
  );
</script>

<Panel title="Answer" {stale}>
  {#snippet actions()}<Badge kind={headline.kind}>{headline.label}</Badge>{/snippet}
  <p role="status">{answer.message ?? headline.help}</p>
  {#if answer.finishedWith}
    <p>{METHODS[run.method].label} did not finish by itself: {FINISHERS[answer.finishedWith]} took over.</p>
  {/if}
  <div class="figures">
    {#if answer.objective !== undefined}<Stat label="Objective" value={figure(answer.objective, 10)} />{/if}
    {#if answer.gap}
      <Stat
        label="Gap"
        value={percent(answer.gap)}
        note="bound {figure(answer.bound, 6)}"
        help="How much better the global optimum could be."
      />
    {/if}
    <Stat label="Iterations" value={number(answer.iterations, 0)} note={METHODS[run.method].label} />
  </div>
  <Vectors
    label="Solution"
    head="Variable"
    names={names.variables}
    vectors={[
      { label: sheet.task === "descent" ? "Direction" : "Value", values: answer.x },
      { label: "Multiplier", values: answer.multipliers?.bounds, help: `Of the variable's bounds. ${MULTIPLIER}` },
      { label: "Weight", values: answer.certificate?.bounds, help: WEIGHT },
      { label: "Ray", values: answer.ray, help: "The objective improves without end in this direction." },
      { label: "Direction", values: answer.direction, help: "A feasible direction that improves the objective." },
    ]}
  />
  <Vectors
    label="Constraints' multipliers"
    head="Constraint"
    names={rows}
    vectors={[
      { label: "Multiplier", values: answer.multipliers?.rows, help: MULTIPLIER },
      { label: "Weight", values: answer.certificate?.rows, help: WEIGHT },
    ]}
  />
  <Vectors
    label="Vertices and rays"
    head="Name"
    names={generators.map(({ name }) => name)}
    vectors={names.variables.map((label, j) => ({ label, values: generators.map(({ point }) => point[j]) }))}
  />
  {#if answer.redundant?.length}<p>Redundant: {answer.redundant.join(", ")}.</p>{/if}
  {#if answer.implicitEqualities?.length}<p>Tight at every solution: {answer.implicitEqualities.join(", ")}.</p>{/if}
  {#if answer.check}
    {@const { feasibility, optimality } = answer.check}
    <p class="small muted check">
      Check: feasibility {scientific(feasibility)}{#if optimality !== undefined}, optimality {scientific(
          optimality,
        )}{/if}
      <Help
        text="The largest relative errors in the constraints and in the KKT conditions, measured apart from the solver."
      />
    </p>
  {/if}
</Panel>

<style>
  p {
    overflow-wrap: anywhere;
  }
  .figures {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-5);
  }
  .check {
    display: flex;
    align-items: center;
    gap: 2px;
    margin-top: auto;
  }
</style>
