<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Section from "../../../components/Section.svelte";
  import Select from "../../../components/Select.svelte";
  import { percent } from "../../../format.ts";
  import { statedBenchmark } from "../../../state/benchmark.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { ownValue } from "../../../state/paths.ts";
  import { edited } from "./asset-columns.ts";
  import AssetNumbers from "./AssetNumbers.svelte";
  import LinkRow from "./LinkRow.svelte";

  const doc = useDocument();
  const { solver } = doc;
  const KINDS = [
    { value: "none", label: "None" },
    { value: "holdings", label: "Today's holdings" },
    { value: "weights", label: "Given weights" },
  ];

  let open = $state(doc.portfolio.benchmark !== undefined);
  let editing = $state(false);
  const benchmark = $derived(statedBenchmark(doc.portfolio).weights);
  const kind = $derived(typeof benchmark === "object" ? "weights" : (benchmark ?? "none"));
  const weights = $derived(typeof benchmark === "object" ? benchmark : {});
  const total = $derived(Object.values(weights).reduce((sum, weight) => sum + weight, 0));
  const oldWeights = $derived(solver.analysis?.oldWeights);
  const error = $derived(solver.errorAt(["benchmark"]));

  function fill(weightOf: (asset: number) => number) {
    const entries = solver.assets.map((asset, at) => [asset, weightOf(at)]);
    doc.set(["benchmark"], Object.fromEntries(entries.filter(([, weight]) => weight !== 0)));
  }

  const fillEqually = () => fill(() => 1 / solver.assets.length);

  function switchTo(next: string) {
    editing = next === "weights";
    if (editing) fillEqually();
    else doc.set(["benchmark"], next === "none" ? undefined : next);
  }
</script>

<Section
  title="Benchmark"
  summary={KINDS.find(({ value }) => value === kind)?.label.toLowerCase()}
  invalid={!!error}
  bind:open
>
  <Select
    label="Benchmark"
    hideLabel
    hint="Against a benchmark, return is what you earn above it and risk is the tracking error."
    value={kind}
    options={KINDS}
    {error}
    onchange={switchTo}
  />
  {#if kind === "weights"}
    <LinkRow label="Benchmark weights" note="total {percent(total, 1)}" onclick={() => (editing = true)} />
  {/if}
</Section>

{#if editing}
  <Dialog title="Benchmark weights" onclose={() => (editing = false)}>
    <div class="row">
      <p class="grow muted">Type, or paste from a spreadsheet.</p>
      <Button onclick={fillEqually}>Equal weights</Button>
      <Button disabled={!oldWeights?.some(Boolean)} onclick={() => fill((at) => oldWeights?.[at] ?? 0)}>
        Today's weights
      </Button>
    </div>
    <AssetNumbers
      label="Benchmark weights"
      numbers={[{ key: "weight", label: "Weight", unit: "%", fallback: 0, value: (asset) => ownValue(weights, asset) }]}
      named={Object.keys(weights)}
      onedit={(edits) => doc.set(["benchmark"], edited(weights, edits))}
    />
    {#snippet footer()}
      <p class="grow" role="status">The weights add up to <strong>{percent(total)}</strong>.</p>
      <Button variant="primary" onclick={() => (editing = false)}>Done</Button>
    {/snippet}
  </Dialog>
{/if}
