import { statedBounds, withBands, type Bounds } from "../problem/bounds.ts";
import type { Model } from "../problem/model.ts";
import { isExactTotal, isExactWeight, orderRulesOf } from "../problem/order-rules.ts";
import type { LimitUse, Performance } from "../problem/results.ts";
import { limitUses } from "../solve/shared/limit-uses.ts";
import type { LimitLine } from "./proposal.ts";
import { byStage, type ByStage } from "./stages.ts";

/** A limit that is missed by less than this is met, as it is for the solver. */
const NO_BREACH = 1e-8;
/** So is one that is missed by less than the smallest amount that an order can have. */
const CENT = 0.01;

export type Stage = Performance & { weights: Float64Array; turnover: number };

/** A limit's line, with its noun for a sentence, and the asset that it bounds, if any. */
export type NamedLine = LimitLine & { noun: string; asset: number | null };

/** The bounds without locks and buy-only, which hold in shares, while paying the costs shifts every weight. */
export function mandateBounds({ portfolio, table, bands }: Model): Bounds {
  return withBands(statedBounds(portfolio, table), bands);
}

/**
 * The goal's target, every limit on a total, and those on single assets that the orders break. A target return and
 * idle cash are no breach, unless `literal`, which also allows an exact total no room.
 */
export function limitLines(
  model: Model,
  stages: ByStage<Stage>,
  { literal, aimed }: { literal: boolean; aimed: boolean },
): NamedLine[] {
  const { portfolio, book, rows, assets } = model;
  const stated = mandateBounds(model);
  const unlocked: Model = {
    ...model,
    ...stated,
    locks: null,
    portfolio: { ...portfolio, orders: {} },
    book: { ...book, holdings: book.holdings.map((holding) => ({ ...holding, lock: undefined })) },
  };
  const negligible = book.total === null ? NO_BREACH : CENT / book.total;
  const { idleCash } = orderRulesOf(portfolio);
  const rowOf = new Map(rows.map((row) => [row.id, row]));
  const indices = new Map(assets.map((name, asset) => [name, asset]));
  const assetOf = (id: string): number | null =>
    rowOf.has(id) ? null : (indices.get(/^\w+:(.*)$/s.exec(id)?.[1] ?? "") ?? null);

  const breachOf = ({ id, value, min, max }: LimitUse): number => {
    const [below, above] = [(min ?? -Infinity) - value, value - (max ?? Infinity)];
    if (literal) return Math.max(below, above);
    if (id === "goal" && model.goal.type === "target-return") return 0;
    if (id === "budget") return above;
    const [row, asset] = [rowOf.get(id), assetOf(id)];
    const exact = row ? isExactTotal(row, stated) : asset !== null && isExactWeight(stated, asset);
    return Math.max(below, above) - (exact ? idleCash : 0);
  };
  const uses = byStage(stages, (stage) =>
    [...(aimed ? goalUse(model, stage) : []), ...limitUses(unlocked, stage.weights)].map((use) =>
      use.id === "turnover" ? { ...use, value: stage.turnover } : use,
    ),
  );
  const values = byStage(uses, (stage) => new Map(stage.map(({ id, value }) => [id, value])));
  return uses.after.flatMap((use): NamedLine[] => {
    const { id, label, unit, min, max } = use;
    const [asset, row] = [assetOf(id), rowOf.get(id)];
    const breach = breachOf(use) > negligible ? breachOf(use) : 0;
    if (asset !== null && breach === 0) return [];
    const name = row?.sided ? row.name.replace(/^the /, "") : label.replace(/^the /, "");
    const title = id.startsWith("group:") ? name : name[0].toUpperCase() + name.slice(1);
    const value = byStage(values, (stage) => stage.get(id) ?? 0);
    return [{ id, label: title, min, max, value, breach, unit, noun: label, asset }];
  });
}

function goalUse({ goal }: Model, at: Performance): LimitUse[] {
  const use = { id: "goal", unit: "weight", breach: 0 } as const;
  if (goal.type === "target-risk")
    return [{ ...use, label: "the target risk", value: at.risk, min: null, max: goal.value }];
  if (goal.type !== "target-return") return [];
  return [
    { ...use, label: "the target return", value: at.return, min: goal.value, max: goal.exact ? goal.value : null },
  ];
}
