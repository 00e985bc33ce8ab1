import { indexByName, unknownAsset } from "../../estimate/names.ts";
import type { FieldPath } from "../../base/notices.ts";
import type { Inputs } from "./schema.ts";

/** The assets that are optimised, among those that have data. */
export interface Universe {
  assets: string[];
  /**
   * The index of an asset that a field names, or −1 where it has data but is left out of the estimate.
   * An unknown name is an error, with the offer to set the field to `remaining`.
   */
  find(name: string, place: string, field: FieldPath, remaining?: () => unknown): number;
}

export function universeOf({ portfolio, series }: Inputs, assets: string[]): Universe {
  const known = series?.assets ?? ("assets" in portfolio.data ? portfolio.data.assets : assets);
  let indices: Map<string, number> | undefined;
  return {
    assets,
    find(name, place, field, remaining) {
      const index = (indices ??= indexByName(assets)).get(name);
      if (index !== undefined) return index;
      if (known.includes(name)) return -1;
      throw unknownAsset(name, known, place, field, remaining?.());
    },
  };
}
