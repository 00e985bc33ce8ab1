<script lang="ts" generics="Row">
  import type { Grid } from "./grid.svelte.ts";

  /** `onleave` is called when the keyboard ends the edit. */
  let { grid, onleave }: { grid: Grid<Row>; onleave: () => void } = $props();
  const column = $derived(grid.columns[grid.active.column]);

  function leave(rows: number, columns: number) {
    const { row, column } = grid.active;
    if (!grid.commit()) return;
    grid.select({ row: Math.max(0, row + rows), column: column + columns });
    onleave();
  }

  function onkeydown(event: KeyboardEvent) {
    event.stopPropagation();
    if (event.isComposing) return;
    const step = event.shiftKey ? -1 : 1;
    if (event.key === "Escape") {
      grid.draft = null;
      leave(0, 0);
    } else if (event.key === "Enter") leave(step, 0);
    else if (event.key === "Tab") leave(0, step);
    else if (!column.options && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      leave(event.key === "ArrowDown" ? 1 : -1, 0);
    } else return;
    event.preventDefault();
  }

  function onblur() {
    // The editor also blurs while it is being removed, when state must not change.
    if (grid.draft !== null) queueMicrotask(() => grid.commit());
  }

  const focus = (element: HTMLElement) => element.focus();
</script>

{#if column.options}
  <select
    aria-label={column.label}
    value={grid.draft}
    oninput={(event) => (grid.draft = event.currentTarget.value)}
    onchange={() => leave(0, 0)}
    {onkeydown}
    {onblur}
    {@attach focus}
  >
    {#each column.options as { value, label } (value)}<option {value}>{label}</option>{/each}
  </select>
{:else}
  <input
    aria-label={column.label}
    aria-invalid={!!grid.refusal}
    autocomplete="off"
    spellcheck="false"
    class:num={column.numeric}
    value={grid.draft}
    oninput={(event) => (grid.draft = event.currentTarget.value)}
    {onkeydown}
    {onblur}
    {@attach focus}
  />
{/if}

<style>
  input,
  select {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: 0;
    outline-offset: -2px;
  }
</style>
