<script lang="ts">
  import { untrack } from "svelte";
  import type { CandidateSettings, Goal } from "../../../src-solver/portfolio/problem/schema.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import NumberField from "../../components/NumberField.svelte";
  import Select from "../../components/Select.svelte";
  import TextField from "../../components/TextField.svelte";
  import { percent } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { isActive } from "../../state/mandate.ts";
  import { ownValue } from "../../state/paths.ts";
  import { measureNames, statedMeasure } from "../../terms.ts";
  import { edited } from "../optimise/settings/asset-columns.ts";
  import AssetNumbers from "../optimise/settings/AssetNumbers.svelte";
  import { nameFault, putCandidate, takenNames, weightsByName } from "../../state/candidates.ts";
  import { pastedWeights } from "./pasted.ts";

  /** `old` is the name of the candidate that this one replaces. */
  let { start, old, onclose }: { start: CandidateSettings; old?: string; onclose: () => void } = $props();
  const doc = useDocument();
  const { solver } = doc;

  /** Less cash than this shows as 0.00%. */
  const LEAST_CASH = 5e-5;

  let name = $state(untrack(() => start.name));
  let weights = $state.raw(untrack(() => start.weights ?? {}));
  let goal = $state.raw(untrack(() => start.goal));
  let pasteError = $state<string>();

  const names = $derived(measureNames(isActive(doc.portfolio), statedMeasure(doc.portfolio)));
  const labels = $derived<Record<Goal["type"], string>>({
    "min-risk": names.minimum,
    "max-sharpe": names.maximum,
    "target-return": "Target return",
    "target-risk": `Target ${names.riskLabel}`,
    utility: "Utility",
    "risk-parity": "Risk parity",
    hrp: "Hierarchical risk parity",
  });
  const options = $derived(Object.entries(labels).map(([type, label]) => ({ value: type as Goal["type"], label })));
  const error = $derived(
    nameFault(
      name.trim(),
      takenNames(doc.portfolio).filter((taken) => taken !== old),
    ),
  );
  const total = $derived(Object.values(weights).reduce((sum, weight) => sum + weight, 0));
  const oldWeights = $derived(solver.analysis?.oldWeights);

  function switchTo(type: Goal["type"]) {
    const here = solver.analysis?.picture?.bestSharpe ?? solver.analysis?.picture?.leastRisk;
    if (type === "target-return") goal = { type, value: Math.floor(1e3 * (here?.return ?? 0.05)) / 1e3 };
    else if (type === "target-risk") goal = { type, value: Math.ceil(1e3 * (here?.risk ?? 0.1)) / 1e3 };
    else goal = type === "utility" ? { type, value: 3 } : { type };
  }

  function paste(event: ClipboardEvent) {
    const read = pastedWeights(event.clipboardData?.getData("text/plain") ?? "", solver.assets);
    if (!read || goal) return;
    event.preventDefault();
    event.stopPropagation();
    pasteError = "error" in read ? read.error : undefined;
    if ("weights" in read) weights = read.weights;
  }

  function save() {
    putCandidate(doc, goal ? { name: name.trim(), goal } : { name: name.trim(), weights }, old);
    onclose();
  }
</script>

<svelte:document onpastecapture={paste} />

<Dialog title={old === undefined ? "Add a candidate" : "Edit the candidate"} size={goal ? "small" : "medium"} {onclose}>
  <TextField label="Name" value={name} {error} oninput={(text) => (name = text)} />
  {#if goal}
    <Select
      label="Goal"
      hint="It is solved under the portfolio's limits and costs, and follows them as they change."
      value={goal.type}
      {options}
      onchange={switchTo}
    />
    {#if "value" in goal}
      {@const given = goal}
      <NumberField
        label={goal.type === "utility" ? "Risk aversion" : goal.type === "target-risk" ? names.risk : names.return}
        unit={goal.type === "utility" ? undefined : "%"}
        min={goal.type === "target-return" ? undefined : 0}
        step={0.5}
        required
        value={goal.value}
        onchange={(value) => (goal = { ...given, value: value! })}
      />
    {/if}
  {:else}
    <div class="row">
      <p class="grow muted">Type, or paste names and weights from a spreadsheet.</p>
      <Button
        onclick={() =>
          (weights = weightsByName(
            solver.assets,
            solver.assets.map(() => 1 / solver.assets.length),
          ))}
      >
        Equal weights
      </Button>
      <Button
        disabled={!oldWeights?.some(Boolean)}
        onclick={() => (weights = weightsByName(solver.assets, oldWeights!))}
      >
        Today's weights
      </Button>
    </div>
    {#if pasteError}<Notice kind="error" message={pasteError} />{/if}
    <AssetNumbers
      label="The candidate's weights"
      numbers={[
        {
          key: "weight",
          label: "Weight",
          unit: "%",
          min: -10,
          max: 10,
          fallback: 0,
          value: (asset) => ownValue(weights, asset),
        },
      ]}
      named={Object.keys(weights)}
      onedit={(edits) => (weights = edited(weights, edits))}
    />
  {/if}
  {#snippet footer()}
    <p class="grow" role="status">
      {#if !goal}
        The weights add up to <strong>{percent(total)}</strong>.
        {#if total !== 0 && Math.abs(1 - total) >= LEAST_CASH}The rest is {total < 1 ? "cash" : "a loan"}.{/if}
      {/if}
    </p>
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!!error} onclick={save}>{old === undefined ? "Add" : "Save"}</Button>
  {/snippet}
</Dialog>
