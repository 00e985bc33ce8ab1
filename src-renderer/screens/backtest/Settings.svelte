<script lang="ts">
  import type { Backtest } from "../../../src-solver/portfolio/run/backtest/types.ts";
  import NumberField from "../../components/NumberField.svelte";
  import Select from "../../components/Select.svelte";
  import TextField from "../../components/TextField.svelte";
  import { useDocument } from "../../state/document.svelte.ts";
  import type { BacktestRun } from "./run.svelte.ts";

  /** `result` is the backtest of the settings as they stand, where there is one. */
  let { error, result }: { error: BacktestRun["job"]["error"]; result?: Backtest } = $props();

  const UNITS = [
    { value: "years", label: "years" },
    { value: "months", label: "months" },
    { value: "observations", label: "observations" },
  ] as const;
  type Unit = (typeof UNITS)[number]["value"];

  const SCHEDULES = [
    { value: "month", label: "At each month's end" },
    { value: "quarter", label: "At each quarter's end" },
    { value: "year", label: "At each year's end" },
    { value: "count", label: "At a fixed interval" },
  ] as const;
  const DEFAULT_YEARS = 2;
  const LONGEST = 9999;
  /** Until a backtest has shown the data's frequency. */
  const USUAL_PERIODS = 252;

  const doc = useDocument();
  const { window = `${DEFAULT_YEARS} years`, every, from, to } = $derived(doc.portfolio.backtest ?? {});
  const unit: Unit = $derived(typeof window === "number" ? "observations" : /y/i.test(window) ? "years" : "months");
  const length = $derived(parseFloat(String(window)));
  const faulty = (key: string): boolean => error?.field?.join(".") === `backtest.${key}`;

  let periodsPerYear = USUAL_PERIODS;
  $effect(() => void (periodsPerYear = result?.periodsPerYear ?? periodsPerYear));

  function setWindow(count: number | undefined, chosen: Unit) {
    const asTime = `${Number(count?.toFixed(2))} ${chosen}`;
    doc.set(["backtest", "window"], count === undefined || chosen === "observations" ? count : asTime);
  }

  /** Keeps the window's length, as nearly as the new unit allows. */
  function setUnit(chosen: Unit) {
    const perYear = { years: 1, months: 12, observations: periodsPerYear };
    const count = Math.round((length / perYear[unit]) * perYear[chosen] * 100) / 100;
    setWindow(chosen === "years" ? Math.max(0.01, count) : Math.max(2, Math.min(LONGEST, Math.round(count))), chosen);
  }
</script>

<div class="settings">
  <div class="window">
    <NumberField
      label="Window"
      help="How much history each estimate uses."
      integer={unit === "observations"}
      min={unit === "observations" ? 2 : 0.01}
      max={unit === "observations" ? undefined : LONGEST}
      value={length}
      invalid={faulty("window")}
      onchange={(count) => setWindow(count, unit)}
    />
    <div class="unit">
      <Select label="Unit of the window" hideLabel value={unit} options={UNITS} onchange={setUnit} />
    </div>
  </div>
  <Select
    label="Rebalance"
    value={typeof every === "string" ? every : "count"}
    options={SCHEDULES}
    onchange={(chosen) => doc.set(["backtest", "every"], chosen === "count" ? undefined : chosen)}
  />
  {#if typeof every !== "string"}
    <div class="interval">
      <NumberField
        label="Interval"
        help="How many observations pass between rebalances. By default, a month of them."
        unit="obs."
        integer
        min={1}
        value={every}
        placeholder={typeof result?.every === "number" ? result.every : "1 month"}
        onchange={(count) => doc.set(["backtest", "every"], count)}
      />
    </div>
  {/if}
  <TextField
    type="date"
    label="From"
    help="By default, the first date on which assets with a full window can meet the limits. Earlier prices still feed the first window."
    value={from}
    invalid={faulty("from")}
    onchange={(day) => doc.set(["backtest", "from"], day || undefined)}
  />
  <TextField
    type="date"
    label="To"
    value={to}
    invalid={faulty("to")}
    onchange={(day) => doc.set(["backtest", "to"], day || undefined)}
  />
</div>

<style>
  .settings {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-3);
  }
  .window {
    display: grid;
    grid-template-columns: 80px auto;
    gap: var(--space-1);
  }
  .unit {
    align-self: end;
  }
  .interval {
    width: 96px;
  }
</style>
