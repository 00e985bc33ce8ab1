// A comparison in the one shape that the library returns and the command line prints.
import type { Candidate, Comparison } from "../portfolio/run/compare/types.ts";
import type { CandidateResult, CompareResult } from "./compare-types.ts";
import type { Warnings } from "./portfolio-types.ts";

function byName<T>(names: string[], values: T[]): Record<string, T> {
  return Object.fromEntries(values.map((value, at) => [names[at], value]));
}

function plainCandidate({ assets, groupings, stress }: Comparison, candidate: Candidate): CandidateResult {
  const { name, kind, cash, volatility, sharpe, active, turnover, cost, projection } = candidate;
  return {
    name,
    kind,
    weights: byName(assets, candidate.weights ?? []),
    cash,
    return: candidate.return,
    volatility,
    sharpe,
    ...(active && { active }),
    ...(candidate.var !== null && { var: candidate.var, cvar: candidate.cvar!, maxDrawdown: candidate.maxDrawdown! }),
    turnover,
    cost,
    allocation: Object.fromEntries(
      (candidate.allocation ?? []).map(({ byClass }, at) => [
        groupings[at].name,
        byName(groupings[at].classes, byClass),
      ]),
    ),
    breaches: candidate.breaches.map(({ id, value, min, max }) => ({ limit: id, value, min, max })),
    stress: Object.fromEntries(candidate.stress.map((outcome, at) => [stress[at].name, outcome.return])),
    projection,
  };
}

export function plainComparison(comparison: Comparison): Omit<CompareResult, keyof Warnings> {
  const { assets, candidates, omitted, stress, episodes, history, currency } = comparison;
  const { years, start, flow, inflation, paths } = comparison.projection;
  const failed = omitted.find(({ status }) => status);
  return {
    ...(failed && { status: failed.status, code: failed.code, message: failed.message }),
    candidates: candidates.map((candidate) => plainCandidate(comparison, candidate)),
    stress: stress.map(({ name, dates, moves, inferred }) => ({
      name,
      ...dates,
      moves: byName(assets, moves),
      inferred,
    })),
    episodes,
    projection: { years, start, flow, inflation, paths },
    ...(history && { history }),
    currency,
  };
}
