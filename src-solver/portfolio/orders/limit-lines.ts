import type { Notice } from "../../base/notices.ts";
import { counted, listed, percent } from "../../base/words.ts";
import { limitUses } from "../solve/shared/limit-uses.ts";
import type { Model } from "../problem/model.ts";
import { statedBounds } from "../problem/bounds.ts";
import type { LimitUse, Performance } from "../problem/results.ts";
import type { LimitLine } from "./proposal.ts";
import { byStage, type ByStage } from "./stages.ts";

/** A limit that is missed by less than this is met, as it is for the solver. */
const NO_BREACH = 1e-8;
/** So is one that is missed by less than the smallest amount that an order can have. */
const CENT = 0.01;
/** Smaller breaches share one sentence, as do those past the first few. */
const NOTABLE_BREACH = 0.0005;
const MOST_SENTENCES = 8;
const MOST_LISTED = 6;

/**
 * The goal's target, every limit on a total, and those on single assets that the orders break, with warnings that name
 * each breach. Locks and buy-only are left out: they hold in shares, while paying the costs shifts every weight.
 */
export function limitLines(
  model: Model,
  stages: ByStage<{ weights: Float64Array } & Performance>,
): { limits: LimitLine[]; warnings: Notice[] } {
  const { portfolio, table, book } = model;
  const unlocked: Model = {
    ...model,
    ...statedBounds(portfolio, table),
    locks: null,
    portfolio: { ...portfolio, orders: {} },
    book: { ...book, holdings: book.holdings.map((holding) => ({ ...holding, lock: undefined })) },
  };
  const negligible = Math.max(NO_BREACH, book.total === null ? 0 : CENT / book.total);
  const uses = byStage(stages, (stage) => {
    const all = [...goalUse(model, stage), ...limitUses(unlocked, stage.weights)];
    return new Map(all.map((use) => [use.id, { ...use, breach: use.breach > negligible ? use.breach : 0 }]));
  });
  const shown = [...uses.after.values()].filter(({ id, breach }) => breach > 0 || !/^(min|max):/.test(id));
  const limits = shown.map(({ id, label, min, max, breach }) => {
    const name = label.replace(/^the /, "");
    const title = id.startsWith("group:") ? id.slice("group:".length) : name[0].toUpperCase() + name.slice(1);
    return { id, label: title, min, max, value: byStage(uses, (stage) => stage.get(id)?.value ?? 0), breach };
  });
  // Cash that stays out of the budget has its own explanation.
  const messages = breachWarnings(shown.filter(({ id, breach }) => breach > 0 && id !== "budget"));
  return { limits, warnings: messages.map((message) => ({ code: "limit-breached", message })) };
}

function goalUse({ goal }: Model, at: Performance): LimitUse[] {
  if (goal.type === "target-risk") {
    const breach = at.risk - goal.value;
    return [
      { id: "goal", unit: "weight", label: "the target risk", value: at.risk, min: null, max: goal.value, breach },
    ];
  }
  if (goal.type !== "target-return") return [];
  const [max, breach] = goal.exact ? [goal.value, Math.abs(goal.value - at.return)] : [null, goal.value - at.return];
  return [{ id: "goal", unit: "weight", label: "the target return", value: at.return, min: goal.value, max, breach }];
}

function breachWarnings(broken: LimitUse[]): string[] {
  const worst = broken.toSorted((a, b) => b.breach - a.breach);
  const notable = worst.filter(({ breach }) => breach >= NOTABLE_BREACH).slice(0, MOST_SENTENCES);
  const missed = ({ id, label, breach }: LimitUse): string =>
    `${label} by ${id === "maxAssets" ? counted(breach, "asset") : percent(breach)}`;
  const sentences = notable.map((use) => {
    const { id, min, max, value } = use;
    const show = id === "maxAssets" ? String : percent;
    return `The orders break ${missed(use)}: ${show(value)} against ${show(max !== null && value > max ? max : (min ?? 0))}.`;
  });
  const rest = worst.slice(notable.length).map(missed);
  if (rest.length === 0) return sentences;
  const pointer = rest.length > MOST_LISTED ? ', which "Groups and limits" lists' : "";
  return [
    ...sentences,
    `Rounding and costs ${notable.length > 0 ? "also " : ""}miss ${listed(rest, MOST_LISTED)}${pointer}.`,
  ];
}
