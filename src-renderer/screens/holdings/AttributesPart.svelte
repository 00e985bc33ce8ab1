<script lang="ts">
  import ClipboardPaste from "@lucide/svelte/icons/clipboard-paste";
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import FileUp from "@lucide/svelte/icons/file-up";
  import Button from "../../components/Button.svelte";
  import DataGrid from "../../components/DataGrid.svelte";
  import FileDrop from "../../components/FileDrop.svelte";
  import type { CellEdit, Column } from "../../components/grid/types.ts";
  import Menu from "../../components/Menu.svelte";
  import Notice from "../../components/Notice.svelte";
  import Panel from "../../components/Panel.svelte";
  import TextField from "../../components/TextField.svelte";
  import { pickFiles } from "../../files.ts";
  import { counted, number, parseNumber, someOf } from "../../format.ts";
  import {
    attributeLabel,
    attributeNames,
    attributeOf,
    sameAttribute,
    setAttributes,
    type AttributeEdit,
  } from "../../state/attributes.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { onDroppedFiles } from "../../state/navigation.svelte.ts";
  import PasteDialog from "../import/PasteDialog.svelte";
  import { pastedFile, pastedTable } from "../import/sources.ts";
  import AttributesImportDialog from "./AttributesImportDialog.svelte";

  /** `assets` are the data's series, and `rates` those among them that are exchange rates. */
  let { assets, rates }: { assets: string[]; rates: string[] } = $props();
  const doc = useDocument();
  const ASSET_COLUMN = "";
  const MOST_DECIMALS = 6;

  let files = $state.raw<File[]>([]);
  let pasting = $state(false);
  /** Columns that have no value yet, and so are not in the portfolio. */
  let added = $state<string[]>([]);
  /** Counts the names typed, so that the field starts afresh after each. */
  let typedNames = $state(0);

  const attributes = $derived(doc.portfolio.attributes ?? {});
  const stored = $derived(attributeNames(attributes));
  const names = $derived([...stored, ...added.filter((name) => !stored.some((each) => sameAttribute(each, name)))]);
  const known = $derived(new Set(assets));
  const unknown = $derived(doc.hasData ? Object.keys(attributes).filter((asset) => !known.has(asset)) : []);
  const rows = $derived([
    ...new Set([...assets.filter((asset) => !rates.includes(asset)), ...Object.keys(attributes)]),
  ]);

  onDroppedFiles((dropped) => (files = dropped));

  /** Cells pasted into the grid fill it by position, so a table that names its assets goes to the reader. */
  function onpaste(event: ClipboardEvent) {
    const text = pastedTable(event);
    if (!text) return;
    const namesAssets = text
      .split(/[\r\n]+/, 30)
      .some((line) => /[\t,;]/.test(line) && line.split(/[\t,;]/).some((cell) => known.has(cell.trim())));
    if (document.activeElement?.closest("[role=grid]") && !namesAssets) return;
    event.preventDefault();
    files = [pastedFile(text)];
  }

  const valuesOf = (name: string) =>
    Object.keys(attributes).flatMap((asset) => attributeOf(attributes, asset, name) ?? []);

  function columnOf(name: string): Column<string> {
    const values = valuesOf(name);
    const numeric = values.length > 0 && values.every((value) => typeof value === "number");
    const valueOf = (asset: string) => attributeOf(attributes, asset, name);
    const decimals = values.reduce<number>(
      (most, value) => Math.max(most, String(value).split(".")[1]?.length ?? 0),
      0,
    );
    return {
      key: name,
      label: attributeLabel(name),
      numeric,
      editable: true,
      width: 110,
      text: (asset) => {
        const value = valueOf(asset);
        return numeric && typeof value === "number"
          ? number(value, Math.min(decimals, MOST_DECIMALS))
          : String(value ?? "");
      },
      editText: (asset) => String(valueOf(asset) ?? ""),
      placeholder: () => (sameAttribute(name, "currency") ? (doc.portfolio.currency?.base ?? "") : ""),
      sort: valueOf,
      validate: (text) => (numeric && text && parseNumber(text) === null ? `${name} holds numbers.` : undefined),
    };
  }

  const columns = $derived<Column<string>[]>([
    {
      key: ASSET_COLUMN,
      label: "Asset",
      width: 130,
      grow: 1,
      text: (asset) => asset,
      sort: (asset) => asset,
      error: (asset) => (doc.hasData && !known.has(asset) ? `There is no data for ${asset}.` : undefined),
    },
    ...names.map(columnOf),
  ]);

  /** Text takes the spelling that its column already has, so that "tech" is no second sector beside "Tech". */
  function typed(edits: CellEdit[]): AttributeEdit[] {
    return [...new Set(edits.map(({ column }) => column))].flatMap((name) => {
      const own = edits.filter(({ column }) => column === name);
      const words = valuesOf(name).filter((value) => typeof value === "string");
      const numeric = words.length === 0 && own.every(({ text }) => !text || parseNumber(text) !== null);
      const spellings = new Map(words.filter((word) => word.length > 3).map((word) => [word.toLowerCase(), word]));
      const valueOf = (text: string) =>
        numeric ? (parseNumber(text) ?? undefined) : (spellings.get(text.toLowerCase()) ?? text);
      return own.map(({ row, text }) => ({ asset: rows[row], name, value: text ? valueOf(text) : undefined }));
    });
  }

  function add(text: string) {
    const name = text.trim();
    if (name && !names.some((each) => sameAttribute(each, name))) added.push(name);
    typedNames++;
  }

  function clear(label: string, ofAssets: string[], ofNames: string[]) {
    const edits = ofAssets.flatMap((asset) => ofNames.map((name) => ({ asset, name, value: undefined })));
    doc.edit(label, (draft) => setAttributes(draft, edits));
  }

  const menu = $derived(
    names.map((name) => ({
      label: `Remove ${name}`,
      danger: true,
      run: () => {
        added = added.filter((each) => !sameAttribute(each, name));
        clear(`Remove ${name}`, rows, [name]);
      },
    })),
  );
</script>

<svelte:window onpastecapture={onpaste} />

{#if names.length === 0}
  <FileDrop title="Drop a table of attributes here" onfiles={(chosen) => (files = chosen)}>
    A row for each ticker, and a column for its sector, country, currency, rating, duration or anything else. Under
    Optimise you can then limit and group by any of them.
    {#snippet actions()}
      <Button onclick={() => (pasting = true)}>Paste cells…</Button>
      <Button disabled={assets.length === 0} onclick={() => add("Sector")}>Type them in</Button>
    {/snippet}
  </FileDrop>
{:else}
  {#if unknown.length > 0}
    <Notice message="{counted(unknown.length, 'name has', 'names have')} attributes but no data: {someOf(unknown)}.">
      {#snippet actions()}
        <Button size="small" onclick={() => clear("Remove the names with no data", unknown, names)}>Remove</Button>
      {/snippet}
    </Notice>
  {/if}
  <Panel
    title="Attributes"
    help="Text, such as a sector, is limited by the total of each value. Numbers, such as durations, are limited by their weighted average."
    flush
    grow
  >
    {#snippet actions()}
      {#key typedNames}<TextField
          label="New attribute"
          hideLabel
          placeholder="New attribute"
          value=""
          onchange={add}
        />{/key}
      <Button size="small" icon={FileUp} onclick={async () => (files = await pickFiles())}>Import…</Button>
      <Button size="small" icon={ClipboardPaste} onclick={() => (pasting = true)}>Paste…</Button>
      <Menu label="More actions on the attributes" icon={Ellipsis} variant="ghost" size="small" items={menu} />
    {/snippet}
    <DataGrid
      label="Attributes"
      {rows}
      {columns}
      onedit={(edits) => doc.edit("Change the attributes", (draft) => setAttributes(draft, typed(edits)))}
    />
  </Panel>
{/if}

{#if files.length > 0}
  {#key files[0]}<AttributesImportDialog file={files[0]} onclose={() => (files = files.slice(1))} />{/key}
{:else if pasting}
  <PasteDialog kind="attributes" onfile={(file) => (files = [file])} onclose={() => (pasting = false)} />
{/if}
