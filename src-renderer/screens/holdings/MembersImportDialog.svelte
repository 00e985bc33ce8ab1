<script lang="ts">
  import { SvelteMap, SvelteSet } from "svelte/reactivity";
  import type { BenchmarkSettings } from "../../../src-solver/portfolio/problem/schema.ts";
  import { client, type Result } from "../../client.ts";
  import Checkbox from "../../components/Checkbox.svelte";
  import Select from "../../components/Select.svelte";
  import { counted, percent } from "../../format.ts";
  import { attributeNames, attributeOf, editsFrom, setAttributes } from "../../state/attributes.ts";
  import { benchmarkField, renamedMembers, statedBenchmark, UNPRICED } from "../../state/benchmark.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { ownValue } from "../../state/paths.ts";
  import TableImportDialog from "../import/TableImportDialog.svelte";
  import AttributeChoice from "./AttributeChoice.svelte";
  import NameMatches, { renaming } from "./NameMatches.svelte";
  import type { Fate } from "./positions.ts";

  type Preview = Result<"benchmark.read">;

  /** Imports an index fund's holdings file as the benchmark's weights. */
  let { file, onclose }: { file: File; onclose: () => void } = $props();
  const doc = useDocument();
  const chosen = new SvelteMap<string, Fate | null>();
  // A fund's file may give its own currency for every member, which says nothing of their prices.
  const declined = new SvelteSet(["currency"]);
  let unpriced = $state<NonNullable<BenchmarkSettings["unpriced"]>>(
    statedBenchmark(doc.portfolio).unpriced ?? "rescale",
  );

  /** A fund's cash and its rounded weights leave less than this over, and are no part of its index. */
  const FUND_CASH = 0.02;
  let scaling = $state<boolean>();

  const total = (members: [string, number][]) => members.reduce((sum, [, weight]) => sum + weight, 0);

  const statedIn = ({ weights = {}, unmatched }: Preview) => renamedMembers(weights, renaming(unmatched, chosen));
  const scales = (preview: Preview) => scaling ?? Math.abs(total(statedIn(preview)) - 1) < FUND_CASH;

  function membersOf(preview: Preview): [string, number][] {
    const members = statedIn(preview);
    const whole = total(members);
    return scales(preview) && whole > 0 ? members.map(([asset, weight]) => [asset, weight / whole]) : members;
  }

  function withoutPrices(preview: Preview): [string, number][] {
    const known = new Set(preview.assets);
    return membersOf(preview).filter(([asset]) => !known.has(asset));
  }

  function confirm(preview: Preview) {
    const { attributes = {}, unmatched, assets } = preview;
    const names = attributeNames(attributes).filter((name) => !declined.has(name));
    const known = new Set(assets);
    const edits = editsFrom(attributes, names, renaming(unmatched, chosen)).filter(
      ({ asset, name }) => known.has(asset) && attributeOf(doc.portfolio.attributes, asset, name) === undefined,
    );
    doc.edit("Import the benchmark's weights", (draft) => {
      draft.benchmark = benchmarkField({
        series: statedBenchmark(draft).series,
        weights: Object.fromEntries(membersOf(preview)),
        unpriced: withoutPrices(preview).length > 0 ? unpriced : undefined,
      });
      setAttributes(draft, edits);
    });
  }
</script>

<TableImportDialog
  kind="holdings"
  {file}
  read={(args, options) => client.call("benchmark.read", { ...doc.inputs, ...args }, options)}
  asRead={(preview) => ({
    head: ["Member", "Weight"],
    rows: membersOf(preview).map(([asset, weight]) => [asset, percent(weight)]),
  })}
  summary={(preview) => `${counted(membersOf(preview).length, "member")}, ${percent(total(membersOf(preview)))} in all`}
  onconfirm={confirm}
  {onclose}
>
  {#snippet choices(preview)}
    {@const weightOf = (name: string) => ownValue(preview.weights, name) ?? 0}
    {@const absent = withoutPrices(preview)}
    <NameMatches
      unmatched={preview.unmatched.toSorted((one, other) => weightOf(other.name) - weightOf(one.name))}
      assets={preview.assets}
      size={{ label: "Weight", of: (name) => percent(weightOf(name)) }}
      {chosen}
      headed
    />
    {@const whole = total(statedIn(preview))}
    <div class="row spread">
      {#if absent.length > 0}
        <Select
          label="The {percent(total(absent))} in {counted(absent.length, 'member')} with no prices"
          inline
          value={unpriced}
          options={UNPRICED}
          onchange={(value) => (unpriced = value)}
        />
      {/if}
      {#if whole > 0 && percent(whole) !== percent(1)}
        <Checkbox
          label="Scale the weights from {percent(whole)} to 100%"
          checked={scales(preview)}
          onchange={(checked) => (scaling = checked)}
        />
      {/if}
    </div>
    <AttributeChoice names={attributeNames(preview.attributes)} {declined} />
  {/snippet}
</TableImportDialog>

<style>
  .row {
    --field-width: 200px;
  }
</style>
