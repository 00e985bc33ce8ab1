<script lang="ts">
  import { untrack } from "svelte";
  import AssetPicker from "../../../components/AssetPicker.svelte";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import { PLAUSIBLE } from "../../../components/number-rules.ts";
  import NumberField from "../../../components/NumberField.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { ownValue } from "../../../state/paths.ts";
  import { edited } from "./asset-columns.ts";
  import AssetNumbers from "./AssetNumbers.svelte";

  /** Edits the group at `index`, or adds one if there is none. */
  let { index, onclose }: { index: number; onclose: () => void } = $props();
  const doc = useDocument();

  const groups = doc.portfolio.limits?.groups ?? [];
  const original = untrack(() => groups.at(index));

  let name = $state(original?.name ?? "");
  let weighted = $state(original?.weights !== undefined);
  let assets = $state.raw(original?.assets ?? []);
  let weights = $state.raw(original?.weights ?? {});
  let min = $state(original?.min);
  let max = $state(original?.max);
  let tried = $state(false);

  // A member that the group already has may be in the data without being optimised.
  const choices = $derived([...new Set([...doc.solver.assets, ...(original?.assets ?? [])])]);
  let unknown = $state.raw<string[]>([]);
  const unit = $derived(weighted ? undefined : "%");
  const plausible = $derived(weighted ? undefined : PLAUSIBLE.weight);
  const mistakes = $derived.by(() => {
    const taken = groups.some((group) => group !== original && group.name === name.trim());
    return {
      name: !name.trim() ? "Give the group a name." : taken ? "Another group has this name." : undefined,
      range: (min ?? -Infinity) > (max ?? Infinity) ? "This is below the minimum." : undefined,
      unknown: !weighted && unknown.length > 0 ? "Settle the unknown names first." : undefined,
      members: (weighted ? Object.keys(weights) : assets).length === 0 ? "Choose at least one asset." : undefined,
    };
  });

  function save() {
    tried = true;
    if (Object.values(mistakes).some(Boolean)) return;
    const range = { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
    const group = { name: name.trim(), ...(weighted ? { weights } : { assets }), ...range };
    doc.set(["limits", "groups", index], group, `${original ? "Change" : "Add"} the group “${group.name}”`);
    onclose();
  }

  function remove() {
    doc.set(["limits", "groups", index], undefined, `Remove the group “${original?.name}”`);
    onclose();
  }
</script>

<Dialog title={original ? "Edit the group" : "Add a group"} {onclose}>
  <div class="fields">
    <TextField label="Name" value={name} error={tried ? mistakes.name : undefined} oninput={(text) => (name = text)} />
    <NumberField label="Min" {unit} {plausible} placeholder="none" value={min} onchange={(value) => (min = value)} />
    <NumberField
      label="Max"
      {unit}
      {plausible}
      placeholder="none"
      value={max}
      error={mistakes.range}
      onchange={(value) => (max = value)}
    />
  </div>
  <div class="row">
    <Segmented
      label="Kind of group"
      value={weighted}
      options={[
        { value: false, label: "Sum of weights" },
        { value: true, label: "Weighted total" },
      ]}
      onchange={(value) => (weighted = value)}
    />
    <span class="small muted">
      {weighted ? "Each weight times a number, such as its beta or duration." : "Such as a sector or a region."}
    </span>
  </div>
  {#if weighted}
    <AssetNumbers
      label="Coefficients"
      numbers={[{ key: "coefficient", label: "Coefficient", fallback: 0, value: (asset) => ownValue(weights, asset) }]}
      named={Object.keys(weights)}
      onedit={(edits) => (weights = edited(weights, edits))}
    />
  {:else}
    <AssetPicker assets={choices} selected={assets} bind:unknown onchange={(ticked) => (assets = ticked)} />
  {/if}
  {#snippet footer()}
    {#if original}<Button variant="danger" onclick={remove}>Remove the group</Button>{/if}
    <p class="grow small negative" role="alert">{tried ? (mistakes.unknown ?? mistakes.members) : ""}</p>
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" onclick={save}>{original ? "Save" : "Add"}</Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: 1fr 110px 110px;
    gap: var(--space-3);
  }
</style>
