<script lang="ts">
  import type { CurrencyView } from "../../../src-solver/portfolio/problem/currency-view.ts";
  import type { HoldingsView } from "../../../src-solver/portfolio/problem/holdings-view.ts";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { CellEdit, Column } from "../../components/grid/types.ts";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";
  import Panel from "../../components/Panel.svelte";
  import Select from "../../components/Select.svelte";
  import { inCurrency, money, number, percent, someOf } from "../../format.ts";
  import { attributeOf, setAttributes } from "../../state/attributes.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { withFieldWords } from "../../state/field-words.ts";
  import { Job } from "../../state/job.svelte.ts";
  import { changeBase } from "./base-currency.ts";
  import RateRow from "./RateRow.svelte";

  let { holdings }: { holdings: HoldingsView } = $props();
  const doc = useDocument();
  const job = new Job<CurrencyView>();
  $effect(() => void job.run((options) => client.call("currencies.view", doc.inputs, options)));

  const COMMON = ["USD", "EUR", "GBP", "CHF", "JPY"];
  const view = $derived(job.value);
  const bases = $derived([
    ...new Set([view?.base ?? [], view?.codes ?? [], COMMON, Intl.supportedValuesOf("currency")].flat()),
  ]);
  const isOpen = $derived(view?.lines.some(({ isProposed }) => isProposed));
  const rateSeries = $derived(view?.lines.flatMap(({ rate }) => (typeof rate === "object" ? rate.series : [])) ?? []);
  const assets = $derived(holdings.assets.filter((asset) => !rateSeries.includes(asset)));
  const warnings = $derived(
    view?.warnings.map((notice) => ({ ...notice, message: withFieldWords(notice.message) })) ?? [],
  );

  function setBase(code: string) {
    if (code === "") doc.set(["currency"], undefined, "Remove the base currency");
    else if (view) doc.edit("Change the base currency", (draft) => changeBase(draft, code, assets, view));
  }

  function leaveOut(names: string[]) {
    const kept = (doc.portfolio.estimate?.assets ?? holdings.assets).filter((asset) => !names.includes(asset));
    doc.set(["estimate", "assets"], kept, "Leave out the exchange rates");
  }

  const currencyOf = (asset: string) => String(attributeOf(doc.portfolio.attributes, asset, "currency") ?? "");
  const columns: Column<string>[] = [
    { key: "asset", label: "Asset", text: (asset) => asset, sort: (asset) => asset },
    {
      key: "currency",
      label: "Quoted in",
      help: "The currency of the asset's prices, such as USD. GBp or GBX is pence.",
      editable: true,
      text: currencyOf,
      placeholder: () => view?.base ?? "",
      sort: currencyOf,
      validate: (text) =>
        /^(?:[a-z]{3,5})?$/i.test(text) ? undefined : "Type a currency's code, such as USD, or GBp for pence.",
    },
  ];

  function onedit(cells: CellEdit[]) {
    const code = (text: string) => (text === "GBp" || text === "ZAc" ? text : text.toUpperCase() || undefined);
    const edits = cells.map(({ row, text }) => ({ asset: assets[row], name: "currency", value: code(text) }));
    doc.edit("Change the currencies", (draft) => setAttributes(draft, edits));
  }
</script>

{#if job.error}<JobStatus {job} />{/if}
{#if view}
  {#if isOpen}
    <Notice kind="info" message="Check that each converted price looks right, then confirm its rate." />
  {:else if view.problem}
    <Notice kind="error" message={withFieldWords(view.problem.message)} fixes={view.problem.fixes} />
  {/if}
  {#if view.strayRates.length > 0 && !view.problem}
    <Notice message="Named like an exchange rate, but optimised as an asset: {someOf(view.strayRates)}.">
      {#snippet actions()}<Button size="small" onclick={() => leaveOut(view.strayRates)}>Leave out</Button>{/snippet}
    </Notice>
  {/if}
  <Notices notices={warnings} />
  <Panel title="Exchange rates" help="Prices are converted date by date before anything is estimated." flush>
    {#snippet actions()}
      <Select
        label="Base currency"
        inline
        value={view.base ?? ""}
        options={[{ value: "", label: "None" }, ...bases.map((code) => ({ value: code, label: code }))]}
        onchange={setBase}
      />
    {/snippet}
    {#if view.lines.length > 0}
      <table class="table rates">
        <thead>
          <tr>
            <th>Currency</th><th>Assets</th><th>Rate</th><th>Quoted as</th>
            <th class="num">Today</th><th class="num">Converted price</th>
            <th><span class="visually-hidden">Confirmation</span></th>
          </tr>
        </thead>
        <tbody>
          {#each view.lines as line (line.code)}<RateRow {line} {view} />{/each}
        </tbody>
      </table>
    {:else}
      <p class="muted">
        {view.base ? `Everything is in ${view.base}.` : "Choose the currency in which the portfolio is measured."} For assets
        that are quoted in another, type it below, and import its rate with the prices.
      </p>
    {/if}
  </Panel>
  <div class="columns grow">
    <Panel title="Currency of each asset" flush grow>
      <DataGrid label="Currency of each asset" rows={assets} {columns} {onedit} />
    </Panel>
    {#if holdings.exposures.length > 0}
      <Panel
        title="Exposure today"
        help="Positions and cash. To limit it, add a limit by currency under Optimise."
        flush
        grow
      >
        <table class="table">
          <thead>
            <tr>
              <th>Currency</th><th class="num">Local value</th><th class="num">{inCurrency("Value", view.base)}</th><th
                class="num"
              >
                Weight
              </th>
            </tr>
          </thead>
          <tbody>
            {#each holdings.exposures as { code, weight, value, localValue } (code)}
              <tr>
                <th scope="row">{code}</th>
                <td class="num">{money(localValue, code)}</td>
                <td class="num">{number(value)}</td>
                <td class="num">{percent(weight)}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Panel>
    {/if}
  </div>
{/if}

<style>
  p {
    padding: var(--space-3);
  }
  .columns {
    align-items: stretch;
    min-height: 220px;
  }
  .rates :is(th:nth-child(3), th:nth-child(4)) {
    width: 180px;
  }
</style>
