<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import AssetPicker from "../../components/AssetPicker.svelte";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Menu from "../../components/Menu.svelte";
  import Panel from "../../components/Panel.svelte";
  import { pickFiles } from "../../files.ts";
  import { counted, date, number, someOf } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { toast } from "../../state/toasts.svelte.ts";
  import type { DataState } from "./shared/state.svelte.ts";
  import { NO_MOMENTS } from "./typed/moments.ts";

  interface Props {
    data: DataState;
    onfiles: (files: File[]) => void;
    onpaste: () => void;
    onfactors: () => void;
  }
  let { data, onfiles, onpaste, onfactors }: Props = $props();
  const doc = useDocument();
  let ticked = $state.raw<string[] | null>(null);

  const survey = $derived(data.survey.value);
  const names = $derived("prices" in data.data ? data.data.prices : []);

  function startOver(label: string, fresh: DataState["data"]) {
    doc.replace(label, { portfolio: { ...doc.portfolio, data: fresh, estimate: undefined }, datasetId: null });
    toast("The data and its settings were removed.", { action: { label: "Undo", run: doc.undoer() } });
  }

  function inOrder(names: string[]) {
    const chosen = new Set(names);
    return data.investable.filter((asset) => chosen.has(asset));
  }

  function choose(assets: string[]) {
    data.set("assets", assets.length === data.investable.length ? undefined : assets, "Choose the assets");
    ticked = null;
  }

  const items = $derived([
    { label: "Paste prices…", run: onpaste },
    {
      label: "Type in means and risks instead",
      disabled: !!data.typed && !data.typed.factors,
      run: () => startOver("Type in the estimates", NO_MOMENTS),
    },
    { label: "Import a factor model…", run: onfactors },
    { label: "Remove the data", danger: true, run: () => startOver("Remove the data", { prices: [] }) },
  ]);
</script>

<Panel title="Source">
  {#snippet actions()}
    <Button size="small" icon={Plus} onclick={async () => onfiles(await pickFiles({ multiple: true }))}>
      {data.typed ? "Use prices…" : "Add prices…"}
    </Button>
    <Menu label="More about the data" size="small" {items} />
  {/snippet}
  {#if data.typed?.factors}
    <p class="small muted">An annual model of {counted(data.typed.factors.names.length, "factor")}, used as given.</p>
  {:else if data.typed}
    <p class="small muted">Annual means and risks, typed in and used as given.</p>
  {:else}
    <div>
      <p class="truncate" title={names.join("\n")}>
        {names.length > 2 ? counted(names.length, "file") : names.join(", ")}
      </p>
      {#if survey}
        <p class="small muted">
          {survey.kind === "prices" ? "Prices" : "Returns"}, {date(survey.dates[0])} to {date(survey.dates.at(-1))}
        </p>
      {/if}
    </div>
    {#if data.survey.error}<JobStatus job={data.survey} />{/if}
  {/if}
  {#if data.known.length > 0}
    <div class="row spread">
      <span>
        {data.settings.assets ? `${number(data.chosen.length, 0)} of` : "All"}
        {counted(data.investable.length, "asset")}
      </span>
      <Button size="small" onclick={() => (ticked = inOrder(data.chosen))}>Choose assets…</Button>
    </div>
    {#if data.reserved.length > 0}
      <p class="small muted">Not held, as the benchmark, a factor or a rate: {someOf([...new Set(data.reserved)])}.</p>
    {/if}
  {/if}
</Panel>

{#if ticked}
  {@const selected = ticked}
  <Dialog title="Choose assets" onclose={() => (ticked = null)}>
    <AssetPicker assets={data.investable} {selected} onchange={(assets) => (ticked = assets)} />
    {#snippet footer()}
      <Button onclick={() => (ticked = null)}>Cancel</Button>
      <Button variant="primary" disabled={selected.length === 0} onclick={() => choose(selected)}>
        Use {counted(selected.length, "asset")}
      </Button>
    {/snippet}
  </Dialog>
{/if}
