<script lang="ts">
  import type { ChartConfiguration } from "chart.js";
  import { percentAxis } from "../../../charts/axes.ts";
  import Chart from "../../../charts/Chart.svelte";
  import type { ChartTheme } from "../../../charts/theme.ts";
  import { client, type Result } from "../../../client.ts";
  import TextField from "../../../components/TextField.svelte";
  import { basisPoints, percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { withFieldWords } from "../../../state/field-words.ts";
  import { Job } from "../../../state/job.svelte.ts";

  const doc = useDocument();
  const plot = new Job<Result<"costs.plotCurve">>();

  const saved = $derived(doc.portfolio.costs?.curve ?? "");
  let typed = $derived(saved);
  const formula = $derived(typed.trim());
  const points = $derived(plot.value ?? []);

  $effect(() => {
    const curve = formula;
    if (curve) void plot.run((options) => client.call("costs.plotCurve", { curve }, options));
  });

  /** The field lies at the foot of a column that scrolls, so what is drawn under it would be out of sight. */
  function keepInSight(element: HTMLElement) {
    void [points, plot.error];
    if (element.contains(document.activeElement)) element.scrollIntoView({ block: "nearest" });
  }

  function config(theme: ChartTheme): ChartConfiguration<"line", { x: number; y: number }[]> {
    const data = points.map(({ trade, cost }) => ({ x: trade, y: 10_000 * cost }));
    return {
      type: "line",
      data: { datasets: [{ data, borderColor: plot.error ? theme.neutral : theme.accent }] },
      options: {
        events: [],
        scales: {
          x: { ...percentAxis("Trade, of the portfolio"), min: 0, max: 1 },
          y: { title: { display: true, text: "Cost, bp" }, ticks: { maxTicksLimit: 4 } },
        },
        plugins: { legend: { display: false } },
      },
    };
  }

  const table = () => ({
    head: ["Trade", "Cost"],
    rows: points.map(({ trade, cost }) => [percent(trade, 0), basisPoints(cost)]),
  });
</script>

<div class="stack" {@attach keepInSight}>
  <TextField
    label="Cost curve"
    help="A further cost for each asset, as a formula in x: the trade's size as a fraction of the portfolio. 0.01*x^1.5 is market impact."
    mono
    placeholder="such as 0.01*x^1.5"
    value={saved}
    error={(formula && plot.error ? withFieldWords(plot.error.message) : undefined) ??
      (typed === saved ? doc.solver.errorAt(["costs", "curve"]) : undefined)}
    oninput={(text) => (typed = text)}
    onchange={() => doc.set(["costs", "curve"], formula || undefined, "Change the cost curve")}
  />
  {#if formula && points.length > 0}<Chart
      label="Cost against the size of a trade"
      height={124}
      {config}
      {table}
    />{/if}
</div>
