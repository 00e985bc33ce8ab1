<script lang="ts">
  import DataGrid from "../../components/DataGrid.svelte";
  import type { Column } from "../../components/grid/types.ts";
  import Panel from "../../components/Panel.svelte";
  import { number } from "../../format.ts";
  import { assetColumn } from "./shared/asset-numbers.ts";
  import type { Summary, Survey } from "./shared/state.svelte.ts";

  let { survey, summary }: { survey: Survey; summary: Summary | null } = $props();
  type Row = Survey["assets"][number];

  const estimated = $derived(new Set(summary?.assets));
  /** The estimate's dates as a stretch of the timeline. */
  const used = $derived.by(() => {
    const { from, to } = summary ?? {};
    if (!from || !to) return null;
    const { dates } = survey;
    const start = dates.findIndex((date) => date >= from) / dates.length;
    return { start, end: (dates.findLastIndex((date) => date <= to) + 1) / dates.length };
  });

  const end = (key: "first" | "last", label: string): Column<Row> => ({
    key,
    label,
    numeric: true,
    width: 108,
    grow: 0,
    text: (row) => row[key] ?? "–",
    sort: (row) => row[key],
  });
  const columns: Column<Row>[] = $derived([
    { ...assetColumn, grow: 1 },
    {
      key: "timeline",
      label: `${survey.dates[0].slice(0, 4)} to ${survey.dates.at(-1)?.slice(0, 4)}`,
      width: 90,
      grow: 3,
      text: ({ count }) => String(count),
      sort: ({ count }) => count,
      cell: timeline,
    },
    end("first", "First"),
    end("last", "Last"),
    {
      key: "gaps",
      label: "Gaps",
      help: "Dates missed between the first and the last",
      numeric: true,
      width: 60,
      grow: 0,
      text: ({ gaps }) => number(gaps, 0),
      sort: ({ gaps }) => gaps,
    },
  ]);
</script>

{#snippet bars({ stretches }: Row, { start: from, end: to }: { start: number; end: number }, kind: string)}
  {#each stretches as { start, end, whole } (start)}
    {@const x = Math.max(start, from)}
    {#if Math.min(end, to) > x}
      <rect class={kind} {x} width={Math.min(end, to) - x} y={whole ? 0 : 3} height={whole ? 10 : 4} />
    {/if}
  {/each}
{/snippet}

{#snippet timeline(row: Row)}
  <svg
    viewBox="0 0 1 10"
    preserveAspectRatio="none"
    role="img"
    aria-label="{number(row.count, 0)} of {number(survey.dates.length, 0)} dates"
  >
    {@render bars(row, { start: 0, end: 1 }, "unused")}
    {#if used && estimated.has(row.asset)}{@render bars(row, used, "used")}{/if}
  </svg>
{/snippet}

<Panel title="Coverage" help="When each asset has data. A bar is thin where dates are missing." flush>
  {#snippet actions()}
    <span class="small muted key used">In the estimate</span>
    <span class="small muted key unused">Not used</span>
  {/snippet}
  <DataGrid label="Coverage by asset" rows={survey.assets} {columns} maxRows={12} />
</Panel>

<style>
  svg {
    width: 100%;
    height: 10px;
    shape-rendering: crispEdges;
  }
  .used {
    --bar: var(--series-1);
  }
  .unused {
    --bar: var(--border-strong);
  }
  rect {
    fill: var(--bar);
  }
  .key::before {
    content: "";
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: var(--space-1);
    background: var(--bar);
  }
</style>
