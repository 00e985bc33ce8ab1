<script lang="ts">
  import { onMount, untrack } from "svelte";
  import type { SeriesOutline } from "../../../src-solver/data/preview/preview.ts";
  import Button from "../../components/Button.svelte";
  import Checkbox from "../../components/Checkbox.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";
  import Segmented from "../../components/Segmented.svelte";
  import Select from "../../components/Select.svelte";
  import TextField from "../../components/TextField.svelte";
  import { counted, date, editable, percent } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { toastError } from "../../state/toasts.svelte.ts";
  import CellsTable from "./CellsTable.svelte";
  import ConfirmButton from "./ConfirmButton.svelte";
  import Obstacle from "./Obstacle.svelte";
  import { PriceImport, type Destination } from "./price-import.svelte.ts";
  import ReadSettings from "./ReadSettings.svelte";
  import { inWindowWords, noticesInWindowWords } from "./sources.ts";

  let { files, onclose }: { files: File[]; onclose: () => void } = $props();
  const doc = useDocument();
  const flow = untrack(() => new PriceImport(doc, files));

  const preview = $derived(flow.preview.value);
  const file = $derived(preview?.files[flow.shown]);
  const offer = $derived(preview?.warnings.find(({ fixes }) => fixes?.length));
  const warnings = $derived(
    noticesInWindowWords(
      [...(preview?.files.flatMap((each) => each.warnings) ?? []), ...(preview?.warnings ?? [])].filter(
        (warning) => warning !== offer,
      ),
    ),
  );
  const destinations: { value: Destination; label: string }[] = [
    ...(doc.datasetId ? [{ value: "add" as const, label: "Add to the current data" }] : []),
    { value: "replace", label: doc.datasetId ? "Replace it" : "Replace the typed figures" },
    { value: "new", label: "Start a new portfolio" },
  ];

  const extent = ({ assets, dateCount, from, to }: SeriesOutline) =>
    `${counted(assets.length, "asset")}, ${counted(dateCount, "date")}, ${date(from)} to ${date(to)}`;
  const figure = (value: number, { kind }: SeriesOutline) =>
    kind === "returns" ? percent(value) : editable(value, undefined, 8) || "–";

  onMount(() => {
    void flow.refresh();
    return () => flow.cancel();
  });

  async function confirm() {
    if (await flow.confirm()) onclose();
  }
</script>

<Dialog
  title={files.length === 1 ? `Import ${files[0].name}` : `Import ${files.length} price files`}
  size="large"
  {onclose}
>
  {#if doc.hasData || files.length > 1}
    <div class="row spread">
      {#if doc.hasData}
        <Segmented
          label="Where the prices go"
          value={flow.destination}
          options={destinations}
          onchange={(to) => flow.sendTo(to)}
        />
      {/if}
      {#if preview && files.length > 1}
        <div class="row">
          {#if flow.alike.length > 1}
            <span class="small muted">Corrections apply to the {flow.alike.length} files with these headings.</span>
          {/if}
          <Select
            label="File"
            hideLabel
            value={flow.shown}
            options={preview.files.map(({ name, obstacle }, value) => ({
              value,
              label: obstacle ? `${name} (not read)` : name,
            }))}
            onchange={(index) => (flow.shown = index)}
          />
        </div>
      {/if}
    </div>
  {/if}

  <JobStatus job={flow.preview} phase="Reading" />
  <JobStatus job={flow.saving} phase="Importing" />
  {#if flow.preview.cancelled}
    <Notice kind="info" message="Reading was cancelled, and nothing has changed.">
      {#snippet actions()}<Button size="small" onclick={() => flow.refresh()}>Read again</Button>{/snippet}
    </Notice>
  {/if}

  {#if preview && file}
    {#if file.obstacle}
      <Obstacle obstacle={file.obstacle} onanswer={(options) => flow.correct(options)} />
    {:else if preview.obstacle}
      <Obstacle
        obstacle={preview.obstacle}
        subject="Largest differences"
        onanswer={({ overlap }) => flow.settleOverlap(overlap)}
      />
    {/if}
    {#if offer?.fixes}
      {@const [fix] = offer.fixes}
      <Notice message={inWindowWords(offer.message)}>
        <Checkbox
          label={fix.label}
          checked={!!flow.resampling}
          onchange={(checked) => (flow.resampling = checked ? fix : undefined)}
        />
      </Notice>
    {/if}
    <Notices notices={warnings} most={2} />
    {#if file.firstRows.length > 0 || file.sheets.length > 0}
      <ReadSettings
        kind="prices"
        {file}
        options={flow.corrections[flow.shown].options}
        onchange={(options) => flow.correct(options)}
        isRemembered={flow.memory.isUsed}
        onreset={() => flow.reset()}
      >
        {#if file.outline?.assets.length === 1}
          <TextField
            label="Name of the asset"
            value={file.outline.assets[0]}
            onchange={(name) => flow.nameAsset(name)}
          />
        {/if}
      </ReadSettings>
      <div class="columns">
        <CellsTable caption="In the file" rows={file.firstRows} />
        {#if file.outline}
          {@const { outline } = file}
          <CellsTable
            caption="As read, oldest first"
            note={files.length > 1 || flow.destination === "add" ? extent(outline) : undefined}
            head={["Date", ...outline.assets.slice(0, outline.firstRows[0].values.length)]}
            rows={outline.firstRows.map((row) => [
              date(row.date),
              ...row.values.map((value) => figure(value, outline)),
            ])}
          />
        {/if}
      </div>
    {/if}
  {/if}

  {#snippet footer()}
    <span class="grow muted" role="status">
      {#if flow.isReady && preview?.outline}{flow.destination === "add" ? "With the current data: " : ""}{extent(
          preview.outline,
        )}{/if}
    </span>
    <Button onclick={onclose}>Cancel</Button>
    <ConfirmButton ready={flow.isReady && !flow.saving.running} onclick={() => confirm().catch(toastError)} />
  {/snippet}
</Dialog>
