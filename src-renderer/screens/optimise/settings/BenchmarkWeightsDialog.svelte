<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import { percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { ownValue } from "../../../state/paths.ts";
  import { edited } from "./asset-columns.ts";
  import AssetNumbers from "./AssetNumbers.svelte";

  interface Props {
    weights: Record<string, number>;
    /** The members that have no prices. */
    unpriced: string[];
    onchange: (weights: Record<string, number> | undefined) => void;
    onclose: () => void;
  }

  let { weights, unpriced, onchange, onclose }: Props = $props();
  const { solver } = useDocument();

  const total = $derived(Object.values(weights).reduce((sum, weight) => sum + weight, 0));
  const oldWeights = $derived(solver.analysis?.oldWeights);
  const absent = $derived(new Set(unpriced));
  const note = (asset: string) => (absent.has(asset) ? "No prices" : "");

  function set(entries: [string, number][]) {
    onchange(entries.length > 0 ? Object.fromEntries(entries) : undefined);
  }

  function fill(weightOf: (asset: number) => number) {
    set(solver.assets.map((asset, at): [string, number] => [asset, weightOf(at)]).filter(([, weight]) => weight !== 0));
  }
</script>

<Dialog title="Benchmark weights" {onclose}>
  <div class="row">
    <p class="grow muted">Type, or paste from a spreadsheet.</p>
    <Button onclick={() => fill(() => 1 / solver.assets.length)}>Equal weights</Button>
    <Button disabled={!oldWeights?.some(Boolean)} onclick={() => fill((at) => oldWeights?.[at] ?? 0)}>
      Today's weights
    </Button>
  </div>
  <AssetNumbers
    label="Benchmark weights"
    numbers={[{ key: "weight", label: "Weight", unit: "%", fallback: 0, value: (asset) => ownValue(weights, asset) }]}
    first={unpriced}
    named={Object.keys(weights)}
    context={absent.size > 0
      ? [{ key: "note", label: "Note", text: note, sort: (asset) => note(asset) || undefined }]
      : []}
    onedit={(edits) => set(Object.entries(edited(weights, edits)))}
  />
  {#snippet footer()}
    <p class="grow" role="status">The weights add up to <strong>{percent(total)}</strong>.</p>
    <Button variant="primary" onclick={onclose}>Done</Button>
  {/snippet}
</Dialog>
