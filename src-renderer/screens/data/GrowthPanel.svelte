<script lang="ts">
  import { untrack } from "svelte";
  import Chart from "../../charts/Chart.svelte";
  import { timeChart, timeTable } from "../../charts/time-chart.ts";
  import { client, type Result } from "../../client.ts";
  import AssetPicker from "../../components/AssetPicker.svelte";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Panel from "../../components/Panel.svelte";
  import { counted, inCurrency, number } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { Job } from "../../state/job.svelte.ts";
  import type { DataState } from "./shared/state.svelte.ts";

  let { data }: { data: DataState } = $props();
  const doc = useDocument();
  const job = new Job<Result<"estimate.growth">>();
  const MOST_LINES = 12;

  let picked = $state.raw<string[] | null>(null);
  let picking = $state(false);
  const shown = $derived((picked ?? data.chosen).filter((asset) => data.known.includes(asset)).slice(0, MOST_LINES));
  const lines = $derived(job.value?.lines.map(({ asset, values }) => ({ label: asset, values })) ?? []);

  $effect(() => {
    const assets = shown;
    void [doc.datasetId, data.settings];
    if (assets.length > 0)
      untrack(() => job.run((options) => client.call("estimate.growth", { ...doc.inputs, assets }, options)));
  });
</script>

<Panel
  title={inCurrency("Growth of 1", job.value?.currency)}
  help="What 1 invested on an asset's first date grew to. On this scale, equal slopes are equal returns."
>
  {#snippet actions()}
    <Button size="small" onclick={() => (picking = true)}>
      Showing {shown.length} of {number(data.known.length, 0)}…
    </Button>
  {/snippet}
  {#if job.error || shown.length === 0}
    <p class="muted">{shown.length === 0 ? "No asset is ticked." : "These assets have no data on the chosen dates."}</p>
  {:else if job.value}
    {@const { dates } = job.value}
    <Chart
      label="Growth of 1 by asset"
      height={350}
      config={(theme) => timeChart(theme, dates, lines, "growth")}
      table={() => timeTable(dates, lines, "growth")}
    />
  {/if}
</Panel>

{#if picking}
  <Dialog title="Assets in the chart" onclose={() => (picking = false)}>
    <p class="muted">The chart shows the first {counted(MOST_LINES, "ticked asset")}. The estimate does not change.</p>
    <AssetPicker assets={data.known} selected={picked ?? shown} onchange={(assets) => (picked = assets)} />
    {#snippet footer()}<Button variant="primary" onclick={() => (picking = false)}>Done</Button>{/snippet}
  </Dialog>
{/if}
