<script lang="ts">
  import { PLAUSIBLE } from "../../../components/number-rules.ts";
  import Section from "../../../components/Section.svelte";
  import { counted } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import Setting from "./Setting.svelte";

  const doc = useDocument();
  const FIELDS = ["turnover", "gross", "maxAssets", "minHolding"] as const;

  const limits = $derived(doc.portfolio.limits ?? {});
  const inUse = $derived(FIELDS.filter((field) => limits[field] !== undefined).length);
  let open = $state(FIELDS.some((field) => doc.portfolio.limits?.[field] !== undefined));
</script>

<Section
  title="Turnover and positions"
  summary={inUse ? counted(inUse, "limit") : "none"}
  invalid={FIELDS.some((field) => doc.solver.errorAt(["limits", field]))}
  bind:open
>
  <Setting
    label="Max turnover"
    help="Half the sum of all changes in weight: selling 10% to buy 10% is a turnover of 10%."
    path={["limits", "turnover"]}
    value={limits.turnover}
    min={0}
  />
  <Setting
    label="Max gross"
    help="The most that long and short positions may add up to, ignoring sign. A 130/30 fund has 160%."
    path={["limits", "gross"]}
    value={limits.gross}
    plausible={PLAUSIBLE.exposure}
    min={0}
  />
  <Setting
    label="Max holdings"
    help="The maximum number of assets to hold. It needs a search, which shows its best so far and can be stopped."
    path={["limits", "maxAssets"]}
    value={limits.maxAssets}
    unit={undefined}
    integer
    min={1}
  />
  <Setting
    label="Min position"
    help="An asset is held at this weight or more, or not at all. It needs a search too."
    path={["limits", "minHolding"]}
    value={limits.minHolding}
    plausible={[0, 0.5]}
    step={0.5}
    min={0}
  />
</Section>
