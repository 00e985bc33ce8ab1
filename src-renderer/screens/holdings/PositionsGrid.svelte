<script lang="ts">
  import Banknote from "@lucide/svelte/icons/banknote";
  import Trash from "@lucide/svelte/icons/trash-2";
  import type { HoldingsView } from "../../../src-solver/portfolio/problem/holdings-view.ts";
  import type { Position } from "../../../src-solver/portfolio/problem/schema.ts";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { CellEdit, Column } from "../../components/grid/types.ts";
  import { readNumber, type NumberRules } from "../../components/number-rules.ts";
  import { editable, inCurrency, money, number, percent } from "../../format.ts";
  import { attributeOf } from "../../state/attributes.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { groupsByAsset } from "./groups.ts";
  import { currencyOf, positionsOf, statedValue, type Fate } from "./positions.ts";

  /** What the user gave stands in full colour, and what follows from it stands faintly. */
  interface Props {
    view: HoldingsView | null;
    onedit: (edits: CellEdit[]) => void;
    onfate: (asset: string, fate: Fate) => void;
  }

  let { view, onedit, onfate }: Props = $props();
  const doc = useDocument();

  const LOCKS = [
    { value: "", label: "No lock" },
    { value: "keep", label: "Keep as is" },
    { value: "no-buy", label: "Do not buy" },
    { value: "no-sell", label: "Do not sell" },
  ];

  const positions = $derived(positionsOf(doc.portfolio));
  const resolved = $derived(new Map(view?.holdings.map((holding) => [holding.asset, holding])));
  const unmatched = $derived(new Map(doc.hasData ? view?.unmatched.map((each) => [each.name, each]) : []));
  const groups = $derived(groupsByAsset(doc.portfolio));

  /** With as many decimals as it has, from `least` up to four. */
  function trimmed(value: number, least: number): string {
    const decimals = String(Number(value.toFixed(4))).split(".")[1]?.length ?? 0;
    return number(value, Math.max(least, decimals));
  }

  type Figure = "shares" | "price" | "value" | "weight" | "lot";

  /** Prices are in the asset's own currency, and values in the base. */
  function implied(position: Position, key: Figure): number | undefined {
    const holding = resolved.get(position.asset);
    if (key === "value") return holding ? (view?.total === null ? undefined : holding.value) : statedValue(position);
    return holding?.[key === "price" ? "localPrice" : key] ?? undefined;
  }

  /** A given figure as it counts. A value or a weight that the shares and the price overrule is not shown. */
  function given(position: Position, key: Figure): number | undefined {
    const holding = resolved.get(position.asset);
    if (position[key] === undefined || !holding || key === "shares" || key === "lot") return position[key];
    if (key === "price") return holding.localPrice ?? position.price;
    const isPriced = position.shares !== undefined && (holding.priceDate !== null || position.price !== undefined);
    if (isPriced || (key === "weight" && position.value !== undefined)) return undefined;
    return key === "value" ? holding.value : position.weight;
  }

  const quotedIn = ({ asset, currency }: Position) =>
    resolved.get(asset)?.currency ?? currency ?? String(attributeOf(doc.portfolio.attributes, asset, "currency") ?? "");
  const base = $derived(view?.currency);
  const isForeign = $derived(positions.some((position) => quotedIn(position) && quotedIn(position) !== base));
  /** Money that cannot be converted yet is shown in the currency that it is stated in. */
  const valueText = (value: number, position: Position) => {
    const currency = resolved.has(position.asset) ? undefined : currencyOf(doc.portfolio, position);
    return money(value, currency);
  };

  function figure(
    key: Figure,
    label: string,
    help: string,
    show: (value: number, position: Position) => string,
    rules: NumberRules = {},
  ): Column<Position> {
    const shown = (value: number | undefined, position: Position) => (value === undefined ? "" : show(value, position));
    return {
      key,
      label,
      help,
      numeric: true,
      editable: true,
      width: key === "lot" ? 56 : key === "value" ? 110 : 86,
      grow: key === "lot" ? 0.5 : 1,
      text: (position) => shown(given(position, key), position),
      editText: (position) => editable(given(position, key), rules.unit),
      placeholder: (position) => shown(implied(position, key), position),
      sort: (position) => given(position, key) ?? implied(position, key),
      validate: (text) =>
        !rules.unit && /%|bp/.test(text) ? "A percentage belongs under Weight." : readNumber(text, rules).error,
      error: ({ asset }) =>
        view?.problem?.asset === asset && view.problem.field?.at(-1) === key ? view.problem.message : undefined,
    };
  }

  function nameError({ asset }: Position): string | undefined {
    const [nearest] = unmatched.get(asset)?.suggestions ?? [];
    return unmatched.has(asset) ? `There is no data for ${asset}.${nearest ? ` Is it ${nearest}?` : ""}` : undefined;
  }

  const groupsOf = ({ asset }: Position) => groups.get(asset)?.join(", ") ?? "";

  const columns: Column<Position>[] = $derived([
    {
      key: "asset",
      label: "Asset",
      editable: true,
      width: 130,
      text: ({ asset }) => asset,
      sort: ({ asset }) => asset,
      error: nameError,
    },
    figure("shares", "Shares", "How many are held. Negative for a short position.", (value) => trimmed(value, 0)),
    figure("price", "Price", "The last price in the data, unless you type one.", (value) => trimmed(value, 2), {
      above: 0,
    }),
    ...(isForeign
      ? [
          {
            key: "currency",
            label: "Currency",
            help: "That of the price.",
            width: 76,
            grow: 0,
            text: quotedIn,
            sort: quotedIn,
          },
        ]
      : []),
    figure("value", inCurrency("Value", base), "Shares × price, or type it instead of shares.", valueText),
    figure(
      "weight",
      "Weight",
      "The part of the whole portfolio. Type it only where every position is a weight.",
      (weight) => percent(weight),
      { unit: "%" },
    ),
    figure(
      "lot",
      "Lot",
      "Orders are multiples of this many shares. 0 allows fractions.",
      (value) => trimmed(value, 0),
      { min: 0 },
    ),
    {
      key: "lock",
      label: "Lock",
      help: "Keeps the optimiser from buying or selling this asset.",
      editable: true,
      options: LOCKS,
      width: 104,
      grow: 1,
      text: ({ lock }) => (lock && LOCKS.find(({ value }) => value === lock)?.label) ?? "",
      placeholder: () => "None",
      sort: ({ lock }) => lock,
    },
    {
      key: "groups",
      label: "Groups",
      help: "Names parted by commas, such as Tech, Large. Give them limits under Optimise.",
      editable: true,
      text: groupsOf,
      sort: (position) => groupsOf(position) || undefined,
    },
    {
      key: "cash",
      label: "As cash",
      help: "Counts a money-market fund as cash.",
      width: 68,
      grow: 0,
      text: () => "",
      cell: cashCell,
    },
    { key: "remove", label: "Remove", width: 68, grow: 0, text: () => "", cell: removeCell },
  ]);
</script>

{#snippet cashCell({ asset }: Position)}
  <span class="action" role="img" aria-label="Count {asset} as cash" title="Count {asset} as cash">
    <Banknote size={15} />
  </span>
{/snippet}

{#snippet removeCell({ asset }: Position)}
  <span class="action" role="img" aria-label="Remove {asset}" title="Remove {asset}"><Trash size={14} /></span>
{/snippet}

<DataGrid
  label="Positions"
  rows={positions}
  {columns}
  growable
  {onedit}
  onactivate={({ asset }, _, column) => onfate(asset, column === "cash" ? "cash" : "remove")}
/>

<style>
  .action {
    display: flex;
    align-items: center;
    justify-content: center;
    height: 100%;
    color: var(--text-faint);
    cursor: pointer;
  }
  .action:hover {
    color: var(--accent);
  }
</style>
