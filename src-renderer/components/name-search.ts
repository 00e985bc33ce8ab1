/** The assets that a search finds, and the names in it that no asset has. */
export interface Found {
  found: string[];
  unknown: string[];
}

/** A pasted column or row as one line. A text field would run its cells together, and names may have spaces. */
export function asNameList(pasted: string): string {
  const cells = pasted.split(/[\r\n\t]/).map((cell) => cell.trim());
  return cells.filter(Boolean).join("; ");
}

/** The assets whose names contain `search`. Where none does, it is read as a list of whole names. */
export function searchNames(assets: readonly string[], search: string): Found {
  const text = search.trim();
  const containing = assets.filter((asset) => asset.toLowerCase().includes(text.toLowerCase()));
  if (containing.length > 0) return { found: containing, unknown: [] };

  const known = new Set(assets.map((asset) => asset.toLowerCase()));
  const isKnown = (name: string): boolean => known.has(name.toLowerCase());
  // An entry is split further only where that finds an asset, so that an unknown name keeps its spaces.
  const split = (entry: string, [separator, ...finer]: RegExp[]): string[] => {
    if (isKnown(entry) || !separator) return [entry];
    const parts = entry.split(separator).flatMap((part) => split(part, finer));
    return parts.some(isKnown) ? parts : [entry];
  };
  const names = text.split(/\s*;\s*/).flatMap((entry) => split(entry, [/\s*,\s*/, /\s+/]));
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  return {
    found: assets.filter((asset) => wanted.has(asset.toLowerCase())),
    unknown: [...new Set(names.filter((name) => name !== "" && !isKnown(name)))],
  };
}
