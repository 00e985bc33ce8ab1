// The comparison's settings and result, written out as the other portfolio types are.
import type { ByAsset, Goal, NoAnswer, Portfolio, Warnings } from "./portfolio-types.ts";

export interface ComparedPortfolio extends Portfolio {
  candidates?: ({ name: string; weights: ByAsset } | { name: string; goal: Goal })[];
  /** `shocks` are returns by asset, benchmark or factor. */
  stress?: ({ name: string; from: string; to: string } | { name: string; shocks: ByAsset })[];
  /** `flow` is a year's contribution, or below zero its spending, in today's money. */
  projection?: { years?: number; start?: number; flow?: number; inflation?: number };
}

export interface CandidateResult {
  name: string;
  kind: "today" | "proposed" | "benchmark" | "weights" | "goal";
  /** Empty for a benchmark that is only a series, whose `cash`, `turnover` and `cost` are null. */
  weights: ByAsset;
  cash: number | null;
  /** Absolute, and before trading costs. */
  return: number;
  volatility: number;
  sharpe: number | null;
  /** With a benchmark: the active return and the tracking error. */
  active?: { return: number; risk: number };
  /** With prices or returns: positive losses, the first two over one period. */
  var?: number;
  cvar?: number;
  maxDrawdown?: number;
  /** Of trading to it from today. */
  turnover: number | null;
  cost: number | null;
  /** The weight in each class of each attribute. */
  allocation: Record<string, Record<string, number>>;
  /** The limits that it breaks. */
  breaches: { limit: string; value: number; min: number | null; max: number | null }[];
  /** Its return in each stress test, by the test's name. */
  stress: Record<string, number>;
  /** Wealth in today's money for each year from 0, and the chance of reaching zero. */
  projection: { percentiles: Record<5 | 25 | 50 | 75 | 95, number[]>; ruin: number };
}

export interface CompareResult extends Warnings, Partial<Pick<NoAnswer, "status" | "code" | "message">> {
  /** Where a goal has no answer, its candidate is left out, and `status`, `code` and `message` say why. */
  candidates: CandidateResult[];
  /** `from` and `to` are the dates of the prices used. `inferred` names the moves that follow from the covariances. */
  stress: { name: string; from?: string; to?: string; moves: ByAsset; inferred: string[] }[];
  /** The well-known episodes that the data covers, each ready to be a stress test. */
  episodes: { name: string; from: string; to: string }[];
  projection: { years: number; start: number; flow: number; inflation: number; paths: number };
  /** What `var`, `cvar` and `maxDrawdown` rest on. */
  history?: { confidence: number; periodsPerYear: number; observations: number; from: string; to: string };
  currency: string | null;
}
