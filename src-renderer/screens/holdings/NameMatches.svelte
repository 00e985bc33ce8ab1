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

  /** Each name as the data has it, or undefined where its row is not to stay. */
  export function renaming(
    unmatched: Unmatched[],
    chosen: ReadonlyMap<string, Fate | null>,
  ): (name: string) => string | undefined {
    const fates = fatesOf(unmatched, chosen);
    return (name) => {
      const fate = fates.get(name) ?? { asset: name };
      return typeof fate === "object" ? fate.asset : undefined;
    };
  }
</script>

<script lang="ts">
  import type { SvelteMap } from "svelte/reactivity";
  import Button from "../../components/Button.svelte";
  import { counted, number } from "../../format.ts";

  /** For each name that the data lacks: the asset that it is, or what else to do with it. */
  interface Props {
    unmatched: Unmatched[];
    /** A column that says how much each name stands for. */
    size?: { label: string; of(name: string): string };
    canBeCash?: boolean;
    /** Under a heading that counts them. */
    headed?: boolean;
    assets: string[];
    chosen: SvelteMap<string, Fate | null>;
  }

  let { unmatched, size, canBeCash, headed, assets, chosen }: Props = $props();
  const fates = $derived(fatesOf(unmatched, chosen));
  const MOST_ROWS = 300;
  /** Only the list in use holds every asset, since there may be thousands of both. */
  let inUse = $state<string>();

  const open = $derived(unmatched.filter(({ name }) => !fates.has(name)));

  function settleOpen(fate: Fate) {
    for (const { name } of open) chosen.set(name, fate);
  }

  const keyOf = (fate: Fate | undefined) => (typeof fate === "object" ? `=${fate.asset}` : (fate ?? ""));
  const fateOf = (key: string): Fate | null =>
    key === "cash" || key === "remove" ? key : key ? { asset: key.slice(1) } : null;
</script>

{#if unmatched.length > 0}
  <section>
    {#if headed}<h3>{counted(unmatched.length, "name is", "names are")} not in the price data</h3>{/if}
    <div class:headed>
      <table class="table">
        <thead>
          <tr>
            <th>Name</th>{#if size}<th class="num">{size.label}</th>{/if}<th>Take it as</th>
          </tr>
        </thead>
        <tbody>
          {#each unmatched.slice(0, MOST_ROWS) as { name, suggestions } (name)}
            {@const fate = fates.get(name)}
            {@const others = inUse === name ? assets : typeof fate === "object" ? [fate.asset] : []}
            <tr>
              <th scope="row" class="truncate">{name}</th>
              {#if size}<td class="num">{size.of(name)}</td>{/if}
              <td>
                <select
                  aria-label="Take {name} as"
                  value={keyOf(fate)}
                  onfocus={() => (inUse = name)}
                  onchange={(event) => chosen.set(name, fateOf(event.currentTarget.value))}
                >
                  <option value="">
                    Unmatched for now{suggestions.length > 0 ? ` (perhaps ${suggestions[0]})` : ""}
                  </option>
                  {#if canBeCash}<option value="cash">Cash</option>{/if}
                  <option value="remove">Nothing: leave it out</option>
                  {#if suggestions.length > 0}
                    <optgroup label="Suggested">
                      {#each suggestions as asset (asset)}<option value="={asset}">{asset}</option>{/each}
                    </optgroup>
                  {/if}
                  <optgroup label="Other assets">
                    {#each others.filter((asset) => !suggestions.includes(asset)) as asset (asset)}<option
                        value="={asset}"
                      >
                        {asset}
                      </option>{/each}
                  </optgroup>
                </select>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if unmatched.length > MOST_ROWS}<p class="small muted">
          And {number(unmatched.length - MOST_ROWS, 0)} more.
        </p>{/if}
    </div>
    {#if open.length > 1}
      <div class="row">
        <span class="grow muted">The {number(open.length, 0)} that are still unmatched:</span>
        {#if canBeCash}<Button size="small" onclick={() => settleOpen("cash")}>Count them as cash</Button>{/if}
        <Button size="small" onclick={() => settleOpen("remove")}>Leave them out</Button>
      </div>
    {/if}
  </section>
{/if}

<style>
  .headed {
    max-height: 204px;
    overflow: auto;
  }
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
