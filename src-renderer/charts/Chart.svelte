<script lang="ts" module>
  /** A chart's numbers. The first column names the rows. */
  export interface ChartTable {
    head: string[];
    rows: string[][];
  }
</script>

<script lang="ts" generics="Type extends ChartType, Data">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import Table2 from "@lucide/svelte/icons/table-2";
  import { Chart, type ChartConfiguration, type ChartType } from "chart.js";
  import { onDestroy, untrack, type Snippet } from "svelte";
  import Button from "../components/Button.svelte";
  import DataGrid from "../components/DataGrid.svelte";
  import { applyDefaults } from "./defaults.ts";
  import { chartTheme, type ChartTheme } from "./theme.ts";

  interface Props {
    label: string;
    /** Called again whenever the theme or the state that it reads changes. Its data must not be `$state` proxies. */
    config: (theme: ChartTheme) => ChartConfiguration<Type, Data>;
    /** Offered behind a button. A function is called only when the table is shown. */
    table?: ChartTable | (() => ChartTable);
    /** In pixels. Without it the chart fills its parent. */
    height?: number;
    /** Called after each update, with the Chart.js instance. */
    ondrawn?: (chart: Chart<Type, Data>) => void;
    /** Laid over the canvas. */
    children?: Snippet;
  }

  let { label, config, table, height, ondrawn, children }: Props = $props();

  let canvas: HTMLCanvasElement;
  let chart: Chart<Type, Data> | undefined;
  let drawnFor: { theme: ChartTheme; type: Type } | undefined;
  let showTable = $state(false);

  const numbers = $derived(showTable ? (typeof table === "function" ? table() : table) : undefined);
  const columns = $derived(
    (numbers?.head ?? []).map((label, at) => ({
      key: String(at),
      label,
      numeric: at > 0,
      width: at > 0 ? Math.min(160, Math.max(80, 7 * label.length + 20)) : 130,
      text: (row: string[]) => row[at],
    })),
  );

  $effect(() => {
    const theme = chartTheme();
    const next = config(theme);
    untrack(() => {
      if (chart && drawnFor?.theme === theme && drawnFor.type === next.type) {
        Object.assign(chart, { data: next.data, options: next.options ?? {} });
        chart.update();
      } else {
        chart?.destroy();
        applyDefaults(theme);
        chart = new Chart(canvas, next);
        drawnFor = { theme, type: next.type };
      }
      ondrawn?.(chart);
    });
  });

  onDestroy(() => chart?.destroy());
</script>

<figure class:fill={height === undefined} style:height={height && `${height}px`} aria-label={label}>
  <div class="layer" class:hidden={showTable} class:beside={table}>
    <div class="layer" role="img" aria-label={label}><canvas bind:this={canvas}></canvas></div>
    {@render children?.()}
  </div>
  {#if numbers}<div class="layer beside"><DataGrid {label} rows={numbers.rows} {columns} /></div>{/if}
  {#if table}
    <span class="toggle">
      <Button
        variant="ghost"
        size="small"
        icon={showTable ? ChartLine : Table2}
        label={showTable ? "Show as a chart" : "Show as a table"}
        onclick={() => (showTable = !showTable)}
      />
    </span>
  {/if}
</figure>

<style>
  figure {
    position: relative;
    flex: none;
    min-width: 0;
  }
  .fill {
    flex: 1 1 0;
    height: 100%;
    min-height: 112px;
  }
  .layer {
    position: absolute;
    inset: 0;
  }
  .beside {
    right: 22px;
  }
  .hidden {
    visibility: hidden;
  }
  .toggle {
    position: absolute;
    top: 0;
    right: -4px;
    display: flex;
  }
</style>
