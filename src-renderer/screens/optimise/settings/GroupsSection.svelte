<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { Group } from "../../../../src-solver/portfolio/problem/schema.ts";
  import Button from "../../../components/Button.svelte";
  import Section from "../../../components/Section.svelte";
  import { counted, number, percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { ownValue } from "../../../state/paths.ts";
  import GroupDialog from "./GroupDialog.svelte";
  import Meter from "./Meter.svelte";
  import Setting from "./Setting.svelte";

  /** `weights` are those of the portfolio on show. */
  let { weights }: { weights?: Float64Array } = $props();
  const doc = useDocument();
  const { solver } = doc;

  let editing = $state<number | null>(null);
  const groups = $derived(doc.portfolio.limits?.groups ?? []);
  const coefficients = $derived(
    groups.map((group) => {
      const members = new Set(group.assets);
      return solver.assets.map((asset) => ownValue(group.weights, asset) ?? Number(members.has(asset)));
    }),
  );
  const totals = $derived(coefficients.map((row) => weights?.reduce((sum, weight, at) => sum + weight * row[at], 0)));

  function standing({ min, max }: Group, total = NaN): string {
    if (total > (max ?? Infinity) + 1e-7) return "over";
    if (total < (min ?? -Infinity) - 1e-7) return "under";
    return total > (max ?? Infinity) - 1e-7 ? "at cap" : total < (min ?? -Infinity) + 1e-7 ? "at floor" : "";
  }
</script>

<Section title="Groups" summary={counted(groups.length, "group")} invalid={!!solver.errorAt(["limits", "groups"])}>
  {#each groups as group, index (index)}
    {@const path = ["limits", "groups", index]}
    {@const error = solver.errorAt(path)}
    {@const total = totals[index]}
    <div class="group" role="group" aria-label={group.name}>
      <div class="stack">
        <button type="button" class="truncate" title="Edit {group.name}" onclick={() => (editing = index)}>
          {group.name}
        </button>
        <span class="total small muted">
          {group.weights ? number(total) : percent(total, 1)}
          {standing(group, total)}
        </span>
      </div>
      {#each [["min", "Min"], ["max", "Max"]] as const as [side, word] (side)}
        <Setting
          label="{word} in {group.name}"
          hideLabel
          path={[...path, side]}
          value={group[side]}
          unit={group.weights ? undefined : "%"}
          step={group.weights ? 0.05 : 1}
          placeholder={side}
          error={undefined}
          invalid={!!solver.errorAt([...path, side])}
        />
      {/each}
      <div class="wide"><Meter value={total} min={group.min} max={group.max} full={1} /></div>
      {#if error}<p class="wide small negative">{error}</p>{/if}
    </div>
  {:else}
    <p class="small muted">Limit a sector, a region, or a weighted total such as beta.</p>
  {/each}
  <div><Button size="small" icon={Plus} onclick={() => (editing = groups.length)}>Add a group</Button></div>
</Section>

{#if editing !== null}<GroupDialog index={editing} onclose={() => (editing = null)} />{/if}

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
