<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import type { CellEdit, Column } from "../../../components/grid/types.ts";
  import { readNumber } from "../../../components/number-rules.ts";
  import Select from "../../../components/Select.svelte";
  import { editable, number, percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { ownValue } from "../../../state/paths.ts";
  import { isSolved } from "../../../state/solver.svelte.ts";
  import { edited, gridColumn } from "./asset-columns.ts";
  import LinkRow from "./LinkRow.svelte";

  /** Shares of the variance, typed by asset or by group. The portfolio keeps them by asset. */
  let { budgets = {} }: { budgets?: Record<string, number> } = $props();
  const doc = useDocument();
  const { solver } = doc;
  const FIELD = ["goal", "budgets"];
  const RULES = { unit: "%", min: 0, max: 1 };

  let open = $state(false);
  let way = $state(0);
  const named = $derived(Object.keys(budgets));
  const rest = $derived.by(() => {
    const others = solver.assets.filter((asset) => ownValue(budgets, asset) === undefined).length;
    return others && Math.max(1 - Object.values(budgets).reduce((sum, share) => sum + share, 0), 0) / others;
  });

  /** Each way to divide the assets, as the members of each row. */
  const ways = $derived.by(() => {
    const { assets = [], groupings = [] } = solver.analysis?.breakdown ?? {};
    const optimised = new Set(solver.assets);
    const groups = (doc.portfolio.limits?.groups ?? []).filter((group) => group.assets);
    const divided = (label: string, rows: [string, string[]][]) => ({
      label,
      members: new Map(
        rows
          .map(([name, all]) => [name, all.filter((asset) => optimised.has(asset))] as const)
          .filter(([, all]) => all.length > 0),
      ),
    });
    return [
      { label: "Asset", members: new Map([...solver.assets, ...named].map((asset) => [asset, [asset]])) },
      divided(
        "Group",
        groups.map(({ name, assets }) => [name, assets!]),
      ),
      ...groupings.map(({ name, classes, classOf }) =>
        divided(
          name,
          classes.map((value, index) => [value, assets.filter((_, at) => classOf[at] === index)]),
        ),
      ),
    ].filter(({ members }) => members.size > 0);
  });
  const { label, members } = $derived(ways[way] ?? ways[0] ?? { label: "Asset", members: new Map<string, string[]>() });
  const rows = $derived([...members.keys()]);

  const columns = $derived.by((): Column<string>[] => {
    const total = (row: string, of: (asset: string) => number) =>
      members.get(row)!.reduce((sum, asset) => sum + of(asset), 0);
    const budgetOf = (row: string) => total(row, (asset) => ownValue(budgets, asset) ?? rest);
    const isTyped = (row: string) => members.get(row)!.every((asset) => ownValue(budgets, asset) !== undefined);
    const value = (row: string) => (isTyped(row) ? budgetOf(row) : undefined);
    const solution = solver.analysis?.solution;
    const places = new Map(solver.assets.map((asset, at) => [asset, at]));
    const result = (label: string, figures?: Float64Array): Column<string> => {
      const sort = (row: string) => figures && total(row, (asset) => figures[places.get(asset) ?? -1] ?? 0);
      return { key: label, label, numeric: true, width: 132, sort, text: (row) => percent(sort(row)) };
    };
    return [
      { key: "name", label, text: (row) => row, sort: (row) => row },
      {
        ...gridColumn({ key: "budget", label: "Budget", ...RULES, fallback: 0, value }),
        placeholder: (row) => editable(budgetOf(row), "%", 4),
      },
      result("Risk contribution", isSolved(solution) ? solution.riskContributions : undefined),
      result("Weight", isSolved(solution) ? solution.weights : undefined),
    ];
  });

  function apply(edits: CellEdit[]) {
    const byAsset = edits.flatMap(({ row, text }) => {
      const [assets, { value }] = [members.get(rows[row])!, readNumber(text, RULES)];
      return assets.map((asset) => ({ asset, key: "budget", value: value && value / assets.length }));
    });
    const changed = edited(budgets, byAsset);
    doc.set(FIELD, Object.keys(changed).length > 0 ? changed : undefined);
  }
</script>

<LinkRow
  label="Risk budgets"
  note={named.length > 0 ? `${number(named.length, 0)} set` : "Equal"}
  error={solver.errorAt(FIELD)}
  onclick={() => (open = true)}
/>

{#if open}
  <Dialog title="Risk budgets" onclose={() => (open = false)}>
    <p class="muted">
      A budget is a share of the variance. A group's is divided equally among its assets, and assets with none share the
      rest.
    </p>
    {#if ways.length > 1}
      <Select
        label="Budget by"
        value={String(way)}
        options={ways.map(({ label }, index) => ({ value: String(index), label }))}
        onchange={(index) => (way = Number(index))}
      />
    {/if}
    <div class="box"><DataGrid label="Risk budgets" {rows} {columns} maxRows={12} onedit={apply} /></div>
    {#if solver.errorAt(FIELD)}<p class="negative" role="alert">{solver.errorAt(FIELD)}</p>{/if}
    {#snippet footer()}
      <Button disabled={named.length === 0} onclick={() => doc.set(FIELD, undefined)}>Clear all</Button>
      <Button variant="primary" onclick={() => (open = false)}>Done</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .box {
    border: solid var(--border);
    border-width: 0 1px;
  }
</style>
