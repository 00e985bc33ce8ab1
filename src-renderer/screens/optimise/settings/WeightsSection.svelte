<script lang="ts">
  import Section from "../../../components/Section.svelte";
  import { percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import EachAsset from "./EachAsset.svelte";
  import Setting from "./Setting.svelte";

  const doc = useDocument();
  const limits = $derived(doc.portfolio.limits ?? {});
  const invalid = $derived(["min", "max", "assets"].some((field) => doc.solver.errorAt(["limits", field])));
</script>

<Section title="Weights" summary="{percent(limits.min ?? 0, 0)} to {percent(limits.max ?? 1, 0)}" {invalid}>
  <Setting
    label="Min weight"
    help="For every asset that has no floor of its own. A negative number allows short positions."
    path={["limits", "min"]}
    value={limits.min}
    placeholder={0}
  />
  <Setting label="Max weight" path={["limits", "max"]} value={limits.max} placeholder={1} />
  <EachAsset section="limits" />
</Section>
