import { parseClipboard, rectangle, sortedOrder, toClipboard } from "./cells.ts";
import type { Cell, CellEdit, Column, Sorting } from "./types.ts";

export interface GridSource<Row> {
  rows: readonly Row[];
  columns: Column<Row>[];
  growable: boolean;
  onedit?: (edits: CellEdit[]) => void;
}

/** A grid's sorting, selection and editing, apart from how it is drawn. */
export class Grid<Row> {
  readonly #source: () => GridSource<Row>;
  #active = $state.raw<Cell>({ row: 0, column: 0 });
  #anchor = $state.raw<Cell>({ row: 0, column: 0 });

  sorting = $state.raw<Sorting | null>(null);
  /** The text in the editor, or null while no cell is being edited. */
  draft = $state<string | null>(null);
  /** Why the last edit or paste was refused. */
  refusal = $state<string>();

  readonly rows = $derived.by(() => this.#source().rows);
  readonly columns = $derived.by(() => this.#source().columns);
  readonly order = $derived(sortedOrder(this.rows, this.columns, this.sorting));
  /** A growable grid ends in an empty row. */
  readonly rowCount = $derived.by(() => this.rows.length + Number(this.#source().growable));
  readonly active = $derived(this.#clamp(this.#active));
  readonly anchor = $derived(this.#clamp(this.#anchor));

  constructor(source: () => GridSource<Row>) {
    this.#source = source;
  }

  /** The index into `rows` of a row on screen. */
  indexAt(row: number): number {
    return this.order[row] ?? row;
  }

  read(cell: Cell, what: "text" | "editText" | "placeholder" | "error"): string | undefined {
    const index = this.order[cell.row];
    return index === undefined ? undefined : this.columns[cell.column]?.[what]?.(this.rows[index], index);
  }

  select(cell: Cell, extend = false): void {
    this.#active = this.#clamp(cell);
    if (!extend) this.#anchor = this.#active;
    this.refusal = undefined;
  }

  isSelected({ row, column }: Cell): boolean {
    const { active, anchor } = this;
    return (row - active.row) * (row - anchor.row) <= 0 && (column - active.column) * (column - anchor.column) <= 0;
  }

  /** Numbers sort from the greatest first and text from A; the next call reverses that, and the third unsorts. */
  sortBy({ key, sort, numeric = false }: Column<Row>): void {
    if (!sort) return;
    if (this.sorting?.key !== key) this.sorting = { key, descending: numeric };
    else this.sorting = this.sorting.descending === numeric ? { key, descending: !numeric } : null;
  }

  get canEdit(): boolean {
    return this.active.row >= 0 && !!this.columns[this.active.column]?.editable;
  }

  startEdit(typed?: string): void {
    const { options } = this.columns[this.active.column];
    const text = this.#editText(this.active);
    this.draft = options ? (this.#optionFor(options, text) ?? "") : (typed ?? text);
  }

  /** Gives false, and stays in the editor, if the text is refused. */
  commit(): boolean {
    const text = this.draft?.trim();
    if (text === undefined) return true;
    if (text !== this.#editText(this.active) && !this.#apply([{ ...this.active, text }])) return false;
    this.draft = null;
    return true;
  }

  clear(): void {
    this.#fill("");
  }

  copy(): string {
    const text = (cell: Cell): string =>
      cell.row < 0 ? this.columns[cell.column].label : (this.read(cell, "text") ?? "");
    return toClipboard(rectangle(this.anchor, this.active).map((row) => row.map(text)));
  }

  /** One value fills the selection; a block is laid down from the selection's top left. */
  paste(clipboard: string): void {
    const block = parseClipboard(clipboard);
    if (block.length === 1 && block[0].length === 1) return this.#fill(block[0][0]);
    const top = Math.max(0, Math.min(this.anchor.row, this.active.row));
    const left = Math.min(this.anchor.column, this.active.column);
    const cells = block.flatMap((texts, row) =>
      texts.map((text, column) => ({ row: top + row, column: left + column, text })),
    );
    const rowLimit = this.#source().growable ? Infinity : this.rows.length;
    const fits = (cell: Cell): boolean => cell.row < rowLimit && cell.column < this.columns.length;
    if (cells.every((cell) => fits(cell) || cell.text === "")) this.#apply(cells.filter(fits));
    else this.refusal = "The pasted cells run past the edge of the table. Start further up or to the left.";
  }

  #fill(text: string): void {
    const cells = rectangle(this.anchor, this.active).flat();
    const rowLimit = text === "" ? this.rows.length : this.rowCount;
    this.#apply(cells.filter(({ row }) => row >= 0 && row < rowLimit).map((cell) => ({ ...cell, text })));
  }

  #apply(cells: (Cell & { text: string })[]): boolean {
    const edits: CellEdit[] = [];
    for (const cell of cells) {
      const { key, label, editable, options, validate } = this.columns[cell.column];
      const text = options && cell.text ? this.#optionFor(options, cell.text) : cell.text;
      let mistake = text === undefined ? `“${cell.text}” is not one of the choices.` : validate?.(text);
      // A pasted block may bring its row names along, but must not land on rows with other names.
      if (!editable) mistake = cell.column === 0 && text ? this.#mismatch(cell) : undefined;
      if (mistake) {
        this.refusal = cells.length > 1 ? `Nothing was changed. Row ${cell.row + 1}, ${label}: ${mistake}` : mistake;
        return false;
      }
      if (editable) edits.push({ row: this.indexAt(cell.row), column: key, text: text ?? "" });
    }
    this.refusal = undefined;
    if (edits.length > 0) this.#source().onedit?.(edits);
    return true;
  }

  #mismatch(cell: Cell & { text: string }): string | undefined {
    const name = this.read(cell, "text");
    return name === cell.text ? undefined : `“${cell.text}” was pasted on the row of “${name}”.`;
  }

  #editText(cell: Cell): string {
    return this.read(cell, "editText") ?? this.read(cell, "text") ?? "";
  }

  #optionFor(options: NonNullable<Column<Row>["options"]>, text: string): string | undefined {
    return options.find(({ value, label }) => value === text || label.toLowerCase() === text.toLowerCase())?.value;
  }

  #clamp({ row, column }: Cell): Cell {
    return {
      row: Math.max(-1, Math.min(row, this.rowCount - 1)),
      column: Math.max(0, Math.min(column, this.columns.length - 1)),
    };
  }
}
