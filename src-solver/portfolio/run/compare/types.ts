// A comparison, as plain data. Returns and risks are annual fractions unless said otherwise.
import type { Notice } from "../../../base/notices.ts";
import type { Grouping } from "../../problem/breakdown.ts";
import type { Failure, LimitUse, Performance } from "../../problem/results.ts";

export const PERCENTILES = [5, 25, 50, 75, 95] as const;
export type Percentile = (typeof PERCENTILES)[number];

export interface CandidateId {
  name: string;
  /** The last two are the portfolio's own `candidates`. */
  kind: "today" | "proposed" | "benchmark" | "weights" | "goal";
}

export interface Candidate extends CandidateId {
  /** In the order of the comparison's `assets`. Null for a benchmark that is only a series, as are `cash`, `turnover`, `cost` and `allocation`. */
  weights: number[] | null;
  cash: number | null;
  /** Absolute, with financing and before trading costs. */
  return: number;
  volatility: number;
  /** Null at no volatility. */
  sharpe: number | null;
  /** The active return and the tracking error; null without a benchmark. */
  active: { return: number; risk: number } | null;
  /** Positive losses at constant weights, the first two over one period; null where `history` is. */
  var: number | null;
  cvar: number | null;
  maxDrawdown: number | null;
  /** Of trading to it from today, as fractions of the portfolio's value. */
  turnover: number | null;
  cost: number | null;
  /** For each of the comparison's `groupings`: the weight in each class, and for a numeric attribute Σ w × attribute. */
  allocation: { byClass: number[]; total: number | null }[] | null;
  /** The limits that it breaks. */
  breaches: LimitUse[];
  /** Where it stands on the frontier's axes: on the portfolio's basis, in its risk measure, and after trading costs. */
  point: Performance;
  /** For each of the comparison's `stress` tests. */
  stress: StressOutcome[];
  projection: Projection;
}

export interface StressOutcome {
  return: number;
  /** Weight × move for the assets that matter most, from the largest loss to the largest gain. */
  causes: { asset: string; contribution: number }[];
  /** What the other assets add, and against a benchmark series the members' difference from it. */
  rest: number;
}

export interface StressTest {
  name: string;
  /** The dates of the prices that were used; null for shocks. */
  dates: { from: string; to: string } | null;
  /** As stated; null for dates. */
  shocks: Record<string, number> | null;
  /** Each asset's return, in the order of `assets`. */
  moves: number[];
  /** The assets and the benchmark series whose moves follow from the others' by their covariances. */
  inferred: string[];
}

export interface Projection {
  /** Wealth in today's money, for each year from 0. */
  percentiles: Record<Percentile, number[]>;
  /** The chance of reaching zero. */
  ruin: number;
}

export interface ProjectionAssumptions {
  years: number;
  start: number;
  flow: number;
  inflation: number;
  paths: number;
  /** False where no amount is known, so that `start` is 1. */
  inMoney: boolean;
}

export interface Episode {
  name: string;
  from: string;
  to: string;
}

/** A candidate that has no figures. With a `status`, its goal has no answer. */
export interface Omitted extends CandidateId, Pick<Notice, "code" | "message"> {
  status?: Failure["status"];
}

export interface Comparison {
  assets: string[];
  /** The portfolio's value, or else the projection's start; null where there is neither. */
  value: number | null;
  currency: string | null;
  riskFree: number;
  /** The returns behind `var`, `cvar` and `maxDrawdown`; null for typed moments. */
  history: { confidence: number; periodsPerYear: number; observations: number; from: string; to: string } | null;
  groupings: Grouping[];
  candidates: Candidate[];
  omitted: Omitted[];
  stress: StressTest[];
  /** The first and last dates of the data; null for typed moments. */
  data: { from: string; to: string } | null;
  /** The well-known episodes that the data covers, whether tested or not. */
  episodes: Episode[];
  projection: ProjectionAssumptions;
  warnings: Notice[];
}
