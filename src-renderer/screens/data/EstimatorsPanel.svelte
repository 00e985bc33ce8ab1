<script lang="ts">
  import NumberField from "../../components/NumberField.svelte";
  import Panel from "../../components/Panel.svelte";
  import { percent } from "../../format.ts";
  import Choice from "./Choice.svelte";
  import FactorSettings, { defaultComponents } from "./factors/FactorSettings.svelte";
  import type { DataState } from "./shared/state.svelte.ts";

  let { data }: { data: DataState } = $props();

  const { settings, estimators } = $derived(data);
  const summary = $derived(data.stale ? null : data.summary.value);
  const parameterOf = (kind: "mean" | "covariance", name: string | undefined) =>
    estimators?.[kind].find(({ value }) => value === name)?.parameter;
  const parameters = $derived([parameterOf("mean", settings.mean), parameterOf("covariance", settings.covariance)]);

  function chooseCovariance(covariance: typeof settings.covariance) {
    const factors = parameterOf("covariance", covariance) === "factors" ? defaultComponents(data) : undefined;
    data.change({ covariance, factors }, "Change the covariance");
  }
</script>

{#snippet fitted(shrinkage: number | undefined)}
  {#if shrinkage !== undefined}
    <p class="small row spread"><span>Fitted shrinkage</span> <strong class="num">{percent(shrinkage, 1)}</strong></p>
  {/if}
{/snippet}

<Panel
  title="Estimators"
  help="Shrinkage mixes a noisy estimate with a plain, stable one. The share of the plain one is fitted to the data."
>
  {#if estimators}
    {#if data.prior === "market"}
      <p class="small muted">Expected returns come from the market equilibrium and your views.</p>
    {:else}
      <Choice
        label="Expected returns"
        options={estimators.mean}
        value={settings.mean}
        onchange={(mean) => data.set("mean", mean, "Change the expected returns")}
      />
      {@render fitted(summary?.meanShrinkage)}
    {/if}
    <Choice
      label="Covariance"
      help="How much each asset moves, and how the assets move together."
      options={estimators.covariance}
      value={settings.covariance}
      onchange={chooseCovariance}
    />
    {@render fitted(summary?.shrinkage)}
  {/if}
  {#if parameters.includes("factors")}<FactorSettings {data} />{/if}
  {#if parameters.includes("halfLife")}
    <NumberField
      label="Half-life"
      help="A return this many periods old counts half as much as the latest."
      inline
      value={settings.halfLife}
      placeholder={126}
      above={0}
      error={data.errorAt("halfLife")}
      onchange={(value) => data.set("halfLife", value, "Change the half-life")}
    />
  {/if}
</Panel>
