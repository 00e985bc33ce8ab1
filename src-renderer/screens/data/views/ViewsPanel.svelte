<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Chart from "../../../charts/Chart.svelte";
  import Button from "../../../components/Button.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { Column } from "../../../components/grid/types.ts";
  import NumberField from "../../../components/NumberField.svelte";
  import Panel from "../../../components/Panel.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import { percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { assetColumn, edited, typedPercentColumn, type ByAsset } from "../shared/asset-numbers.ts";
  import type { DataState } from "../shared/state.svelte.ts";
  import { MOST_BARS, priorChart, type Belief } from "./prior-chart.ts";
  import { weightsOf, type BlackLitterman, type View } from "./sentence.ts";
  import ViewSentence from "./ViewSentence.svelte";

  let { data }: { data: DataState } = $props();
  const doc = useDocument();

  const model = $derived(data.settings.blackLitterman);
  const fromMarket = $derived(data.prior === "market");
  const PRIORS = $derived([
    { value: "estimates", label: data.typed ? "Your typed returns" : "Your estimates" },
    { value: "market", label: "Market equilibrium" },
  ]);
  const views = $derived(model?.views ?? []);
  const beliefs: Belief[] = $derived.by(() => {
    const { assets = [], prior, beforeOverrides, mean } = data.summary.value ?? {};
    const rows = new Map(assets.map((asset, index) => [asset, index]));
    const at = (values: Float64Array | undefined, asset: string) => (prior && values?.[rows.get(asset) ?? -1]) ?? NaN;
    return data.chosen.map((asset) => ({
      asset,
      prior: at(prior, asset),
      posterior: at(beforeOverrides ?? mean, asset),
    }));
  });
  const columns: Column<Belief>[] = $derived([
    assetColumn,
    ...(fromMarket
      ? [typedPercentColumn("Market", "The asset's share of the market, or of your neutral portfolio", model?.market)]
      : []),
    ...(["Prior", "Posterior"] as const).map((label) => {
      const sort = (belief: Belief) => (label === "Prior" ? belief.prior : belief.posterior);
      return { key: label, label, numeric: true, width: 72, sort, text: (belief: Belief) => percent(sort(belief)) };
    }),
  ]);

  const equalWeights = (): ByAsset => Object.fromEntries(data.chosen.map((asset) => [asset, 1 / data.chosen.length]));
  /** Today's holdings without their cash, where there are any. */
  const held: ByAsset | null = $derived.by(() => {
    const { assets = [], oldWeights = new Float64Array() } = doc.solver.analysis ?? {};
    const total = oldWeights.reduce((sum, weight) => sum + weight, 0);
    return total > 0 ? Object.fromEntries(assets.map((asset, index) => [asset, oldWeights[index] / total])) : null;
  });

  function change(label: string, changes: Partial<BlackLitterman>) {
    data.set("blackLitterman", { ...model, ...changes }, label);
  }

  function addView() {
    const view: View = { weights: weightsOf({ asset: data.chosen[0], rival: data.chosen[1] }), return: 0.02 };
    change("Add a view", { views: [...views, view] });
  }

  function choosePrior(prior: string) {
    const market = prior === "market" ? (model?.market ?? held ?? equalWeights()) : undefined;
    change("Change the prior", { prior: undefined, market, riskAversion: market && model?.riskAversion });
  }

  const setMarket = (market: ByAsset) => change("Change the market weights", { market });
</script>

<Panel
  title="Views"
  help="Black-Litterman starts from a prior and tilts it towards your views. The prior is your own expected returns, or those that would make the market's weights optimal."
  stale={!!model && data.stale}
>
  {#snippet actions()}
    {#if model}
      <Button
        variant="ghost"
        size="small"
        onclick={() => data.set("blackLitterman", undefined, "Turn off Black-Litterman")}
      >
        Turn off
      </Button>
    {/if}
    <Button size="small" icon={Plus} onclick={addView}>Add a view</Button>
  {/snippet}
  {#if !model}
    <p class="muted">
      Bring your own opinions, such as “A will beat B by 2%, 50% sure”. Black-Litterman blends them with the expected
      returns above, or with those that the market implies.
    </p>
  {:else}
    {#each views as view, index (index)}
      <ViewSentence
        name="View {index + 1}"
        {view}
        assets={data.chosen}
        error={data.errorAt("blackLitterman", "views", index)}
        onchange={(next) =>
          change(next ? "Change a view" : "Remove a view", {
            views: next ? views.with(index, next) : views.toSpliced(index, 1),
          })}
      />
    {:else}
      <p class="muted">With no view, the expected returns are the prior.</p>
    {/each}
    <div class="beliefs">
      <div class="stack">
        <div class="row">
          <span class="muted">Prior:</span>
          <Segmented
            label="Prior"
            value={fromMarket ? "market" : "estimates"}
            options={PRIORS}
            onchange={choosePrior}
          />
        </div>
        {#if fromMarket}
          <div class="row">
            <span class="muted">Market weights:</span>
            <Button size="small" onclick={() => setMarket(equalWeights())}>Equal</Button>
            <Button size="small" disabled={!held} onclick={() => held && setMarket(held)}>Today's holdings</Button>
          </div>
        {/if}
        <div class="grid">
          <DataGrid
            label={fromMarket ? "Market weights, prior and posterior" : "Prior and posterior"}
            rows={beliefs}
            {columns}
            maxRows={12}
            onedit={(edits) => setMarket(edited(model.market, data.chosen, edits))}
          />
        </div>
        {#if data.errorAt("blackLitterman", "market")}<p class="small negative">
            {data.errorAt("blackLitterman", "market")}
          </p>{/if}
        {#if fromMarket}
          <NumberField
            label="Risk aversion"
            help="The market's return over the risk-free rate, for each unit of its variance. A higher one raises the prior."
            inline
            step={0.5}
            above={0}
            value={model.riskAversion}
            placeholder={2.5}
            onchange={(riskAversion) => change("Change the risk aversion", { riskAversion })}
          />{/if}
      </div>
      <div class="stack">
        <Chart
          label="Prior against posterior expected returns"
          config={(theme) => priorChart(theme, beliefs, PRIORS[Number(fromMarket)].label)}
        />
        {#if beliefs.length > MOST_BARS}<p class="small muted">
            The {MOST_BARS} assets that your views move most.
          </p>{/if}
      </div>
    </div>
  {/if}
</Panel>

<style>
  .beliefs {
    display: grid;
    grid-template-columns: minmax(388px, 1fr) minmax(0, 1fr);
    gap: var(--space-4);
    margin-top: var(--space-1);
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
  .grid {
    border: 1px solid var(--border);
    border-radius: var(--radius);
    overflow: clip;
  }
  @container (width < 700px) {
    .beliefs {
      grid-template-columns: minmax(0, 1fr);
      grid-template-rows: auto 380px;
    }
  }
</style>
