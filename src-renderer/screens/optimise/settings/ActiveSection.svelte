<script lang="ts">
  import Section from "../../../components/Section.svelte";
  import Select from "../../../components/Select.svelte";
  import { counted } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { isActive } from "../../../state/mandate.ts";
  import Setting from "./Setting.svelte";

  /** What is set against the benchmark. It shows once there is one, or while a setting still needs one. */
  const doc = useDocument();
  const PATHS = [["basis"], ["limits", "trackingError"], ["limits", "active"]];

  const { benchmark, basis, limits = {} } = $derived(doc.portfolio);
  const inUse = $derived([limits.trackingError, limits.active].filter((limit) => limit !== undefined).length);
  const shownBasis = $derived(basis ?? (isActive(doc.portfolio) ? "active" : "absolute"));
</script>

{#if benchmark !== undefined || inUse > 0 || basis === "active"}
  <Section
    title="Active risk"
    summary={inUse > 0 ? counted(inUse, "limit") : `${shownBasis} basis`}
    invalid={PATHS.some((path) => doc.solver.errorAt(path))}
  >
    <Select
      label="Basis"
      help="Whether the goal and the frontier use active return and tracking error, or the portfolio's own return and volatility. Both are shown."
      value={shownBasis}
      options={[
        { value: "active", label: "Active" },
        { value: "absolute", label: "Absolute" },
      ]}
      error={doc.solver.errorAt(["basis"])}
      onchange={(value) => doc.set(["basis"], value === "active" ? undefined : value)}
    />
    <Setting
      label="Max tracking error"
      path={["limits", "trackingError"]}
      value={limits.trackingError}
      step={0.1}
      min={0}
      plausible={[0, 0.3]}
    />
    <Setting
      label="Max active weight"
      help="How far each asset's weight may lie above or below the benchmark's."
      path={["limits", "active"]}
      value={limits.active}
      step={0.5}
      min={0}
      plausible={[0, 1]}
    />
  </Section>
{/if}
