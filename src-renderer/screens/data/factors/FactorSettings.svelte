<script lang="ts" module>
  export const defaultComponents = ({ chosen }: DataState): number =>
    Math.min(10, Math.ceil(Math.sqrt(chosen.length) / 2) || 1);
</script>

<script lang="ts">
  import AssetPicker from "../../../components/AssetPicker.svelte";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import NumberField from "../../../components/NumberField.svelte";
  import { counted, someOf } from "../../../format.ts";
  import type { DataState } from "../shared/state.svelte.ts";

  let { data }: { data: DataState } = $props();

  let ticked = $state.raw<string[] | null>(null);
  const { factors } = $derived(data.settings);

  function use(next: number | string[] | undefined) {
    data.set("factors", next, "Change the factors");
    ticked = null;
  }
</script>

{#if typeof factors === "object"}
  <p class="small">Regression on {someOf(factors)}</p>
  <div class="row">
    <Button size="small" onclick={() => (ticked = factors)}>Change…</Button>
    <Button size="small" onclick={() => use(defaultComponents(data))}>Use principal components</Button>
  </div>
{:else}
  <NumberField
    label="Components"
    help="The number of principal components: statistical factors, taken from the correlations of the assets."
    inline
    integer
    required
    min={1}
    value={factors}
    error={data.errorAt("factors") && "Too many for this data."}
    onchange={use}
  />
  <div><Button size="small" onclick={() => (ticked = [])}>Regress on series instead…</Button></div>
{/if}

{#if ticked}
  {@const selected = ticked}
  <Dialog title="Choose the factor series" onclose={() => (ticked = null)}>
    <p class="muted">Each asset is regressed on these series, which can then no longer be held.</p>
    <AssetPicker
      assets={data.known.filter((name) => !data.rates.includes(name))}
      {selected}
      onchange={(names) => (ticked = names)}
    />
    {#snippet footer()}
      <Button onclick={() => (ticked = null)}>Cancel</Button>
      <Button variant="primary" disabled={selected.length === 0} onclick={() => use(selected)}>
        Use {counted(selected.length, "factor")}
      </Button>
    {/snippet}
  </Dialog>
{/if}
