<script lang="ts">
  import Menu from "../../components/Menu.svelte";
  import type { MenuItem } from "../../components/types.ts";
  import { signed, signedPercent } from "../../format.ts";
  import type { Comparison } from "../../state/comparison.svelte.ts";
  import Bar from "./Bar.svelte";
  import { colourOf } from "../../state/candidates.ts";
  import Swatch from "./Swatch.svelte";

  interface Props {
    comparison: Comparison;
    /** The test's place in the comparison. */
    at: number;
    /** The name of the candidate whose causes are shown. */
    chosen: string;
    onchoose: (name: string) => void;
    items: MenuItem[];
  }

  let { comparison, at, chosen, onchoose, items }: Props = $props();

  const { candidates, value, currency } = $derived(comparison);
  const test = $derived(comparison.stress[at]);
  // One scale serves every test, so that their bars can be compared.
  const returns = $derived(candidates.flatMap(({ stress }) => stress.map((outcome) => outcome.return)));
  const shown = $derived(candidates.find(({ name }) => name === chosen)!);
  const causes = $derived.by(() => {
    const { causes, rest } = shown.stress[at];
    return rest === 0 || causes.length === 0 ? causes : [...causes, { asset: null, contribution: rest }];
  });
  const contributions = $derived(causes.map(({ contribution }) => contribution));
  const moves = $derived(new Map(comparison.assets.map((asset, place) => [asset, test.moves[place]])));
</script>

{#snippet amounts(fraction: number)}
  <td class="num amount">{signedPercent(fraction, 1)}</td>
  {#if value !== null}<td class="num muted money">
      {signed(fraction * value, 0)}{currency ? ` ${currency}` : ""}
    </td>{/if}
{/snippet}

<article aria-label={test.name}>
  <div class="stack">
    <div class="row title">
      <h3 class="truncate">{test.name}</h3>
      <Menu size="small" label="Actions for {test.name}" {items} />
    </div>
    <table aria-label="Returns in {test.name}">
      <tbody>
        {#each candidates as candidate (candidate.name)}
          {@const gain = candidate.stress[at].return}
          <tr class:chosen={candidate === shown}>
            <th scope="row">
              <button aria-pressed={candidate === shown} onclick={() => onchoose(candidate.name)}>
                <Swatch {candidate} among={candidates} />
              </button>
            </th>
            <td class="wide"><Bar value={gain} among={returns} colour={colourOf(candidate, candidates)} /></td>
            {@render amounts(gain)}
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="small muted">{comparison.words.stress[at]}</p>
  </div>
  <div class="stack">
    <p class="row title small muted">What moved {shown.name}, with each asset's own return</p>
    {#if causes.length > 0}
      <table class="small" aria-label="What moved {shown.name} in {test.name}">
        <tbody>
          {#each causes as { asset, contribution } (asset)}
            <tr>
              <th scope="row"><span class="truncate asset" title={asset}>{asset ?? "All else"}</span></th>
              <td class="num muted amount">{asset === null ? "" : signedPercent(moves.get(asset), 1)}</td>
              <td class="wide">
                <Bar
                  value={contribution}
                  among={contributions}
                  colour="var(--{contribution < 0 ? 'negative' : 'positive'})"
                />
              </td>
              {@render amounts(contribution)}
            </tr>
          {/each}
        </tbody>
      </table>
    {:else}
      <p class="small muted">
        {shown.weights ? "None of its assets moved." : "It is a series, with no weights to split it by."}
      </p>
    {/if}
  </div>
</article>

<style>
  article {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
    gap: var(--space-2) var(--space-5);
    padding: var(--space-2) var(--space-3) var(--space-3);
    border-top: 1px solid var(--border);
  }
  .stack {
    gap: var(--space-1);
  }
  .title {
    flex-wrap: nowrap;
    min-height: 24px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  :is(th, td) {
    height: 24px;
    padding: 0 var(--space-2);
    font-weight: inherit;
    text-align: left;
  }
  table.small :is(th, td) {
    height: 20px;
  }
  td.num {
    text-align: right;
  }
  .wide {
    width: 100%;
  }
  .amount {
    min-width: 60px;
  }
  .money {
    min-width: 84px;
  }
  .asset {
    display: block;
    width: 110px;
  }
  table.small th {
    padding-left: 0;
  }
  .chosen {
    background: var(--hover);
  }
  button {
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
</style>
