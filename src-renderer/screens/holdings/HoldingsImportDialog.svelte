<script lang="ts">
  import { onMount } from "svelte";
  import { SvelteMap } from "svelte/reactivity";
  import type { AnyOptions } from "../../../src-solver/data/read-options.ts";
  import type { Portfolio, Position } from "../../../src-solver/portfolio/problem/schema.ts";
  import { client, type Result } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";
  import Segmented from "../../components/Segmented.svelte";
  import { counted, editable, money, percent } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { Job } from "../../state/job.svelte.ts";
  import { asProblem } from "../../state/problem.ts";
  import CellsTable from "../import/CellsTable.svelte";
  import ConfirmButton from "../import/ConfirmButton.svelte";
  import Obstacle from "../import/Obstacle.svelte";
  import ReadSettings from "../import/ReadSettings.svelte";
  import { corrected } from "../import/settings.ts";
  import { loadFiles, noticesInWindowWords } from "../import/sources.ts";
  import NameMatches, { fatesOf } from "./NameMatches.svelte";
  import { applyFates, essentials, importHoldings, isHeld, positionsOf, type Fate } from "./positions.ts";

  /** `assets` are those of the portfolio's data. */
  let { file, assets, onclose }: { file: File; assets: string[]; onclose: () => void } = $props();
  const doc = useDocument();
  const job = new Job<Result<"holdings.read">>();
  const chosen = new SvelteMap<string, Fate | null>();
  const hasHoldings = positionsOf(doc.portfolio).some(isHeld) || !!doc.portfolio.holdings?.cash;
  const DESTINATIONS = [
    { value: false, label: "Replace the current holdings" },
    { value: true, label: "Add to them" },
  ];

  let corrections = $state.raw<AnyOptions>({});
  let adding = $state(false);
  let refusal = $state<string>();

  const preview = $derived(job.value);
  const holdings = $derived(preview?.holdings);
  const unmatched = $derived(assets.length > 0 ? (preview?.unmatched ?? []) : []);
  const total = $derived(holdings?.positions.reduce((sum, { value = NaN }) => sum + value, holdings.cash ?? 0));

  const shown = (value: number | undefined, show: (value: number) => string) =>
    value === undefined ? "" : show(value);
  const cells = ({ asset, shares, price, value, weight }: Position) => [
    asset,
    editable(shares),
    shown(price, (each) => editable(each, undefined, 8)),
    shown(value, money),
    shown(weight, percent),
  ];

  function read(change: AnyOptions = {}) {
    corrections = corrected(corrections, change);
    void job.run(async (options) =>
      client.call("holdings.read", { file: (await loadFiles([file]))[0], options: corrections, assets }, options),
    );
  }

  onMount(() => {
    read();
    return () => job.cancel();
  });

  function confirm() {
    const imported: Portfolio = {
      data: { prices: [] },
      holdings: { positions: holdings?.positions.map(essentials), cash: holdings?.cash },
    };
    try {
      applyFates(imported, fatesOf(unmatched, chosen));
      doc.edit("Import holdings", (draft) =>
        importHoldings(draft, positionsOf(imported), imported.holdings?.cash ?? 0, adding),
      );
      onclose();
    } catch (error) {
      refusal = asProblem(error).message;
    }
  }
</script>

<Dialog title="Import {file.name}" size="large" {onclose}>
  {#if hasHoldings}
    <div class="row">
      <Segmented
        label="Where the positions go"
        value={adding}
        options={DESTINATIONS}
        onchange={(value) => (adding = value)}
      />
    </div>
  {/if}
  <JobStatus {job} phase="Reading" />
  {#if refusal}<Notice kind="error" message={refusal} />{/if}
  {#if preview}
    {#if preview.obstacle}<Obstacle obstacle={preview.obstacle} onanswer={read} />{/if}
    <Notices notices={noticesInWindowWords(preview.warnings)} />
    {#if holdings && unmatched.length > 0}
      <section>
        <h3>{counted(unmatched.length, "name is", "names are")} not in the price data</h3>
        <NameMatches {unmatched} positions={holdings.positions} {assets} {chosen} />
      </section>
    {/if}
    {#if preview.firstRows.length > 0 || preview.sheets.length > 0}
      <ReadSettings kind="holdings" file={preview} options={corrections} onchange={read} />
      <div class="columns">
        <CellsTable caption="In the file" rows={preview.firstRows} />
        {#if holdings}
          <CellsTable
            caption="As read"
            head={["Asset", "Shares", "Price", "Value", "Weight"]}
            rows={holdings.positions.slice(0, 200).map(cells)}
          />
        {/if}
      </div>
    {/if}
  {/if}
  {#snippet footer()}
    <span class="grow muted" role="status">
      {#if holdings}
        {counted(holdings.positions.length, "position")}{holdings.cash
          ? ` and ${money(holdings.cash)} in cash`
          : ""}{total ? `, worth ${money(total)} in all` : ""}
      {/if}
    </span>
    <Button onclick={onclose}>Cancel</Button>
    <ConfirmButton ready={!!holdings && !job.running && !job.error && !job.cancelled} onclick={confirm} />
  {/snippet}
</Dialog>
