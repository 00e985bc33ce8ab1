<script lang="ts" module>
  import type { Unmatched } from "../../../src-solver/data/match-names.ts";
  import type { Fate } from "./positions.ts";

  /** The user's choices, and for any other name the asset that is plainly the same. */
  export function fatesOf(unmatched: Unmatched[], chosen: ReadonlyMap<string, Fate | null>): Map<string, Fate> {
    const entries = unmatched.flatMap(({ name, likely }): [string, Fate][] => {
      const fate = chosen.has(name) ? chosen.get(name) : likely && { asset: likely };
      return fate ? [[name, fate]] : [];
    });
    return new Map(entries);
  }
</script>

<script lang="ts">
  import type { SvelteMap } from "svelte/reactivity";
  import type { Position } from "../../../src-solver/portfolio/problem/schema.ts";
  import Button from "../../components/Button.svelte";
  import { money, number, percent } from "../../format.ts";
  import { statedValue } from "./positions.ts";

  /** For each name that the data lacks: the asset that it is, or what else to do with it. */
  interface Props {
    unmatched: Unmatched[];
    positions: Position[];
    assets: string[];
    chosen: SvelteMap<string, Fate | null>;
  }

  let { unmatched, positions, assets, chosen }: Props = $props();
  const fates = $derived(fatesOf(unmatched, chosen));
  const byName = $derived(new Map(positions.map((position) => [position.asset, position])));
  /** Only the list in use holds every asset, since there may be thousands of both. */
  let inUse = $state<string>();

  const open = $derived(unmatched.filter(({ name }) => !fates.has(name)));

  function settleOpen(fate: Fate) {
    for (const { name } of open) chosen.set(name, fate);
  }

  function size(position: Position | undefined): string {
    const value = position && statedValue(position);
    if (value !== undefined) return money(value);
    return position?.shares === undefined ? percent(position?.weight) : `${number(position.shares, 0)} shares`;
  }

  const keyOf = (fate: Fate | undefined) => (typeof fate === "object" ? `=${fate.asset}` : (fate ?? ""));
  const fateOf = (key: string): Fate | null =>
    key === "cash" || key === "remove" ? key : key ? { asset: key.slice(1) } : null;
</script>

<table class="table">
  <thead><tr><th>Name in the holdings</th><th class="num">Holding</th><th>Take it as</th></tr></thead>
  <tbody>
    {#each unmatched as { name, suggestions } (name)}
      {@const fate = fates.get(name)}
      {@const others = inUse === name ? assets : typeof fate === "object" ? [fate.asset] : []}
      <tr>
        <th scope="row" class="truncate">{name}</th>
        <td class="num">{size(byName.get(name))}</td>
        <td>
          <select
            aria-label="Take {name} as"
            value={keyOf(fate)}
            onfocus={() => (inUse = name)}
            onchange={(event) => chosen.set(name, fateOf(event.currentTarget.value))}
          >
            <option value="">Unmatched for now{suggestions.length > 0 ? ` (perhaps ${suggestions[0]})` : ""}</option>
            <option value="cash">Cash</option>
            <option value="remove">Nothing: leave it out</option>
            {#if suggestions.length > 0}
              <optgroup label="Suggested">
                {#each suggestions as asset (asset)}<option value="={asset}">{asset}</option>{/each}
              </optgroup>
            {/if}
            <optgroup label="Other assets">
              {#each others.filter((asset) => !suggestions.includes(asset)) as asset (asset)}<option value="={asset}">
                  {asset}
                </option>{/each}
            </optgroup>
          </select>
        </td>
      </tr>
    {/each}
  </tbody>
</table>
{#if open.length > 1}
  <div class="row">
    <span class="grow muted">The {number(open.length, 0)} that are still unmatched:</span>
    <Button size="small" onclick={() => settleOpen("cash")}>Count them as cash</Button>
    <Button size="small" onclick={() => settleOpen("remove")}>Leave them out</Button>
  </div>
{/if}

<style>
  .row {
    margin-top: var(--space-2);
  }
  table {
    table-layout: fixed;
  }
  thead th:last-child {
    width: 50%;
  }
  select {
    width: 100%;
  }
</style>
