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
    range: { min?: number; max?: number; relative?: boolean };
    /** One total, or one for each sector that the limit applies to. Empty while there is no portfolio. */
    totals: number[];
    /** Gives the name a line of its own. */
    longName?: boolean;
    /** False for a weighted total, such as a beta. */
    inPercent: boolean;
    onedit: () => void;
  }

  let { name, path, range, totals, inPercent, longName, onedit }: Props = $props();
  const { solver } = useDocument();

  /** A total this near to a limit is at it. */
  const AT_LIMIT = 1e-7;

  const error = $derived(solver.errorAt(path));
  const rules = $derived(inPercent ? { unit: "%", plausible: PLAUSIBLE.weight } : { unit: undefined });
  const caution = $derived(cautionFor(range.min, rules) ?? cautionFor(range.max, rules));
  const standing = $derived.by(() => {
    const above = Math.max(...totals) - (range.max ?? Infinity);
    const below = (range.min ?? -Infinity) - Math.min(...totals);
    if (totals.length > 1) {
      const isAtLimit = (total: number) =>
        total > (range.max ?? Infinity) - AT_LIMIT || total < (range.min ?? -Infinity) + AT_LIMIT;
      return Math.max(above, below) > AT_LIMIT
        ? "breached"
        : `${totals.filter(isAtLimit).length} of ${totals.length} at limit`;
    }
    const total = inPercent ? percent(totals[0], 1) : number(totals[0]);
    if (above > -AT_LIMIT) return `${total} ${above > AT_LIMIT ? "over" : "at cap"}`;
    if (below > -AT_LIMIT) return `${total} ${below > AT_LIMIT ? "under" : "at floor"}`;
    return total;
  });
</script>

{#snippet link()}
  <button type="button" class="truncate" title="Edit {name}" onclick={onedit}>{name}</button>
{/snippet}

<div class="group" role="group" aria-label={name}>
  {#if longName}<div class="wide">{@render link()}</div>{/if}
  <div class="stack">
    {#if !longName}{@render link()}{/if}
    <span class="total small muted">{standing}</span>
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
  <div class="wide">
    <Meter values={totals} min={range.min} max={range.max} full={inPercent && !range.relative ? 1 : 0} />
  </div>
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
