<script lang="ts">
  import type { Notice as Warning } from "../../../src-solver/base/notices.ts";
  import Button from "../../components/Button.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import Notices from "../../components/Notices.svelte";
  import { someOf } from "../../format.ts";
  import { unknownNames } from "../../state/asset-names.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import type { DataState } from "./shared/state.svelte.ts";

  /** How the estimate is getting on, and what is doubtful in it or in the series. */
  let { data }: { data: DataState } = $props();
  const doc = useDocument();

  const summary = $derived(data.summary.error ? null : data.summary.value);

  const unknown = $derived.by((): Warning[] => {
    const { names, fix } = unknownNames(doc.portfolio, data.known);
    if (names.length === 0 || data.known.length === 0) return [];
    const message =
      `The settings name ${someOf(names)}, which the data does not have. Removing them also removes ` +
      "the views on them, and any group or benchmark that is left empty.";
    return [{ code: "unknown-assets", message, fixes: [fix] }];
  });

  /** The checks on the series. Those about prices that the estimate does not use come last, and say so. */
  const checks = $derived.by(() => {
    const { from, to, assets = data.known } = summary ?? {};
    const estimated = new Set([...assets, ...data.reserved]);
    const isUnused = ({ asset, date, until }: Warning) => {
      if (asset === undefined || !date || !from || !to) return false;
      return !estimated.has(asset) || (until ?? date) < from || date > to;
    };
    const all = (data.typed ? undefined : data.survey.value?.warnings) ?? [];
    const unused = all
      .filter(isUnused)
      .map((check) => ({ ...check, message: `Outside the estimate: ${check.message}` }));
    return [...all.filter((check) => !isUnused(check)), ...unused];
  });

  const warnings = $derived([...unknown, ...(summary?.warnings ?? []), ...checks]);
</script>

{#if data.summary.slow || data.summary.error || data.summary.cancelled}
  <div class="status">
    <JobStatus job={data.summary} phase="Estimating" />
    {#if data.summary.cancelled}
      <Notice kind="info" message="The estimate was cancelled.">
        {#snippet actions()}<Button size="small" onclick={() => data.refresh()}>Estimate again</Button>{/snippet}
      </Notice>
    {/if}
  </div>
{/if}
<Notices notices={warnings} most={2} />

<style>
  /* It stays in sight, since the setting that caused it may be far down the page. */
  .status {
    position: sticky;
    top: calc(-1 * var(--space-3));
    z-index: 2;
    margin-block: calc(-1 * var(--space-2));
    padding-block: var(--space-2);
    background: var(--background);
  }
</style>
