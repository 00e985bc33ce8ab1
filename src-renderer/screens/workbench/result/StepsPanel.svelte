<script lang="ts">
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { Names } from "../../../../src-solver/qp/names.ts";
  import type { Run } from "../../../../src-solver/workbench/run.ts";
  import Button from "../../../components/Button.svelte";
  import Panel from "../../../components/Panel.svelte";
  import { counted } from "../../../format.ts";
  import { figure } from "../shared/words.ts";
  import PivotTable from "./PivotTable.svelte";

  let { run, names, stale, at = $bindable() }: { run: Run; names: Names; stale: boolean; at: number } = $props();

  const MOST_COORDINATES = 12;

  const last = $derived(run.steps.length - 1);
  const step = $derived(run.steps[at]);
  const point = $derived(
    step.x.slice(0, MOST_COORDINATES).map((value, j) => `${names.variables[j]}\u00a0=\u00a0${figure(value, 6)}`),
  );
</script>

<Panel title="Steps" {stale}>
  {#snippet actions()}<span class="small muted num">Step {at} of {last}</span>{/snippet}
  <div class="row">
    <Button size="small" icon={ChevronLeft} label="Previous step" onclick={() => (at = Math.max(at - 1, 0))} />
    <input class="grow" type="range" aria-label="Step" min="0" max={last} bind:value={at} />
    <Button size="small" icon={ChevronRight} label="Next step" onclick={() => (at = Math.min(at + 1, last))} />
  </div>
  <div aria-live="polite">
    <p><strong>{step.action}</strong></p>
    <p>{point.join(", ")}{step.x.length > MOST_COORDINATES ? ", …" : ""}</p>
    <p class="muted">
      <span>Objective {figure(step.objective)},</span> <span>largest violation {figure(step.violation, 3)}</span>
    </p>
  </div>
  {#if step.table && step.table.rows.length > 0}<PivotTable
      table={step.table}
      isSubproblem={run.method.startsWith("nlp-")}
    />{/if}
  {#if run.omitted > 0}<p class="small muted">The {counted(run.omitted, "later step")} were too many to keep.</p>{/if}
</Panel>

<style>
  p span {
    white-space: nowrap;
  }
</style>
