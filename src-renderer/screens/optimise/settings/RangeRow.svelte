<script lang="ts">
  import type { FieldPath } from "../../../../src-solver/base/notices.ts";
  import { cautionFor, PLAUSIBLE } from "../../../components/number-rules.ts";
  import { number, percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import Meter from "./Meter.svelte";
  import Setting from "./Setting.svelte";

  /** A limit on a total, with its min and max to type over and where the portfolio on show stands. */
  interface Props {
    name: string;
    path: FieldPath;
    range: { min?: number; max?: number };
    total?: number;
    /** False for a weighted total, such as a beta. */
    inPercent: boolean;
    onedit: () => void;
  }

  let { name, path, range, total, inPercent, onedit }: Props = $props();
  const { solver } = useDocument();

  /** A total this near to a limit is at it. */
  const AT_LIMIT = 1e-7;

  const error = $derived(solver.errorAt(path));
  const rules = $derived(inPercent ? { unit: "%", plausible: PLAUSIBLE.weight } : { unit: undefined });
  const caution = $derived(cautionFor(range.min, rules) ?? cautionFor(range.max, rules));
  const standing = $derived.by(() => {
    const [above, below] = [(total ?? NaN) - (range.max ?? Infinity), (range.min ?? -Infinity) - (total ?? NaN)];
    if (above > -AT_LIMIT) return above > AT_LIMIT ? "over" : "at cap";
    if (below > -AT_LIMIT) return below > AT_LIMIT ? "under" : "at floor";
    return "";
  });
</script>

<div class="group" role="group" aria-label={name}>
  <div class="stack">
    <button type="button" class="truncate" title="Edit {name}" onclick={onedit}>{name}</button>
    <span class="total small muted">{inPercent ? percent(total, 1) : number(total)} {standing}</span>
  </div>
  {#each [["min", "Min"], ["max", "Max"]] as const as [side, word] (side)}
    <Setting
      label="{word} in {name}"
      hideLabel
      path={[...path, side]}
      value={range[side]}
      unit={rules.unit}
      step={inPercent ? 1 : 0.05}
      placeholder={side}
      error={undefined}
      caution={undefined}
      invalid={!!solver.errorAt([...path, side])}
    />
  {/each}
  <div class="wide"><Meter value={total} min={range.min} max={range.max} full={1} /></div>
  {#if error}
    <p class="wide small negative">{error}</p>
  {:else if caution}
    <p class="wide small caution" role="status">{caution}</p>
  {/if}
</div>

<style>
  .group {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 62px 62px;
    align-items: center;
    gap: 0 var(--space-1);
  }
  .stack {
    gap: 0;
    line-height: 1.25;
  }
  button {
    max-width: 100%;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    text-align: left;
    cursor: pointer;
  }
  button:hover {
    text-decoration: underline;
  }
  .total {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .wide {
    grid-column: 1 / -1;
  }
</style>
