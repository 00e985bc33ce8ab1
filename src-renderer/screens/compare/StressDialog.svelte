<script lang="ts">
  import { untrack } from "svelte";
  import type { StressSettings } from "../../../src-solver/portfolio/problem/compare-settings.ts";
  import type { Comparison } from "../../../src-solver/portfolio/run/compare/types.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import TextField from "../../components/TextField.svelte";
  import { date } from "../../format.ts";
  import { statedBenchmark } from "../../state/benchmark.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { ownValue } from "../../state/paths.ts";
  import { edited } from "../optimise/settings/asset-columns.ts";
  import AssetNumbers from "../optimise/settings/AssetNumbers.svelte";
  import { nameFault, STANDING_NAMES } from "../../state/candidates.ts";

  /** `index` is the test's place among the portfolio's, which for a new one is past the end. */
  interface Props {
    start: StressSettings;
    index: number;
    data: Comparison["data"];
    onclose: () => void;
  }

  let { start, index, data, onclose }: Props = $props();
  const doc = useDocument();

  let { name, from = "", to = "" } = $state(untrack(() => ({ ...start })));
  let shocks = $state.raw(untrack(() => start.shocks));

  const tests = $derived(doc.portfolio.stress ?? []);
  const isNew = $derived(index >= tests.length);
  const error = $derived(
    nameFault(
      name.trim(),
      tests.toSpliced(index, 1).map((test) => test.name),
    ),
  );
  const { series, weights } = $derived(statedBenchmark(doc.portfolio));
  const drivers = $derived([
    ...(series || weights ? [series ?? STANDING_NAMES.benchmark] : []),
    ...(doc.solver.analysis?.breakdown.factors?.names ?? []),
  ]);
  const outside = (day: string) =>
    data && day && (day < data.from || day > data.to) ? "This lies outside the data." : undefined;
  const toError = $derived(outside(to) ?? (from && to && to <= from ? "End after the start." : undefined));
  const isWhole = $derived(shocks ? Object.keys(shocks).length > 0 : from && to && !outside(from) && !toError);

  function save() {
    const test = shocks ? { name: name.trim(), shocks } : { name: name.trim(), from, to };
    doc.set(["stress", index], test, `${isNew ? "Add" : "Change"} ${test.name}`);
    onclose();
  }
</script>

<Dialog title={isNew ? "Add a stress test" : "Edit the stress test"} size={shocks ? "medium" : "small"} {onclose}>
  <TextField label="Name" value={name} {error} oninput={(text) => (name = text)} />
  {#if shocks}
    {@const given = shocks}
    <p class="muted">
      Type a return, such as −30, for those that you have a view on. The rest move with them, by their covariances.
    </p>
    <AssetNumbers
      label="Shocks"
      numbers={[
        { key: "shock", label: "Return", unit: "%", min: -1, fallback: NaN, value: (asset) => ownValue(given, asset) },
      ]}
      first={drivers}
      named={Object.keys(given)}
      onedit={(edits) => (shocks = edited(given, edits))}
    />
  {:else}
    <TextField label="From" type="date" value={from} error={outside(from)} oninput={(text) => (from = text)} />
    <TextField label="To" type="date" value={to} error={toError} oninput={(text) => (to = text)} />
    <p class="small muted">The data runs from {date(data?.from)} to {date(data?.to)}.</p>
  {/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!!error || !isWhole} onclick={save}>{isNew ? "Add" : "Save"}</Button>
  {/snippet}
</Dialog>
