<script lang="ts">
  import type { CandidateId } from "../../../src-solver/portfolio/run/compare/types.ts";
  import { colourOf } from "../../state/candidates.ts";

  /** A candidate's name, beside its colour in the charts. */
  let { candidate, among }: { candidate: CandidateId; among: CandidateId[] } = $props();
</script>

<span class="name" title={candidate.name}>
  <span class="dot" style:background={colourOf(candidate, among)}></span>
  <span class="truncate">{candidate.name}</span>
</span>

<style>
  .name {
    display: inline-flex;
    align-items: center;
    gap: 6px;
    max-width: 150px;
    vertical-align: middle;
  }
  .dot {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }
</style>
