<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import Button from "../../../components/Button.svelte";
  import NumberField from "../../../components/NumberField.svelte";
  import Select from "../../../components/Select.svelte";
  import { mixText, subjectsOf, weightsOf, type Subjects, type View } from "./sentence.ts";

  interface Props {
    name: string;
    view: View;
    assets: readonly string[];
    error?: string;
    /** Undefined removes the view. */
    onchange: (view: View | undefined) => void;
  }

  let { name, view, assets, error, onchange }: Props = $props();

  const subjects = $derived(subjectsOf(view));
  const verbs = $derived([
    { value: false, label: "will return" },
    ...(assets.length > 1 ? [{ value: true, label: "will beat" }] : []),
  ]);
  const optionsWith = (asset: string) =>
    (assets.includes(asset) ? assets : [asset, ...assets]).map((value) => ({ value, label: value }));

  /** Choosing the asset that stands on the other side swaps the two. */
  function choose(next: Subjects) {
    const swapped = { asset: subjects?.rival ?? next.asset, rival: subjects?.asset };
    onchange({ ...view, weights: weightsOf(next.asset === next.rival ? swapped : next) });
  }
</script>

<div class="row" role="group" aria-label={name}>
  {#if subjects}
    {@const { asset, rival } = subjects}
    <div class="asset">
      <Select
        label="Asset"
        hideLabel
        value={asset}
        options={optionsWith(asset)}
        onchange={(value) => choose({ asset: value, rival })}
      />
    </div>
    <div class="verb">
      <Select
        label="Kind of view"
        hideLabel
        value={rival !== undefined}
        options={verbs}
        onchange={(relative) =>
          choose({ asset, rival: relative ? assets.find((other) => other !== asset) : undefined })}
      />
    </div>
    {#if rival !== undefined}
      <div class="asset">
        <Select
          label="Other asset"
          hideLabel
          value={rival}
          options={optionsWith(rival)}
          onchange={(value) => choose({ asset, rival: value })}
        />
      </div>
      <span>by</span>
    {/if}
  {:else}
    <span>The mix {mixText(view)} will return</span>
  {/if}
  <div class="amount">
    <NumberField
      label="Return a year"
      hideLabel
      unit="%"
      required
      step={0.5}
      value={view.return}
      onchange={(value) => onchange({ ...view, return: value ?? 0 })}
    />
  </div>
  <span>a year,</span>
  <div class="amount">
    <NumberField
      label="Confidence"
      hideLabel
      unit="%"
      above={0}
      max={1}
      step={5}
      value={view.confidence ?? 0.5}
      onchange={(confidence) => onchange({ ...view, confidence })}
    />
  </div>
  <span>sure</span>
  <Button
    variant="ghost"
    size="small"
    icon={X}
    label="Remove {name.toLowerCase()}"
    onclick={() => onchange(undefined)}
  />
</div>
{#if error}<p class="small negative" role="alert">{error}</p>{/if}

<style>
  .row {
    gap: 6px;
  }
  .asset {
    flex: 1 1 120px;
    max-width: 180px;
  }
  .verb {
    width: 104px;
  }
  .amount {
    width: 68px;
  }
</style>
