<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import type { Component } from "svelte";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import { asProblem } from "../state/problem.ts";

  /** Keeps a fault in one screen from taking the window down with it. */
  let { screen: Content }: { screen: Component } = $props();
</script>

<svelte:boundary onerror={(error) => reportError(error)}>
  <Content />
  {#snippet failed(error, reset)}
    <div class="page">
      <EmptyState icon={TriangleAlert} title="This screen could not be drawn">
        Your work is not affected. The fault is Pivotfolio's: {asProblem(error).message}
        {#snippet actions()}<Button onclick={reset}>Try again</Button>{/snippet}
      </EmptyState>
    </div>
  {/snippet}
</svelte:boundary>
