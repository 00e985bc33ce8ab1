<script lang="ts" generics="T">
  import type { Job } from "../state/job.svelte.ts";
  import Notice from "./Notice.svelte";
  import Progress from "./Progress.svelte";

  /** A job's progress once it is slow, or its error. `phase` stands until the job reports its own. */
  let { job, phase = "Working", cancelLabel }: { job: Job<T>; phase?: string; cancelLabel?: string } = $props();
</script>

{#if job.slow}
  <Progress
    phase={job.progress?.phase ?? phase}
    fraction={job.progress?.fraction}
    oncancel={() => job.cancel()}
    {cancelLabel}
  />
{:else if job.error}
  <Notice kind="error" message={job.error.message} fixes={job.error.fixes} />
{/if}
