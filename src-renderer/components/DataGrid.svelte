<script lang="ts" generics="Row">
  import { untrack } from "svelte";
  import CellEditor from "./grid/CellEditor.svelte";
  import { figureWidth, moved } from "./grid/cells.ts";
  import "./grid/grid.css";
  import { Grid } from "./grid/grid.svelte.ts";
  import type { Cell, CellEdit, Column, Sorting } from "./grid/types.ts";

  /** A spreadsheet-like table that draws only the rows in view. */
  interface Props {
    label: string;
    rows: readonly Row[];
    columns: Column<Row>[];
    /** Gets one typed cell, or all the cells of a paste or a deletion. */
    onedit?: (edits: CellEdit[]) => void;
    /** Ends in an empty row, and lets a paste add rows. */
    growable?: boolean;
    /** Called on a click, Enter or Space in a cell that cannot be edited. */
    onactivate?: (row: Row, index: number, column: string) => void;
    /** Highlights rows, such as the one that is open. */
    current?: (row: Row) => boolean;
    /** Sizes the grid to its rows, up to this many. Without it the grid fills its parent. */
    maxRows?: number;
    sorting?: Sorting;
  }

  let { label, rows, columns, onedit, growable = false, onactivate, current, maxRows, sorting }: Props = $props();

  const ROW_HEIGHT = 28;
  const SPARE_ROWS = 6;
  const id = $props.id();
  const grid = new Grid(() => ({ rows, columns, growable, onedit }));
  grid.sorting = untrack(() => sorting ?? null);

  let element: HTMLElement;
  let height = $state(0);
  let scrollTop = $state(0);

  const pageRows = $derived(maxRows ?? Math.ceil(height / ROW_HEIGHT));
  const first = $derived(
    Math.max(0, Math.min(Math.floor(scrollTop / ROW_HEIGHT), grid.rowCount - pageRows) - SPARE_ROWS),
  );
  const count = $derived(Math.min(pageRows + 2 * SPARE_ROWS, grid.rowCount - first));
  const inView = $derived(Array.from({ length: count }, (_, step) => first + step));
  const activeIsDrawn = $derived(grid.active.row < 0 || inView.includes(grid.active.row));
  // A name may be cut short, but a figure may not: its column widens.
  const widths = $derived(
    columns.map(({ width, numeric, cell: draw }, column) => {
      if (!numeric || draw) return width ?? (numeric ? 80 : 110);
      const padding = column === 0 || column === columns.length - 1 ? 21 : 17;
      const shown = (row: number) => grid.read({ row, column }, "text") || grid.read({ row, column }, "placeholder");
      return Math.max(width ?? 80, ...inView.map((row) => padding + figureWidth(shown(row) ?? "")));
    }),
  );
  const tracks = $derived(
    columns.map(({ grow, numeric }, at) => `minmax(${widths[at]}px, ${grow ?? (numeric ? 1 : 2)}fr)`),
  );
  const message = $derived(grid.refusal ?? grid.read(grid.active, "error"));

  const cellId = ({ row, column }: Cell) => `${id}-${row}-${column}`;
  const isActive = ({ row, column }: Cell) => row === grid.active.row && column === grid.active.column;

  function reveal() {
    const top = grid.active.row * ROW_HEIGHT;
    const least = top + 2 * ROW_HEIGHT - element.clientHeight;
    if (top >= 0) element.scrollTop = Math.max(least, Math.min(element.scrollTop, top));
    const head = element.querySelectorAll<HTMLElement>("[role=columnheader]")[grid.active.column];
    const leftmost = head.offsetLeft + head.offsetWidth - element.clientWidth;
    element.scrollLeft = Math.max(leftmost, Math.min(element.scrollLeft, head.offsetLeft));
    element.focus();
  }

  function activate() {
    const { row, column } = grid.active;
    if (row < 0) grid.sortBy(columns[column]);
    else if (row < rows.length) onactivate?.(rows[grid.indexAt(row)], grid.indexAt(row), columns[column].key);
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.target !== element || event.altKey) return;
    const command = event.ctrlKey || event.metaKey;
    const next = moved(grid.active, event, pageRows - 1);
    if (next) grid.select(next, event.shiftKey);
    else if (command && event.key === "a") {
      grid.select({ row: rows.length - 1, column: Infinity });
      grid.select({ row: 0, column: 0 }, true);
    } else if (event.key === "Delete" || event.key === "Backspace") grid.clear();
    else if (grid.canEdit && ["Enter", "F2", " "].includes(event.key)) grid.startEdit();
    else if (grid.canEdit && event.key.length === 1 && !command) grid.startEdit(event.key);
    else if (event.key === "Enter" || event.key === " ") activate();
    else return;
    event.preventDefault();
    reveal();
  }

  /** The cell under the mouse, unless the mouse is on a control inside it. */
  function cellOf(event: MouseEvent): Cell | null {
    const hit = (event.target as Element).closest<HTMLElement>("[data-row], button, input, select");
    return hit?.dataset.row ? { row: Number(hit.dataset.row), column: Number(hit.dataset.column) } : null;
  }

  function onmousedown(event: MouseEvent) {
    const cell = cellOf(event);
    if (!cell) return;
    if (grid.commit()) grid.select(cell, event.shiftKey);
    else event.preventDefault();
  }

  function onmousemove(event: MouseEvent) {
    const cell = event.buttons === 1 && document.activeElement === element ? cellOf(event) : null;
    if (cell && cell.row >= 0 && grid.draft === null && !isActive(cell)) grid.select(cell, true);
  }

  function onclipboard(event: ClipboardEvent) {
    if (document.activeElement !== element || !event.clipboardData) return;
    if (event.type === "paste" && (!onedit || event.defaultPrevented)) return;
    event.preventDefault();
    if (event.type === "paste") grid.paste(event.clipboardData.getData("text/plain"));
    else event.clipboardData.setData("text/plain", grid.copy());
    if (event.type === "cut") grid.clear();
  }
</script>

<svelte:document oncopy={onclipboard} oncut={onclipboard} onpaste={onclipboard} />

<div class="frame" class:fill={maxRows === undefined}>
  <div
    bind:this={element}
    bind:clientHeight={height}
    class="data-grid"
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-rowcount={grid.rowCount + 1}
    aria-activedescendant={activeIsDrawn ? cellId(grid.active) : undefined}
    style:--row-height="{ROW_HEIGHT}px"
    style:--columns={tracks.join(" ")}
    style:--least-width="{widths.reduce((sum, width) => sum + width, 0)}px"
    style:max-height={maxRows === undefined ? undefined : `${(maxRows + 1) * ROW_HEIGHT + 1}px`}
    onscroll={() => (scrollTop = element.scrollTop)}
    onclick={(event) => cellOf(event) && !grid.canEdit && !event.shiftKey && activate()}
    ondblclick={(event) => cellOf(event) && grid.canEdit && grid.startEdit()}
    {onkeydown}
    {onmousedown}
    {onmousemove}
  >
    <div role="row" class="head" aria-rowindex="1">
      {#each columns as { key, label, numeric, sort, help }, column (column)}
        {@const direction = grid.sorting?.descending ? "descending" : "ascending"}
        <div
          role="columnheader"
          id={cellId({ row: -1, column })}
          class={["cell truncate", { num: numeric, sortable: sort, active: isActive({ row: -1, column }) }]}
          aria-sort={grid.sorting?.key === key ? direction : undefined}
          title={help ?? label}
          data-row="-1"
          data-column={column}
        >
          {label}
        </div>
      {/each}
    </div>
    <div
      role="rowgroup"
      class="rows"
      style:height="{grid.rowCount * ROW_HEIGHT}px"
      style:padding-top="{first * ROW_HEIGHT}px"
    >
      {#each inView as row (row)}
        {@const index = grid.indexAt(row)}
        {@const exists = index < rows.length}
        <div role="row" aria-rowindex={row + 2} class:current={exists && current?.(rows[index])}>
          {#each columns as { numeric, editable, cell: draw }, column (column)}
            {@const cell = { row, column }}
            {@const text = grid.read(cell, "text")}
            {@const error = grid.read(cell, "error")}
            {@const active = isActive(cell)}
            <div
              role="gridcell"
              id={cellId(cell)}
              class={[
                "cell truncate",
                { num: numeric, editable, active, invalid: error, selected: grid.isSelected(cell) },
              ]}
              aria-invalid={error ? true : undefined}
              title={error ?? (numeric ? undefined : text)}
              data-row={row}
              data-column={column}
            >
              {#if active && grid.draft !== null}
                <CellEditor {grid} onleave={reveal} />
              {:else if draw && exists}
                {@render draw(rows[index], index)}
              {:else if text}
                {text}
              {:else}
                <span class="placeholder">{exists || column > 0 ? grid.read(cell, "placeholder") : "Add a row…"}</span>
              {/if}
            </div>
          {/each}
        </div>
      {/each}
    </div>
  </div>
  {#if message}<p class="small negative" role="alert">{message}</p>{/if}
</div>

<style>
  .frame {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .fill {
    flex: 1 1 0;
    height: 100%;
    min-height: 112px;
  }
  .fill .data-grid {
    contain: size;
  }
  p {
    padding: 6px var(--space-3);
    background: var(--negative-soft);
  }
</style>
