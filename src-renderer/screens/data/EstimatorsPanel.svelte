<script lang="ts">
  import NumberField from "../../components/NumberField.svelte";
  import Panel from "../../components/Panel.svelte";
  import Choice from "./Choice.svelte";
  import type { DataState } from "./shared/state.svelte.ts";

  let { data }: { data: DataState } = $props();
  const { settings } = $derived(data);
</script>

<Panel
  title="Estimators"
  help="Shrinkage mixes a noisy estimate with a plain, stable one. The share of the plain one is fitted to the data."
>
  {#if settings.blackLitterman}
    <p class="small muted">Expected returns come from the market and your views.</p>
  {:else}
    <Choice {data} key="mean" label="Expected returns" shrinkage={data.summary.value?.meanShrinkage} />
  {/if}
  <Choice
    {data}
    key="covariance"
    label="Covariance"
    help="How much each asset moves, and how the assets move together."
    shrinkage={data.summary.value?.shrinkage}
  />
  {#if settings.mean === "ewma" || settings.covariance === "ewma"}
    <NumberField
      label="Half-life"
      help="A return this many observations old counts half as much as the latest."
      inline
      value={settings.halfLife}
      placeholder={126}
      above={0}
      error={data.errorAt("halfLife")}
      onchange={(value) => data.set("halfLife", value, "Change the half-life")}
    />
  {/if}
</Panel>
