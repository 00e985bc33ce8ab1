import type { FilePreview } from "../../../src-solver/data/preview/preview.ts";
import type { AnyOptions } from "../../../src-solver/data/read-options.ts";
import { client } from "../../client.ts";
import { isAboutLayout, type TableKind } from "./settings.ts";

const KEY = "column-roles";
const MOST_LAYOUTS = 100;

/** The newest first. */
type Layouts = [headings: string, options: AnyOptions][];

/** A row's number means nothing in the next file, where its label does. */
export const rowKey = (row: number): string => `row ${row}`;

/** The roles and kinds that the user chose for earlier files, by those files' headings. */
export class RoleMemory {
  /** Whether the reading on show uses some of them. */
  isUsed = $state(false);
  readonly #kind: TableKind;
  readonly #stored: Promise<Layouts>;
  #isDeclined = false;

  constructor(kind: TableKind) {
    this.#kind = kind;
    this.#stored = client.call("settings.get", { key: KEY }).then(
      (stored) => (stored ?? []) as Layouts,
      () => [],
    );
  }

  /** What was chosen for a file with these headings and is not among `corrections` yet, if anything. */
  async recall(file: FilePreview, corrections: AnyOptions): Promise<AnyOptions | undefined> {
    const headings = this.#headingsOf(file);
    const [, options] = (await this.#stored).find(([each]) => each === headings) ?? [];
    if (!options || this.#isDeclined) return undefined;
    const labels = file.rows.map(({ label }) => label);
    const rows = Object.entries(options.rows ?? {}).filter(([label]) => labels.includes(label));
    const wanted = Object.entries({ ...options, rows: rows.length > 0 ? Object.fromEntries(rows) : undefined });
    const lacking = wanted.filter(([key, value]) => value !== undefined && !(key in corrections));
    if (lacking.length === 0) return undefined;
    this.isUsed = true;
    return Object.fromEntries(lacking);
  }

  /** From now on nothing is recalled, so an import replaces what was remembered. */
  decline(): void {
    [this.#isDeclined, this.isUsed] = [true, false];
  }

  /** The import stands even where its choices cannot be stored. */
  async remember(files: [FilePreview, AnyOptions][]): Promise<void> {
    const before = await this.#stored;
    let layouts = before;
    for (const [file, corrections] of files) {
      const headings = this.#headingsOf(file);
      const earlier = layouts.find(([each]) => each === headings)?.[1];
      const options: AnyOptions = Object.fromEntries(Object.entries(corrections).filter(([key]) => isAboutLayout(key)));
      const given = { ...(!this.#isDeclined && earlier?.rows), ...options.rows };
      const rows = Object.entries(given).filter(([key]) => !file.rows.some(({ row }) => rowKey(row) === key));
      delete options.rows;
      if (rows.length > 0) options.rows = Object.fromEntries(rows);
      const isEmpty = Object.keys(options).length === 0;
      if (!headings || (isEmpty && !earlier)) continue;
      layouts = layouts.filter(([each]) => each !== headings);
      if (!isEmpty) layouts.unshift([headings, options]);
    }
    if (layouts !== before)
      await client.call("settings.set", { key: KEY, value: layouts.slice(0, MOST_LAYOUTS) }).catch(() => {});
  }

  #headingsOf({ columns }: FilePreview): string | undefined {
    return columns.some(({ heading }) => heading)
      ? [this.#kind, ...columns.map(({ heading }) => heading)].join("\n")
      : undefined;
  }
}
