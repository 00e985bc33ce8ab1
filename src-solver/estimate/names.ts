import { InputError, type FieldPath } from "../base/notices.ts";
import { listed, nearestName } from "../base/words.ts";

export function indexByName(assets: readonly string[]): Map<string, number> {
  return new Map(assets.map((asset, index) => [asset, index]));
}

/** The error for a name that the data lacks. `place` starts the sentence, and `remaining` is the field without it. */
export function unknownAsset(
  name: string,
  known: readonly string[],
  place: string,
  field: FieldPath,
  remaining?: unknown,
): InputError {
  const nearest = nearestName(name, known);
  return new InputError(`${place} "${name}", which is not in the data. Did you mean "${nearest}"?`, {
    code: "unknown-asset",
    field,
    asset: name,
    fixes: [{ label: `Remove ${name}`, edits: [{ path: field, value: remaining }] }],
  });
}

/** The columns of the chosen assets, in the order in which they were chosen. */
export function chosenColumns(known: readonly string[], chosen: readonly string[] | undefined): number[] {
  if (!chosen) return [...known.keys()];
  const field = ["estimate", "assets"];
  if (chosen.length === 0) {
    throw new InputError("No asset is chosen: estimate.assets is empty. Choose at least one.", {
      code: "no-assets",
      field,
      fixes: [{ label: "Use every asset", edits: [{ path: field, value: undefined }] }],
    });
  }
  const repeated = firstRepeated(chosen);
  if (repeated !== undefined) {
    throw new InputError(`estimate.assets names "${repeated}" twice. List each asset once.`, {
      code: "repeated-asset",
      field,
      asset: repeated,
      fixes: [{ label: "Remove the repeats", edits: [{ path: field, value: [...new Set(chosen)] }] }],
    });
  }
  const columns = indexByName(known);
  return chosen.map((name) => {
    const column = columns.get(name);
    if (column !== undefined) return column;
    throw unknownAsset(
      name,
      known,
      "estimate.assets names",
      field,
      chosen.filter((other) => other !== name),
    );
  });
}

export interface Roles {
  /** The chosen assets, then the factor series, then the benchmark series unless it is one of those. */
  columns: number[];
  /** The number of assets among them. */
  investable: number;
  /** The benchmark series' place in `columns`. */
  benchmark: number | null;
}

/** A series that serves as a factor or as the benchmark is no asset, even where it is among the chosen ones. */
export function columnsByRole(
  known: readonly string[],
  { assets, factors }: { assets?: string[]; factors?: number | string[] },
  benchmark?: string,
): Roles {
  const named = typeof factors === "object" ? factors : [];
  const field = ["estimate", "factors"];
  const repeated = firstRepeated(named);
  if (repeated !== undefined) {
    throw new InputError(`estimate.factors names "${repeated}" twice. List each factor once.`, {
      code: "repeated-factor",
      field,
      fixes: [{ label: "Remove the repeats", edits: [{ path: field, value: [...new Set(named)] }] }],
    });
  }
  const names = [...new Set(benchmark === undefined ? named : [...named, benchmark])];
  const reserved = names.map((name) => {
    if (known.includes(name)) return known.indexOf(name);
    if (name === benchmark) throw unknownAsset(name, known, "The benchmark series is", ["benchmark"]);
    throw unknownAsset(
      name,
      known,
      "estimate.factors names",
      field,
      named.filter((other) => other !== name),
    );
  });
  const chosen = chosenColumns(known, assets).filter((column) => !reserved.includes(column));
  if (chosen.length === 0 && names.length > 0) {
    const message = `No asset is left to hold, since the benchmark and the factors take ${listed(names)}. Add or choose other assets.`;
    throw new InputError(message, { code: "no-assets", field: ["estimate", "assets"] });
  }
  const place = benchmark === undefined ? null : chosen.length + names.indexOf(benchmark);
  return { columns: [...chosen, ...reserved], investable: chosen.length, benchmark: place };
}

export function firstRepeated(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}
