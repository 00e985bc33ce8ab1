<script lang="ts">
  import ClipboardPaste from "@lucide/svelte/icons/clipboard-paste";
  import Keyboard from "@lucide/svelte/icons/keyboard";
  import Layers from "@lucide/svelte/icons/layers";
  import Button from "../../components/Button.svelte";
  import FileDrop from "../../components/FileDrop.svelte";
  import { useDocument } from "../../state/document.svelte.ts";
  import { onDroppedFiles } from "../../state/navigation.svelte.ts";
  import PasteDialog from "../import/PasteDialog.svelte";
  import PriceImport from "../import/PriceImport.svelte";
  import AssetsPanel from "./AssetsPanel.svelte";
  import CorrelationPanel from "./CorrelationPanel.svelte";
  import CoveragePanel from "./CoveragePanel.svelte";
  import DataNotices from "./DataNotices.svelte";
  import EstimatorsPanel from "./EstimatorsPanel.svelte";
  import FactorImportDialog from "./factors/FactorImportDialog.svelte";
  import LoadingsPanel from "./factors/LoadingsPanel.svelte";
  import GrowthPanel from "./GrowthPanel.svelte";
  import ReviewPanel from "./ReviewPanel.svelte";
  import SourcePanel from "./SourcePanel.svelte";
  import { DataState } from "./shared/state.svelte.ts";
  import { NO_MOMENTS } from "./typed/moments.ts";
  import TypedPanel from "./typed/TypedPanel.svelte";
  import ViewsPanel from "./views/ViewsPanel.svelte";
  import WindowPanel from "./WindowPanel.svelte";

  const doc = useDocument();
  const data = new DataState(doc);
  let files = $state.raw<File[]>([]);
  let pasting = $state(false);
  let importingFactors = $state(false);
  onDroppedFiles((dropped) => (files = dropped));

  const summary = $derived(doc.hasData ? data.summary.value : null);
  const survey = $derived(data.typed ? null : data.survey.value);
</script>

<PriceImport bind:files />
{#if pasting}<PasteDialog kind="prices" onfile={(file) => (files = [file])} onclose={() => (pasting = false)} />{/if}
{#if importingFactors}<FactorImportDialog onclose={() => (importingFactors = false)} />{/if}

{#if doc.hasData || data.typed}
  <div class="layout">
    <div class="page settings">
      <SourcePanel
        {data}
        onfactors={() => (importingFactors = true)}
        onpaste={() => (pasting = true)}
        onfiles={(chosen) => (files = chosen)}
      />
      {#if !data.typed}
        <WindowPanel {data} />
        <EstimatorsPanel {data} />
      {/if}
    </div>
    <div class="page results">
      {#if doc.datasetId !== null}<ReviewPanel />{/if}
      {#if data.typed && !data.typed.factors}<TypedPanel moments={data.typed} />{/if}
      {#if doc.hasData}<DataNotices {data} />{/if}
      {#if summary}
        <div class="pair">
          <AssetsPanel {data} {summary} />
          <CorrelationPanel {data} total={summary.assets.length} />
        </div>
      {/if}
      {#if summary?.factors}<LoadingsPanel {summary} model={summary.factors} stale={data.stale} />{/if}
      {#if survey}
        <div class="pair">
          <CoveragePanel {survey} {summary} />
          <GrowthPanel {data} />
        </div>
      {/if}
      {#if doc.hasData && data.chosen.length > 0}<ViewsPanel {data} />{/if}
    </div>
  </div>
{:else}
  <div class="page">
    <FileDrop title="Drop price files here" multiple onfiles={(chosen) => (files = chosen)}>
      CSV or Excel, one wide table or a file for each asset, just as they were exported. You see how they were read
      before anything is saved.
      {#snippet actions()}
        <Button icon={ClipboardPaste} onclick={() => (pasting = true)}>Paste prices…</Button>
        <Button icon={Keyboard} onclick={() => doc.set(["data"], NO_MOMENTS, "Type in the estimates")}>
          Type in means and risks
        </Button>
        <Button icon={Layers} onclick={() => (importingFactors = true)}>Import a factor model…</Button>
      {/snippet}
    </FileDrop>
  </div>
{/if}

<style>
  .layout {
    display: grid;
    grid-template-columns: 292px minmax(0, 1fr);
    grid-template-rows: minmax(0, 1fr);
    height: 100%;
  }
  .settings {
    padding-right: 0;
  }
  .results {
    container-type: inline-size;
  }
  .pair {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
  }
  @container (width >= 900px) {
    .pair {
      grid-template-columns: minmax(500px, 1fr) minmax(0, 1fr);
    }
  }
</style>
