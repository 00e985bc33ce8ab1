<script lang="ts">
  import Progress from "../../../components/Progress.svelte";
  import { percent } from "../../../format.ts";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { isSolved } from "../../../state/solver.svelte.ts";

  const { solver } = useDocument();

  const best = $derived(isSolved(solver.best?.solution) ? solver.best.solution : undefined);
  const gap = $derived(best?.gap === undefined ? "" : `Gap ${percent(best.gap)} · `);
</script>

<div class="floating">
  <Progress
    phase={gap + (solver.job.progress?.phase ?? "Solving")}
    fraction={solver.job.progress?.fraction}
    cancelLabel={best ? "Stop and keep" : "Cancel"}
    oncancel={() => solver.stop()}
  />
</div>

<style>
  div {
    position: absolute;
    top: 44px;
    left: 50%;
    z-index: 2;
    width: max-content;
    min-width: 300px;
    max-width: calc(100% - 24px);
    padding: 6px 6px 6px var(--space-3);
    translate: -50%;
  }
</style>
