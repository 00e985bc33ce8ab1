<script lang="ts">
  import { client } from "../../../client.ts";
  import Badge from "../../../components/Badge.svelte";
  import Notice from "../../../components/Notice.svelte";
  import Panel from "../../../components/Panel.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { counted } from "../../../format.ts";
  import { toastError } from "../../../state/toasts.svelte.ts";
  import type { OpenProblem } from "../shared/open-problem.svelte.ts";
  import { KINDS } from "../shared/words.ts";
  import FormulaField from "./FormulaField.svelte";
  import MatrixFields from "./MatrixFields.svelte";
  import Variables from "./Variables.svelte";

  let { problem }: { problem: OpenProblem } = $props();

  const FORMS = [
    { value: "formulas", label: "Formulas" },
    { value: "matrices", label: "Matrices" },
  ] as const;
  const SENSES = [
    { value: "min", label: "Minimise" },
    { value: "max", label: "Maximise" },
  ];

  const { sheet, inspecting, fault } = $derived(problem);
  const { model } = $derived(sheet);
  let refusals = $state(0);

  async function convert(form: "formulas" | "matrices") {
    const isBlank = model.form === "formulas" && (model.objective + model.constraints).trim() === "";
    try {
      const source = isBlank ? { ...sheet, model: { ...model, objective: "0" } } : sheet;
      problem.edit(await client.call("workbench.convert", { sheet: source, form }));
    } catch (error) {
      refusals++;
      toastError(error);
    }
  }
</script>

<Panel title="Problem">
  {#snippet actions()}
    {#if inspecting.value && "kind" in inspecting.value}<Badge kind="info">{KINDS[inspecting.value.kind]}</Badge>{/if}
  {/snippet}
  <div class="fields">
    <TextField label="Name" value={sheet.name} onchange={(name) => problem.edit({ name })} />
    {#if sheet.note}<p class="small muted">{sheet.note}</p>{/if}
    {#if model.form === "file"}
      <Notice kind="info">
        {model.name} is too large to edit here, so it is solved as it was read{#if inspecting.value && "kind" in inspecting.value}:
          {counted(inspecting.value.variables, "variable")} and {counted(inspecting.value.constraints, "row")}{/if}.
      </Notice>
    {:else}
      <div class="row spread">
        <Segmented
          label="Sense"
          value={sheet.maximise ? "max" : "min"}
          options={SENSES}
          onchange={(sense) => problem.edit({ maximise: sense === "max" })}
        />
        {#key refusals}<Segmented label="Form" value={model.form} options={FORMS} onchange={convert} />{/key}
      </div>
    {/if}
    {#if model.form === "formulas"}
      <FormulaField
        {problem}
        {model}
        part="objective"
        label="Objective"
        help="Numbers, variables, + - * / ^, parentheses, pi, and exp log (or ln) sqrt sin cos tan."
        placeholder="Such as (x - 3)^2 + exp(y) - 2*y"
      />
      <FormulaField
        {problem}
        {model}
        part="constraints"
        label="Constraints, one to a line"
        help="Two formulas joined by =, <= or >=. Results call them c1, c2, and so on."
        placeholder="None, or such as x^2 + y^2 <= 4"
      />
    {:else if model.form === "matrices"}
      <MatrixFields {problem} {model} />
    {/if}
    <Variables {problem} />
    {#if fault?.part === "problem" || inspecting.error}
      <Notice kind="error" message={inspecting.error?.message ?? fault?.message} />
    {/if}
  </div>
</Panel>

<style>
  .fields {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
  }
</style>
