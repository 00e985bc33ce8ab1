<script lang="ts">
  import ClipboardPaste from "@lucide/svelte/icons/clipboard-paste";
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import FileUp from "@lucide/svelte/icons/file-up";
  import type { HoldingsView } from "../../../src-solver/portfolio/problem/holdings-view.ts";
  import type { Portfolio } from "../../../src-solver/portfolio/problem/schema.ts";
  import Button from "../../components/Button.svelte";
  import FileDrop from "../../components/FileDrop.svelte";
  import Menu from "../../components/Menu.svelte";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";
  import Panel from "../../components/Panel.svelte";
  import { pickFiles } from "../../files.ts";
  import { counted, someOf } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { withFieldWords } from "../../state/field-words.ts";
  import { showHoldings } from "../../state/holdings-page.svelte.ts";
  import { navigation, onDroppedFiles } from "../../state/navigation.svelte.ts";
  import { toast, toastError } from "../../state/toasts.svelte.ts";
  import PasteDialog from "../import/PasteDialog.svelte";
  import { pastedFile, pastedTable } from "../import/sources.ts";
  import { applyCellEdits } from "./cell-edits.ts";
  import { passOnGroups } from "./groups.ts";
  import HoldingsImportDialog from "./HoldingsImportDialog.svelte";
  import HoldingsSummary from "./HoldingsSummary.svelte";
  import MatchDialog from "./MatchDialog.svelte";
  import { applyFates, hasHoldings, positionsOf, setHoldings, type Fate } from "./positions.ts";
  import PositionsGrid from "./PositionsGrid.svelte";

  let { view }: { view: HoldingsView | null } = $props();
  const doc = useDocument();

  /** Files waiting for their preview, which each gets in turn. */
  let files = $state.raw<File[]>([]);
  let dialog = $state<"paste" | "match">();
  let typing = $state(false);

  const assets = $derived(view?.investable ?? []);
  const positions = $derived(positionsOf(doc.portfolio));
  const missing = $derived(view?.unmatched.map(({ name }) => name) ?? []);
  const needsCurrencies = $derived(
    view?.problem?.code === "no-exchange-rate" || view?.problem?.field?.[0] === "currency",
  );

  onDroppedFiles((dropped) => (files = dropped));

  /** A table with headings or percentages needs the readers; plain cells go to the grid as they are. */
  function onpaste(event: ClipboardEvent) {
    const text = pastedTable(event);
    if (!text) return;
    const [firstRow] = text.trim().split(/[\r\n]/, 1);
    const needsReading = /\t/.test(firstRow)
      ? /^[^\t]*\p{L}[^\t]*\t\s*(?:\p{L}|[\d.,-]+ ?%)/u.test(firstRow)
      : /\p{L}.*[,; ]\d/u.test(text);
    if (document.activeElement?.closest("[role=grid]") && !needsReading) return;
    event.preventDefault();
    files = [pastedFile(text)];
  }

  function edit(label: string, change: (draft: Portfolio) => void): boolean {
    try {
      doc.edit(label, change);
      return true;
    } catch (error) {
      toastError(error);
      return false;
    }
  }

  function settle(draft: Portfolio, fates: Map<string, Fate>) {
    applyFates(draft, fates, (asset) => view?.holdings.find((holding) => holding.asset === asset)?.value);
    for (const [name, fate] of fates)
      if (!assets.includes(name)) passOnGroups(draft, name, typeof fate === "object" ? fate.asset : undefined);
  }

  function onfate(asset: string, fate: Fate) {
    const [label, done] =
      fate === "cash"
        ? [`Count ${asset} as cash`, `${asset} now counts as cash.`]
        : [`Remove ${asset}`, `Removed ${asset}.`];
    if (edit(label, (draft) => settle(draft, new Map([[asset, fate]]))))
      toast(done, { action: { label: "Undo", run: doc.undoer() } });
  }

  const menu = $derived([
    {
      label: "List every asset in the data",
      disabled: assets.length === 0,
      run: () =>
        edit("List every asset", (draft) => setHoldings(draft, [...positions, ...assets.map((asset) => ({ asset }))])),
    },
    {
      label: "Use the data's last prices",
      disabled: doc.datasetId === null || !positions.some(({ price }) => price),
      run: () =>
        edit("Use the last prices", (draft) =>
          setHoldings(
            draft,
            positions.map((each) => (assets.includes(each.asset) ? { ...each, price: undefined } : each)),
          ),
        ),
    },
    ...Object.keys(doc.portfolio.currency?.rates ?? {}).map((code) => ({
      label: `Add cash in ${code}`,
      disabled: doc.portfolio.holdings?.balances?.[code] !== undefined,
      run: () => doc.set(["holdings", "balances", code], 0, "Change the cash"),
    })),
    {
      label: "Clear the holdings",
      danger: true,
      separated: true,
      run: () => doc.set(["holdings"], undefined, "Clear the holdings"),
    },
  ]);
</script>

<svelte:window onpastecapture={onpaste} />

{#if positions.length === 0 && !hasHoldings(doc.portfolio) && !typing}
  <FileDrop title="Drop a broker's export here" onfiles={(chosen) => (files = chosen)}>
    Say what you hold today, as shares, values or weights, and get the trades that take you from there. With no
    holdings, the portfolio is built from cash.
    {#snippet actions()}
      <Button onclick={() => (dialog = "paste")}>Paste cells…</Button>
      <Button onclick={() => (typing = true)}>Type them in</Button>
    {/snippet}
  </FileDrop>
{:else}
  <HoldingsSummary {view} />
  {#if !doc.hasData}
    <Notice kind="info" message="The positions get their prices and weights once the portfolio has data.">
      {#snippet actions()}<Button size="small" onclick={() => navigation.show("data")}>Add data</Button>{/snippet}
    </Notice>
  {:else if missing.length > 0}
    <Notice message="{counted(missing.length, 'position has', 'positions have')} no data: {someOf(missing)}.">
      {#snippet actions()}
        <Button size="small" onclick={() => (dialog = "match")}>Match names…</Button>
        <Button size="small" onclick={() => navigation.show("data")}>Add their prices</Button>
      {/snippet}
    </Notice>
  {/if}
  {#if view?.problem && view.problem.field?.at(-1) !== "cash"}
    <Notice kind="error" message={withFieldWords(view.problem.message)} fixes={view.problem.fixes}>
      {#snippet actions()}
        {#if needsCurrencies}<Button size="small" onclick={() => showHoldings("currencies")}>
            Set the currencies
          </Button>{/if}
      {/snippet}
    </Notice>
  {/if}
  <Notices notices={view?.warnings ?? []} />
  <Panel
    title="Positions"
    help="Type shares, a value or a weight; the faint figures follow from it. Cells paste from a spreadsheet."
    flush
    grow
  >
    {#snippet actions()}
      <Button size="small" icon={FileUp} onclick={async () => (files = await pickFiles())}>Import…</Button>
      <Button size="small" icon={ClipboardPaste} onclick={() => (dialog = "paste")}>Paste…</Button>
      <Menu label="More actions on the holdings" icon={Ellipsis} variant="ghost" size="small" items={menu} />
    {/snippet}
    <PositionsGrid
      {view}
      onedit={(edits) => edit("Change the holdings", (draft) => applyCellEdits(draft, edits, assets, view?.holdings))}
      {onfate}
    />
  </Panel>
{/if}

{#if files.length > 0 && view}
  {#key files[0]}<HoldingsImportDialog file={files[0]} {assets} onclose={() => (files = files.slice(1))} />{/key}
{:else if dialog === "paste"}
  <PasteDialog kind="holdings" onfile={(file) => (files = [file])} onclose={() => (dialog = undefined)} />
{:else if dialog === "match" && view}
  <MatchDialog
    {view}
    onapply={(fates) => doc.edit("Match names", (draft) => settle(draft, fates))}
    onclose={() => (dialog = undefined)}
  />
{/if}
