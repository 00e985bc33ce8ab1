<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import type { Column } from "../../../components/grid/types.ts";
  import { number, percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { ownValue, withValue } from "../../../state/paths.ts";
  import { isSolved } from "../../../state/solver.svelte.ts";
  import type { NumberColumn, NumberEdit } from "./asset-columns.ts";
  import AssetNumbers from "./AssetNumbers.svelte";
  import LinkRow from "./LinkRow.svelte";

  /** The weight limits or the cost rates that single assets have of their own. */
  let { section, unit = "%" }: { section: "limits" | "costs"; unit?: string } = $props();
  const doc = useDocument();
  const { solver } = doc;

  let open = $state(false);
  const title = $derived(section === "limits" ? "Limits for each asset" : "Costs for each asset");
  const own = $derived<Record<string, Record<string, number | undefined>>>(doc.portfolio[section]?.assets ?? {});
  const named = $derived(Object.keys(own));

  const numbers = $derived.by((): NumberColumn[] => {
    const { limits, costs } = doc.portfolio;
    const column = (key: string, label: string, fallback: number): NumberColumn => ({
      key,
      label,
      unit,
      fallback,
      value: (asset) => ownValue(own, asset)?.[key],
      error: (asset) => solver.errorAt([section, "assets", asset, key]),
      ...(section === "costs" && { min: 0, below: 1 }),
    });
    return section === "limits"
      ? [column("min", "Min", limits?.min ?? 0), column("max", "Max", limits?.max ?? 1)]
      : [column("buy", "Buy", costs?.buy ?? 0), column("sell", "Sell", costs?.sell ?? 0)];
  });

  const context = $derived.by(() => {
    const places = new Map(solver.assets.map((asset, at) => [asset, at]));
    const column = (label: string, weights?: Float64Array): Column<string> => {
      const sort = (asset: string) => weights?.[places.get(asset) ?? -1];
      return { key: label, label, numeric: true, sort, text: (asset) => percent(sort(asset)) };
    };
    const { oldWeights, solution } = solver.analysis ?? {};
    return [column("Today", oldWeights), column("Proposed", isSolved(solution) ? solution.weights : undefined)];
  });

  function apply(edits: NumberEdit[]) {
    const byAsset = [...Map.groupBy(edits, ({ asset }) => asset)];
    const changed = byAsset.map(([asset, changes]) => {
      const fields = changes.reduce((set, { key, value }) => withValue(set, [key], value), ownValue(own, asset) ?? {});
      return [asset, fields] as const;
    });
    const kept = [...new Map([...Object.entries(own), ...changed])].filter(([, set]) => Object.keys(set).length > 0);
    doc.set([section, "assets"], kept.length > 0 ? Object.fromEntries(kept) : undefined);
  }
</script>

<LinkRow
  label={title}
  note={named.length > 0 ? `${number(named.length, 0)} set` : undefined}
  error={solver.errorAt([section, "assets"])}
  onclick={() => (open = true)}
/>

{#if open}
  <Dialog {title} onclose={() => (open = false)}>
    <p class="muted">Type, or paste from a spreadsheet. An empty cell takes the number set for all assets.</p>
    <AssetNumbers label={title} {numbers} {named} {context} onedit={apply} />
    {#snippet footer()}
      <Button disabled={named.length === 0} onclick={() => doc.set([section, "assets"], undefined)}>Clear all</Button>
      <Button variant="primary" onclick={() => (open = false)}>Done</Button>
    {/snippet}
  </Dialog>
{/if}
