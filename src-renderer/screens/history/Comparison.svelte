<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
  import type { Result } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { Column } from "../../components/grid/types.ts";
  import Panel from "../../components/Panel.svelte";
  import { number, percent, signed, signedPercent } from "../../format.ts";
  import FigureTable from "../proposal/FigureTable.svelte";
  import { measuresOf } from "../proposal/measures.ts";
  import Frontiers from "./Frontiers.svelte";
  import TextTable from "./TextTable.svelte";

  let { comparison, onclose }: { comparison: Result<"history.compare">; onclose: () => void } = $props();

  type Row = { asset: string; one: number; other: number };

  const { first, second, differences } = $derived(comparison);
  const [one, other] = $derived([first.snapshot.proposal, second.snapshot.proposal]);
  const heads = $derived([`#${first.id}`, `#${second.id}`]);

  const weights: Row[] = $derived.by(() => {
    const [ones, others] = [one, other].map(
      ({ assets }) => new Map(assets.map((line) => [line.asset, line.weight.after])),
    );
    const cashOf = (held: Map<string, number>) => [...held.values()].reduce((cash, weight) => cash - weight, 1);
    const lines = [...new Set([...ones.keys(), ...others.keys()])]
      .map((asset) => ({ asset, one: ones.get(asset) ?? 0, other: others.get(asset) ?? 0 }))
      .filter((row) => row.one !== 0 || row.other !== 0)
      .sort((a, b) => Math.abs(b.other - b.one) - Math.abs(a.other - a.one));
    return [{ asset: "Cash", one: cashOf(ones), other: cashOf(others) }, ...lines];
  });

  const columns: Column<Row>[] = $derived([
    { key: "asset", label: "Asset", text: ({ asset }) => asset, sort: ({ asset }) => asset },
    { key: "one", label: heads[0], numeric: true, text: (row) => percent(row.one), sort: (row) => row.one },
    { key: "other", label: heads[1], numeric: true, text: (row) => percent(row.other), sort: (row) => row.other },
    {
      key: "change",
      label: "Change",
      numeric: true,
      text: (row) => signedPercent(row.other - row.one),
      sort: (row) => row.other - row.one,
    },
  ]);

  const figures = $derived.by(() => {
    const row = (name: string, of: (run: Proposal) => number | null, show = percent, showChange = signedPercent) => {
      const [from, to] = [of(one), of(other)];
      return [name, show(from), show(to), showChange(from === null || to === null ? null : to - from)];
    };
    const traded = ({ orders }: Proposal, side: 1 | -1) =>
      orders.reduce((total, { weight }) => total + Math.max(0, side * weight), 0);
    return [
      ...measuresOf(one, other).map(({ name, inPercent, of }) =>
        row(
          name,
          (proposal) => of(proposal.after, proposal) ?? null,
          inPercent ? percent : number,
          inPercent ? signedPercent : signed,
        ),
      ),
      row("Purchases", (run) => traded(run, 1)),
      row("Sales", (run) => traded(run, -1)),
      row("Turnover", ({ after }) => after.turnover),
      row("Cost", ({ after }) => after.cost),
    ];
  });
</script>

<Panel title="Inputs that changed from {heads[0]} to {heads[1]}" flush={differences.length > 0}>
  {#snippet actions()}<Button icon={X} onclick={onclose}>End comparison</Button>{/snippet}
  {#if differences.length > 0}
    <TextTable
      label="Inputs that changed"
      head={["Input", ...heads]}
      rows={differences.map((each) => [each.label, each.first ?? "Not set", each.second ?? "Not set"])}
    />
  {:else}
    <p class="muted">None: both runs have the same data and settings.</p>
  {/if}
</Panel>
<div class="columns">
  <!-- Frontiers on different bases have no axes in common. -->
  {#if one.relative === other.relative}
    <Panel title="Frontiers"><Frontiers runs={[first, second]} /></Panel>{/if}
  <Panel title="Weights after the orders" flush>
    <DataGrid label="Weights side by side" rows={weights} {columns} maxRows={10} />
  </Panel>
</div>
<Panel title="After the orders" flush><FigureTable head={["Measure", ...heads, "Change"]} rows={figures} /></Panel>
