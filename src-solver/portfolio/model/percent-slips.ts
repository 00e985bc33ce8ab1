import type { FieldPath, Notice } from "../../notices.ts";
import { percent } from "../../words.ts";
import type { Portfolio } from "../schema.ts";

/** Numbers so large that they look like percentages written where fractions belong, as 10 for 10%. */
export function percentSlips({ limits = {}, goal, riskFree }: Portfolio, longOnly: boolean): Notice[] {
  const slips: Notice[] = [];
  const doubt = (label: string, field: FieldPath, value: number | undefined, plausible: number, effect = ""): void => {
    if (value === undefined || value <= plausible) return;
    const meant = Number((value / 100).toPrecision(12));
    slips.push({
      message: `${label} is ${percent(value)}${effect}. If ${percent(meant)} is meant, a portfolio file has it as ${meant}.`,
      field,
      fixes: [{ label: `Make it ${percent(meant)}`, edits: [{ path: field, value: meant }] }],
    });
  };
  doubt("The risk-free rate", ["riskFree"], riskFree, 0.99);
  if (!longOnly) return slips;

  const most = Math.max(limits.budget ?? 1, 1);
  const idle = ", which limits nothing";
  doubt("The cap on every asset", ["limits", "max"], limits.max, most, idle);
  for (const [asset, { max }] of Object.entries(limits.assets ?? {})) {
    doubt(`The cap on ${asset}`, ["limits", "assets", asset, "max"], max, most, idle);
  }
  limits.groups?.forEach(({ name, assets, max }, index) => {
    if (assets) doubt(`The cap on ${name}`, ["limits", "groups", index, "max"], max, most, idle);
  });
  doubt("The turnover limit", ["limits", "turnover"], limits.turnover, 2 * most);
  if (goal?.type === "target-risk") doubt("The target risk", ["goal", "value"], goal.value, 3 * most);
  return slips;
}
