<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Button from "../../../components/Button.svelte";
  import Section from "../../../components/Section.svelte";
  import { counted } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { ownValue } from "../../../state/paths.ts";
  import GroupDialog from "./GroupDialog.svelte";
  import RangeRow from "./RangeRow.svelte";

  /** `weights` are those of the portfolio on show. */
  let { weights }: { weights?: Float64Array } = $props();
  const doc = useDocument();
  const { solver } = doc;

  let open = $state(!!doc.portfolio.limits?.groups?.length);
  let editing = $state<number | null>(null);
  const groups = $derived(doc.portfolio.limits?.groups ?? []);
  const coefficients = $derived(
    groups.map((group) => {
      const members = new Set(group.assets);
      return solver.assets.map((asset) => ownValue(group.weights, asset) ?? Number(members.has(asset)));
    }),
  );
  const totals = $derived(coefficients.map((row) => weights?.reduce((sum, weight, at) => sum + weight * row[at], 0)));
</script>

<Section
  bind:open
  title="Groups"
  summary={groups.length > 0 ? counted(groups.length, "group") : "none"}
  invalid={!!solver.errorAt(["limits", "groups"])}
>
  {#each groups as group, index (index)}
    <RangeRow
      name={group.name}
      path={["limits", "groups", index]}
      range={group}
      totals={weights ? [totals[index]!] : []}
      inPercent={!group.weights}
      onedit={() => (editing = index)}
    />
  {:else}
    <p class="small muted">Limit the total of assets that you pick, or a weighted total such as beta.</p>
  {/each}
  <div><Button size="small" icon={Plus} onclick={() => (editing = groups.length)}>Add a group</Button></div>
</Section>

{#if editing !== null}<GroupDialog index={editing} onclose={() => (editing = null)} />{/if}
