<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { StressSettings } from "../../../src-solver/portfolio/problem/compare-settings.ts";
  import type { Episode } from "../../../src-solver/portfolio/run/compare/types.ts";
  import Button from "../../components/Button.svelte";
  import Menu from "../../components/Menu.svelte";
  import Panel from "../../components/Panel.svelte";
  import type { MenuItem } from "../../components/types.ts";
  import { date } from "../../format.ts";
  import type { Comparison } from "../../state/comparison.svelte.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { freeName, MAX_STRESS_TESTS } from "../../state/candidates.ts";
  import StressDialog from "./StressDialog.svelte";
  import StressResult from "./StressResult.svelte";

  interface Props {
    comparison: Comparison;
    stale: boolean;
    chosen: string;
    onchoose: (name: string) => void;
  }

  let { comparison, stale, chosen, onchoose }: Props = $props();
  const doc = useDocument();

  let editing = $state.raw<{ start: StressSettings; index: number }>();

  const tests = $derived(doc.portfolio.stress ?? []);
  const names = $derived(tests.map(({ name }) => name));
  const isFull = $derived(tests.length >= MAX_STRESS_TESTS);
  const offered = $derived(isFull ? [] : comparison.episodes.filter(({ name }) => !names.includes(name)));

  function add(rest: Omit<StressSettings, "name">) {
    editing = { start: { name: freeName("Stress test", names), ...rest }, index: tests.length };
  }

  function addEpisode(episode: Episode) {
    doc.set(["stress", tests.length], episode, `Add ${episode.name}`);
  }

  function itemsFor(name: string): MenuItem[] {
    const index = names.indexOf(name);
    const remove = () => doc.set(tests.length > 1 ? ["stress", index] : ["stress"], undefined, `Remove ${name}`);
    return [
      { label: "Edit or rename…", disabled: index < 0, run: () => (editing = { start: tests[index], index }) },
      { label: "Remove", danger: true, disabled: index < 0, run: remove },
    ];
  }
</script>

<Panel
  title="Stress tests"
  help="Each candidate is bought and held through the test, and cash does not move. Click a candidate's name to see what moved it."
  flush
  {stale}
>
  {#snippet actions()}
    <Menu
      icon={Plus}
      variant="default"
      size="small"
      disabled={isFull}
      items={[
        { label: "Shocks of your own…", run: () => add({ shocks: {} }) },
        { label: "Dates of your own…", disabled: !comparison.data, run: () => add({}) },
      ]}
    >
      Add a stress test
    </Menu>
  {/snippet}
  {#if offered.length > 0}
    <div class="row offer" role="group" aria-label="Episodes that the data covers">
      {#each offered as episode (episode.name)}
        <Button
          size="small"
          icon={Plus}
          title="{date(episode.from)} to {date(episode.to)}"
          onclick={() => addEpisode(episode)}
        >
          {episode.name}
        </Button>
      {/each}
    </div>
  {:else if comparison.stress.length === 0}
    <p class="offer muted">Shock an asset, the benchmark or a factor, to see what each candidate would lose.</p>
  {/if}
  {#each comparison.stress as { name }, at (name)}
    <StressResult {comparison} {at} {chosen} {onchoose} items={itemsFor(name)} />
  {/each}
</Panel>
{#if editing}<StressDialog {...editing} data={comparison.data} onclose={() => (editing = undefined)} />{/if}

<style>
  .offer {
    padding: 0 var(--space-3) var(--space-3);
  }
</style>
