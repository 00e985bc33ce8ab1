<script lang="ts">
  import type { AssetLine, Order, Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
  import Badge from "../../components/Badge.svelte";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { CellEdit, Column } from "../../components/grid/types.ts";
  import { readNumber } from "../../components/number-rules.ts";
  import { date, editable, inCurrency, money, number, percent, signed, signedPercent } from "../../format.ts";

  interface Props {
    proposal: Proposal;
    /** Makes the prices editable. An undefined price goes back to the data's last one. */
    onprices?: (prices: Map<string, number | undefined>) => void;
    /** Lets orders be unticked or typed over. An undefined quantity is left to the optimiser again. */
    onfix?: (quantities: Map<string, number | undefined>) => void;
  }

  let { proposal, onprices, onfix }: Props = $props();

  type Row = AssetLine & { order?: Order };

  const PRICE_RULES = { above: 0 };
  const side = ({ order }: Row) => (!order ? "" : order.weight < 0 ? "Sell" : "Buy");
  const rank = (row: Row) => ["Sell", "Buy", ""].indexOf(side(row));
  const size = ({ order }: Row) => Math.abs(order?.weight ?? 0);
  const decimalsOf = (value: number, most: number) => value.toFixed(most).replace(/^.*\.|0+$/g, "").length;

  /** While the grid has the focus its rows keep their places, or a new solve could send a price to another asset. */
  let pinned = $state.raw<Map<string, number>>();

  const rows: Row[] = $derived.by(() => {
    const orders = new Map(proposal.orders.map((order) => [order.asset, order]));
    const place = ({ asset }: Row) => pinned?.get(asset) ?? pinned?.size ?? 0;
    return proposal.assets
      .filter(({ asset, weight, fixed }) => Object.values(weight).some(Boolean) || fixed || pinned?.has(asset))
      .map((line) => ({ ...line, order: orders.get(line.asset) }))
      .sort((a, b) => place(a) - place(b) || rank(a) - rank(b) || size(b) - size(a));
  });

  /** A column has one number of decimals, so that its points line up. A small price keeps four digits. */
  const shareDecimals = $derived(Math.max(0, ...rows.map(({ order }) => decimalsOf(order?.shares ?? 0, 9))));
  const priceDecimals = $derived(
    Math.max(
      2,
      ...rows.map(({ price }) =>
        price ? decimalsOf(price, Math.min(12, Math.max(2, 3 - Math.floor(Math.log10(price))))) : 0,
      ),
    ),
  );

  function onfocusin() {
    pinned ??= new Map(rows.map(({ asset }, index) => [asset, index]));
  }

  function onfocusout({ currentTarget: frame }: FocusEvent & { currentTarget: HTMLElement }) {
    // The focus is nowhere for a moment as it passes from a cell's editor back to the grid.
    setTimeout(() => frame.contains(document.activeElement) || (pinned = undefined));
  }

  function figure(
    key: string,
    label: string,
    value: (row: Row) => number | null | undefined,
    show: (value: number) => string,
  ): Column<Row> {
    const text = (row: Row) => (typeof value(row) === "number" ? show(value(row)!) : "");
    return { key, label, numeric: true, sort: value, text, width: 72 };
  }

  const foreign = $derived(rows.some(({ currency }) => currency !== undefined && currency !== proposal.currency));

  const inMoney: Column<Row>[] = $derived([
    {
      ...figure(
        "shares",
        "Shares",
        ({ order }) => order?.shares,
        (count) => signed(count, shareDecimals),
      ),
      width: 96,
      editable: !!onfix,
      editText: ({ order }) => editable(order?.shares ?? null),
      validate: (text) => readNumber(text, {}).error,
    },
    {
      ...figure(
        "price",
        "Price",
        ({ price }) => price,
        (price) => number(price, priceDecimals),
      ),
      width: 88,
      editable: !!onprices,
      editText: ({ price }) => editable(price),
      placeholder: () => "none",
      validate: (text) => readNumber(text, PRICE_RULES).error,
    },
    ...(foreign
      ? [{ key: "currency", label: "Currency", width: 76, grow: 0.5, text: ({ currency }: Row) => currency ?? "" }]
      : []),
    {
      key: "priceDate",
      label: "Price date",
      width: 104,
      grow: 1,
      text: ({ price, priceDate }) => (price === null ? "" : priceDate ? date(priceDate) : "as given"),
      sort: ({ priceDate }) => priceDate,
    },
    { ...figure("value", inCurrency("Value", proposal.currency), ({ order }) => order?.value, signed), width: 120 },
    { ...figure("cost", inCurrency("Cost", proposal.currency), ({ order }) => order?.cost, money), width: 84 },
  ]);

  const columns: Column<Row>[] = $derived([
    { key: "asset", label: "Asset", width: 150, grow: 3, text: ({ asset }) => asset, sort: ({ asset }) => asset },
    {
      key: "side",
      label: "Side",
      width: rows.some(({ fixed }) => fixed) ? 128 : 76,
      grow: 0.5,
      text: side,
      sort: rank,
      cell: sideCell,
    },
    ...(proposal.cash ? inMoney : [figure("trade", "Trade", ({ order }) => order?.weight, signedPercent)]),
    figure("before", "Today", ({ weight }) => weight.before, percent),
    figure("target", "Target", ({ weight }) => weight.target, percent),
    figure("after", "After", ({ weight }) => weight.after, percent),
  ]);

  function onedit(edits: CellEdit[]) {
    const typed = (key: string) =>
      new Map(
        edits
          .filter(({ column }) => column === key)
          .map(({ row, text }) => [rows[row].asset, readNumber(text, {}).value]),
      );
    const [prices, quantities] = [typed("price"), typed("shares")];
    if (prices.size > 0) onprices?.(prices);
    if (quantities.size > 0) onfix?.(quantities);
  }
</script>

{#snippet sideCell(row: Row)}
  <span class="side">
    {#if onfix}
      <input
        type="checkbox"
        tabindex="-1"
        aria-label="Trade {row.asset}"
        class:absent={!row.order && !row.fixed}
        disabled={row.mean === null}
        checked={!!row.order}
        onchange={({ currentTarget }) => onfix(new Map([[row.asset, currentTarget.checked ? undefined : 0]]))}
      />
    {/if}
    <span class={{ Sell: "negative", Buy: "positive", "": "muted" }[side(row)]}>{side(row) || "Hold"}</span>
    {#if row.fixed}<Badge>fixed</Badge>{/if}
  </span>
{/snippet}

<div {onfocusin} {onfocusout}>
  <DataGrid label="Orders" {rows} {columns} onedit={onprices && onedit} maxRows={14} />
</div>

<style>
  .side {
    display: inline-flex;
    align-items: center;
    gap: var(--space-2);
  }
  .absent {
    visibility: hidden;
  }
</style>
