<script lang="ts">
  import { SvelteMap, SvelteSet } from "svelte/reactivity";
  import type { Portfolio, Position, Statement } from "../../../src-solver/portfolio/problem/schema.ts";
  import { client, type Result } from "../../client.ts";
  import Segmented from "../../components/Segmented.svelte";
  import { counted, editable, money, percent } from "../../format.ts";
  import { attributeNames, editsFrom, setAttributes } from "../../state/attributes.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import TableImportDialog from "../import/TableImportDialog.svelte";
  import AttributeChoice from "./AttributeChoice.svelte";
  import NameMatches, { fatesOf, renaming } from "./NameMatches.svelte";
  import { applyFates, essentials, hasHoldings, importHoldings, sizeInWords, type Fate } from "./positions.ts";

  type Preview = Result<"holdings.read">;

  /** `assets` are the investable ones of the portfolio's data. */
  let { file, assets, onclose }: { file: File; assets: string[]; onclose: () => void } = $props();
  const doc = useDocument();
  const chosen = new SvelteMap<string, Fate | null>();
  const declined = new SvelteSet<string>();
  const DESTINATIONS = [
    { value: false, label: "Replace the current holdings" },
    { value: true, label: "Add to them" },
  ];

  let adding = $state(false);

  const statementOf = ({ holdings }: Preview): Statement => holdings ?? {};
  const unmatchedOf = ({ unmatched }: Preview) => (assets.length > 0 ? unmatched : []);
  const shown = (value: number | undefined, show: (value: number) => string) =>
    value === undefined ? "" : show(value);

  function asRead(preview: Preview) {
    const { positions = [], currency: account } = statementOf(preview);
    const cells = ({ asset, shares, price, value, weight, currency = account }: Position) => [
      asset,
      editable(shares),
      shown(price, (each) => editable(each, undefined, 8)),
      shown(value, (each) => money(each, currency)),
      shown(weight, percent),
    ];
    return { head: ["Asset", "Shares", "Price", "Value", "Weight"], rows: positions.map(cells) };
  }

  function summary(preview: Preview) {
    const { positions = [], cash, balances = {}, currency } = statementOf(preview);
    const amounts = Object.entries(balances).map(([code, amount]) => money(amount, code));
    const isMixed = amounts.length > 0 || positions.some((position) => position.currency);
    const total = isMixed ? NaN : positions.reduce((sum, { value = NaN }) => sum + value, cash ?? 0);
    if (cash) amounts.unshift(money(cash, currency));
    const inCash = amounts.length > 0 ? ` and ${amounts.join(", ")} in cash` : "";
    return `${counted(positions.length, "position")}${inCash}${total ? `, worth ${money(total, currency)} in all` : ""}`;
  }

  async function confirm(preview: Preview) {
    const { positions = [], cash, balances, currency, rates, attributes = {} } = statementOf(preview);
    const imported: Portfolio = {
      data: { prices: [] },
      holdings: { positions: positions.map(essentials), cash, balances },
    };
    applyFates(imported, fatesOf(unmatchedOf(preview), chosen));
    const names = attributeNames(attributes).filter((name) => !declined.has(name));
    setAttributes(imported, editsFrom(attributes, names, renaming(unmatchedOf(preview), chosen)));
    const statement = { ...imported.holdings, currency, rates, attributes: imported.attributes };
    const { holdings = {}, ...settings } = await client.call("holdings.adopt", { ...doc.inputs, statement });
    doc.edit("Import holdings", (draft) => importHoldings(Object.assign(draft, settings), holdings, adding));
  }
</script>

<TableImportDialog
  kind="holdings"
  {file}
  read={(args, options) => client.call("holdings.read", { ...args, assets }, options)}
  {asRead}
  {summary}
  onconfirm={confirm}
  {onclose}
>
  {#snippet choices(preview)}
    {@const { positions = [], attributes, currency } = statementOf(preview)}
    {@const sizeOf = (name: string) =>
      sizeInWords(
        positions.find(({ asset }) => asset === name),
        currency,
      )}
    {#if hasHoldings(doc.portfolio)}
      <div class="row">
        <Segmented
          label="Where the positions go"
          value={adding}
          options={DESTINATIONS}
          onchange={(value) => (adding = value)}
        />
      </div>
    {/if}
    <NameMatches
      unmatched={unmatchedOf(preview)}
      {assets}
      size={{ label: "Holding", of: sizeOf }}
      {chosen}
      canBeCash
      headed
    />
    <AttributeChoice names={attributeNames(attributes)} {declined} />
  {/snippet}
</TableImportDialog>
