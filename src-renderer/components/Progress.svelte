<script lang="ts">
  import { percent } from "../format.ts";
  import Button from "./Button.svelte";

  interface Props {
    phase: string;
    fraction?: number;
    oncancel?: () => void;
    cancelLabel?: string;
  }

  let { phase, fraction, oncancel, cancelLabel = "Cancel" }: Props = $props();
</script>

<div class="progress small">
  <span class="truncate muted" role="status">{phase}…</span>
  <span class="track" role="progressbar" aria-label={phase} aria-valuenow={fraction && Math.round(100 * fraction)}>
    <span class:unknown={fraction === undefined} style:width={percent(fraction ?? 0.35, 0)}></span>
  </span>
  {#if oncancel}<Button size="small" onclick={() => oncancel()}>{cancelLabel}</Button>{/if}
</div>

<style>
  .progress {
    display: flex;
    align-items: center;
    gap: 10px;
    min-width: 0;
  }
  .track {
    flex: 1 0 64px;
    height: 4px;
    border-radius: 2px;
    background: var(--border);
    overflow: hidden;
  }
  .track span {
    display: block;
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }
  .unknown {
    animation: sweep 1.4s steps(28) infinite;
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 290%;
    }
  }
</style>
