<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Button from "../../../components/Button.svelte";
  import Section from "../../../components/Section.svelte";
  import { counted } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { showHoldings } from "../../../state/holdings-page.svelte.ts";
  import { groupingBy, nameOf, totalsUnder, type Kind } from "./attribute-limits.ts";
  import AttributeDialog from "./AttributeDialog.svelte";
  import RangeRow from "./RangeRow.svelte";

  /** `weights` are those of the portfolio on show. */
  let { weights }: { weights?: Float64Array } = $props();
  const doc = useDocument();
  const { solver } = doc;

  let open = $state(doc.portfolio.attributes !== undefined);
  let dialog = $state.raw<{ editing?: Kind } | null>(null);
  const limits = $derived(doc.portfolio.limits?.attributes ?? []);
  const breakdown = $derived(solver.analysis?.breakdown);
</script>

<Section
  title="Sectors and attributes"
  summary={limits.length > 0 ? counted(limits.length, "limit") : "none"}
  invalid={!!solver.errorAt(["limits", "attributes"])}
  bind:open
>
  {#each limits as limit, index (index)}
    {@const grouping = groupingBy(breakdown, limit.by)}
    <RangeRow
      name={nameOf(limit, grouping)}
      path={["limits", "attributes", index]}
      range={limit}
      totals={breakdown && weights ? totalsUnder(limit, limits, breakdown, weights) : []}
      inPercent={!grouping?.numbers || limit.value !== undefined}
      longName
      onedit={() => (dialog = { editing: limit })}
    />
  {/each}
  {#if breakdown?.groupings.length}
    <div><Button size="small" icon={Plus} onclick={() => (dialog = {})}>Add a limit by attribute</Button></div>
  {:else if limits.length === 0}
    <p class="small muted">Import a list of sectors, countries or durations, and one line limits them all.</p>
    <div><Button size="small" onclick={() => showHoldings("attributes")}>Import attributes</Button></div>
  {/if}
</Section>

{#if dialog}<AttributeDialog editing={dialog.editing} onclose={() => (dialog = null)} />{/if}
