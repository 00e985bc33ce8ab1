<script lang="ts">
  import { SvelteMap } from "svelte/reactivity";
  import { client, type Result } from "../../client.ts";
  import Notice from "../../components/Notice.svelte";
  import { counted, someOf } from "../../format.ts";
  import { attributeNames, attributeOf, editsFrom, refuseRivals, setAttributes } from "../../state/attributes.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import TableImportDialog from "../import/TableImportDialog.svelte";
  import NameMatches, { renaming } from "./NameMatches.svelte";
  import type { Fate } from "./positions.ts";

  type Preview = Result<"attributes.read">;

  let { file, onclose }: { file: File; onclose: () => void } = $props();
  const doc = useDocument();
  const chosen = new SvelteMap<string, Fate | null>();

  const taken = ({ attributes }: Preview) => attributeNames(attributes);
  const editsOf = (preview: Preview) =>
    editsFrom(preview.attributes ?? {}, taken(preview), renaming(preview.unmatched, chosen));

  function asRead(preview: Preview) {
    const { attributes = {} } = preview;
    const names = taken(preview);
    const cells = (asset: string) => [
      asset,
      ...names.map((name) => String(attributeOf(attributes, asset, name) ?? "")),
    ];
    return { head: ["Asset", ...names], rows: Object.keys(attributes).map(cells) };
  }

  function summary(preview: Preview) {
    const edits = editsOf(preview);
    const changed = edits.filter(
      ({ asset, name, value }) => (attributeOf(doc.portfolio.attributes, asset, name) ?? value) !== value,
    );
    const assets = counted(new Set(edits.map(({ asset }) => asset)).size, "asset");
    const replacing = changed.length > 0 ? `, replacing ${counted(changed.length, "value")}` : "";
    return `${counted(taken(preview).length, "attribute")} of ${assets}${replacing}`;
  }

  function unlisted(preview: Preview) {
    const rename = renaming(preview.unmatched, chosen);
    const listed = new Set(Object.keys(preview.attributes ?? {}).map(rename));
    return preview.assets.filter((asset) => !listed.has(asset));
  }

  function confirm(preview: Preview) {
    const edits = editsOf(preview);
    refuseRivals(edits);
    doc.edit("Import attributes", (draft) => setAttributes(draft, edits));
  }
</script>

<TableImportDialog
  kind="attributes"
  {file}
  read={(args, options) => client.call("attributes.read", { ...doc.inputs, ...args }, options)}
  {asRead}
  {summary}
  onconfirm={confirm}
  {onclose}
>
  {#snippet choices(preview)}
    {@const absent = unlisted(preview)}
    {#if absent.length > 0}
      <Notice
        kind="info"
        message="The file has no row for {counted(absent.length, 'series', 'series')} of the data: {someOf(absent)}."
      />
    {/if}
    {#if preview.assets.length > 0}<NameMatches
        unmatched={preview.unmatched}
        assets={preview.assets}
        {chosen}
        headed
      />{/if}
  {/snippet}
</TableImportDialog>
