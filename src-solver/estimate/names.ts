import { InputError, type FieldPath } from "../base/notices.ts";
import { nearestName } from "../base/words.ts";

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
      field,
      fixes: [{ label: "Use every asset", edits: [{ path: field, value: undefined }] }],
    });
  }
  const repeated = firstRepeated(chosen);
  if (repeated !== undefined) {
    throw new InputError(`estimate.assets names "${repeated}" twice. List each asset once.`, {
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

export function firstRepeated(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}
