import { InputError } from "../../base/notices.ts";
import { findAsset } from "./assets.ts";
import { linear } from "./piecewise.ts";
import { rangeFields, type LimitContext, type RowLimit } from "./row-limits.ts";

/** `limits.groups`: the total of some assets, or any weighted sum. */
export function groupLimits({ portfolio, table }: LimitContext): RowLimit[] {
  const seen = new Set<string>();
  return (portfolio.limits?.groups ?? []).map(({ name, assets, weights, min = -Infinity, max = Infinity }, index) => {
    const field = ["limits", "groups", index];
    if (seen.has(name)) {
      const message = `limits.groups has two groups named "${name}". Rename one.`;
      throw new InputError(message, { code: "group-named-twice", field: [...field, "name"] });
    }
    seen.add(name);
    if ((assets === undefined) === (weights === undefined)) {
      const fault = assets ? "has both assets and weights" : "has neither assets nor weights";
      const message = `The group "${name}" in limits.groups ${fault}. Give one of the two.`;
      throw new InputError(message, { code: "group-members", field });
    }
    const slope = new Float64Array(table.names.length);
    const place = `The group "${name}" names`;
    for (const member of assets ?? []) {
      const others = (): string[] => assets!.filter((other) => other !== member);
      const asset = findAsset(table, member, place, [...field, "assets"], others);
      if (asset >= 0) slope[asset] = 1;
    }
    for (const [member, coefficient] of Object.entries(weights ?? {})) {
      const asset = findAsset(table, member, place, [...field, "weights", member]);
      if (asset >= 0) slope[asset] = coefficient;
    }
    const inPercent = assets !== undefined;
    return {
      id: `group:${name}`,
      name,
      total: linear(slope),
      min,
      max,
      sided: true,
      fields: rangeFields(field),
      inPercent,
    };
  });
}
