<script lang="ts">
  import { untrack } from "svelte";
  import type { AttributeLimit } from "../../../../src-solver/portfolio/problem/schema.ts";
  import Button from "../../../components/Button.svelte";
  import Checkbox from "../../../components/Checkbox.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import type { CellEdit, Column } from "../../../components/grid/types.ts";
  import { PLAUSIBLE, readNumber } from "../../../components/number-rules.ts";
  import NumberField from "../../../components/NumberField.svelte";
  import Select from "../../../components/Select.svelte";
  import { capitalised, editable, number, percent } from "../../../format.ts";
  import { statedBenchmark } from "../../../state/benchmark.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { linesOf, type Line } from "../result/lines.ts";
  import { groupingBy, isOfKind, sameValue, totalsUnder, type Kind } from "./attribute-limits.ts";

  /** Edits the general entry and the exceptions of the kind `editing`, or adds some. */
  let { editing, onclose }: { editing?: Kind; onclose: () => void } = $props();
  const doc = useDocument();

  type Range = Pick<AttributeLimit, "min" | "max">;
  const SIDES = ["min", "max"] as const;

  const all = doc.portfolio.limits?.attributes ?? [];
  const breakdown = $derived(doc.solver.analysis?.breakdown);
  const hasWeights = statedBenchmark(doc.portfolio).weights !== undefined;
  const original = untrack(() => all.filter((limit) => editing && isOfKind(limit, editing)));
  const others = all.filter((limit) => !original.includes(limit));
  const first = original.at(0);
  const attributes = $derived((breakdown?.groupings ?? []).map(({ name }) => name));

  let by = $state(untrack(() => (first ? (groupingBy(breakdown, first.by)?.name ?? first.by) : attributes[0])));
  let relative = $state(first?.relative ?? false);
  let general = $state.raw<Range>(original.find(({ value }) => value === undefined) ?? {});
  let exceptions = $state.raw<(Range & Pick<AttributeLimit, "value">)[]>(
    original.filter(({ value }) => value !== undefined),
  );
  let tried = $state(false);

  const grouping = $derived(groupingBy(breakdown, by));
  const isAverage = $derived(!!grouping?.numbers && exceptions.length === 0);
  const rules = $derived(isAverage ? {} : { unit: "%", plausible: PLAUSIBLE.weight });
  const exceptionFor = (name: string) => exceptions.find(({ value }) => sameValue(value, name));
  const isSet = ({ min, max }: Range) => min !== undefined || max !== undefined;
  const isCrossed = ({ min = -Infinity, max = Infinity }: Range) => min > max;

  const rows: Line[] = $derived.by(() => {
    const lines =
      breakdown && grouping && !grouping.numbers ? linesOf(breakdown.assets, breakdown.weights, grouping) : [];
    const unknown = original.flatMap(({ value }) =>
      value === undefined || lines.some(({ name }) => sameValue(name, value)) ? [] : { name: String(value) },
    );
    return [...lines, ...unknown];
  });
  const portfolios = $derived((["today", "proposed", "benchmark"] as const).filter((key) => breakdown?.weights[key]));
  const columns: Column<Line>[] = $derived([
    { key: "name", label: capitalised(by), text: ({ name }) => name, sort: ({ name }) => name },
    ...SIDES.map((side): Column<Line> => ({
      key: side,
      label: `${capitalised(side)}, %`,
      numeric: true,
      editable: true,
      text: ({ name }) => editable(exceptionFor(name)?.[side], "%"),
      placeholder: ({ name }) => (exceptionFor(name) ? "" : editable(general[side], "%")) || "none",
      validate: (text) => readNumber(text, rules).error,
      error: ({ name }) => (isCrossed(exceptionFor(name) ?? {}) ? "The minimum is above the maximum." : undefined),
    })),
    ...portfolios.map((key): Column<Line> => ({
      key,
      label: capitalised(key),
      numeric: true,
      width: 88,
      text: (line) => percent(line[key], 1),
      sort: (line) => line[key],
    })),
  ]);
  const averages = $derived(
    portfolios.map((key) => `${key} ${number(totalsUnder({ by }, [], breakdown!, breakdown!.weights[key]!)[0])}`),
  );

  /** An exception stands in place of the general entry, so it starts as a copy of it. */
  function onedit(edits: CellEdit[]) {
    for (const { row, column: side, text } of edits) {
      const old = exceptionFor(rows[row].name);
      const bound = readNumber(text, rules).value;
      if (!old && bound === undefined) continue;
      const edited = {
        min: (old ?? general).min,
        max: (old ?? general).max,
        value: old?.value ?? rows[row].name,
        [side]: bound,
      };
      exceptions = [...exceptions.filter((one) => one !== old), edited].filter(isSet);
    }
  }

  const mistake = $derived.by(() => {
    if (others.some((other) => isOfKind(other, { by, relative })))
      return `There is such a limit by ${by} already. Edit that one.`;
    if ([general, ...exceptions].some(isCrossed)) return "A minimum is above its maximum.";
    return isSet(general) || exceptions.length > 0 ? undefined : "Give a minimum or a maximum.";
  });

  function store(entries: AttributeLimit[], verb: string) {
    const limits = others.toSpliced(first ? all.indexOf(first) : others.length, 0, ...entries);
    doc.set(["limits", "attributes"], limits.length > 0 ? limits : undefined, `${verb} the limit by ${by}`);
    onclose();
  }

  function save() {
    tried = true;
    if (mistake) return;
    const entries = [{ ...general, value: undefined }, ...exceptions].filter(isSet).map(({ value, min, max }) => ({
      by,
      ...(value !== undefined && { value }),
      ...(min !== undefined && { min }),
      ...(max !== undefined && { max }),
      ...(relative && { relative }),
    }));
    store(entries, first ? "Change" : "Add");
  }
</script>

<Dialog title={first ? `Limit by ${by}` : "Add a limit by attribute"} {onclose}>
  <div class="fields">
    <Select
      label="Attribute"
      value={by}
      options={[...new Set([by, ...attributes])].map((name) => ({ value: name, label: capitalised(name) }))}
      disabled={!!first}
      onchange={(name) => ([by, general, exceptions] = [name, {}, []])}
    />
    {#each SIDES as side (side)}
      <NumberField
        label={capitalised(side)}
        placeholder="none"
        value={general[side]}
        onchange={(bound) => (general = { ...general, [side]: bound })}
        {...rules}
      />
    {/each}
  </div>
  {#if hasWeights || relative}
    <Checkbox
      label="Relative to the benchmark"
      help="Limits the difference from the benchmark. Within 2 points is a min of −2 and a max of 2."
      checked={relative}
      onchange={(on) => (relative = on)}
    />
  {/if}
  {#if isAverage}
    <p class="muted">
      Limits the sum of weight × {by}, which is the weighted average in a fully invested portfolio.
      {#if averages.length > 0}{capitalised(averages.join(", "))}.{/if}
    </p>
  {:else}
    <p class="muted">
      The range applies to every {by}. Type in a row for an exception, or clear it for none.
    </p>
    <div class="box"><DataGrid label="Exceptions" {rows} {columns} maxRows={12} {onedit} /></div>
  {/if}
  {#snippet footer()}
    {#if first}<Button variant="danger" onclick={() => store([], "Remove")}>Remove the limit</Button>{/if}
    <p class="grow small negative" role="alert">{tried ? mistake : ""}</p>
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" onclick={save}>{first ? "Save" : "Add"}</Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: 1fr 110px 110px;
    gap: var(--space-3);
  }
  .box {
    border: solid var(--border);
    border-width: 0 1px;
  }
</style>
