<script lang="ts">
  import { SvelteMap } from "svelte/reactivity";
  import type { HoldingsView } from "../../../src-solver/portfolio/problem/holdings-view.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import { useDocument } from "../../state/document.svelte.ts";
  import { asProblem } from "../../state/problem.ts";
  import NameMatches, { fatesOf } from "./NameMatches.svelte";
  import { positionsOf, sizeInWords, type Fate } from "./positions.ts";

  /** `onapply` throws where the choices cannot stand. */
  let {
    view,
    onapply,
    onclose,
  }: { view: HoldingsView; onapply: (fates: Map<string, Fate>) => void; onclose: () => void } = $props();
  const doc = useDocument();
  const chosen = new SvelteMap<string, Fate | null>();
  const fates = $derived(fatesOf(view.unmatched, chosen));
  let refusal = $state<string>();

  const sizeOf = (name: string) =>
    sizeInWords(
      positionsOf(doc.portfolio).find(({ asset }) => asset === name),
      view.currency,
    );

  function apply() {
    try {
      onapply(fates);
      onclose();
    } catch (error) {
      refusal = asProblem(error).message;
    }
  }
</script>

<Dialog title="Match names to the data" {onclose}>
  <p class="muted">The portfolio cannot be solved while it holds an asset with no data. Say what each of these is.</p>
  <NameMatches
    unmatched={view.unmatched}
    size={{ label: "Holding", of: sizeOf }}
    assets={view.investable}
    {chosen}
    canBeCash
  />
  {#if refusal}<Notice kind="error" message={refusal} />{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={fates.size === 0} onclick={apply}>Apply</Button>
  {/snippet}
</Dialog>
