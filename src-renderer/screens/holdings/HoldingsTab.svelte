<script lang="ts">
  import type { HoldingsView } from "../../../src-solver/portfolio/problem/holdings-view.ts";
  import { client } from "../../client.ts";
  import JobStatus from "../../components/JobStatus.svelte";
  import Segmented from "../../components/Segmented.svelte";
  import { useDocument } from "../../state/document.svelte.ts";
  import { holdingsPage } from "../../state/holdings-page.svelte.ts";
  import { Job } from "../../state/job.svelte.ts";
  import AttributesPart from "./AttributesPart.svelte";
  import CurrenciesPart from "./CurrenciesPart.svelte";
  import PositionsPart from "./PositionsPart.svelte";

  const doc = useDocument();
  const job = new Job<HoldingsView>();
  $effect(() => void job.run((options) => client.call("holdings.view", doc.inputs, options)));

  const PARTS = [
    { value: "positions", label: "Positions" },
    { value: "attributes", label: "Attributes" },
    { value: "currencies", label: "Currencies" },
  ] as const;
  const view = $derived(job.value);
</script>

<div class="page">
  <div class="row">
    <Segmented
      label="Part of the holdings"
      value={holdingsPage.part}
      options={PARTS}
      onchange={(part) => (holdingsPage.part = part)}
    />
  </div>
  {#if job.error}<JobStatus {job} />{/if}
  {#if holdingsPage.part === "positions"}
    <PositionsPart {view} />
  {:else if holdingsPage.part === "attributes"}
    <AttributesPart assets={view?.assets ?? []} rates={view?.rates ?? []} />
  {:else if view}
    <CurrenciesPart holdings={view} />
  {/if}
</div>
