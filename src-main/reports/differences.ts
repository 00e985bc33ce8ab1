import { counted } from "../../src-solver/base/words.ts";
import { settingsOf, type Setting } from "./settings.ts";
import type { Snapshot } from "./snapshot.ts";
import { formatNumber } from "./table.ts";

/** An input that is not the same in two solves. Null stands for one that is not set. */
export interface Difference {
  label: string;
  first: string | null;
  second: string | null;
}

interface Solve {
  datasetId: string | null;
  snapshot: Snapshot;
}

/** Every input as a label and its value in words. */
export function inputsOf(snapshot: Snapshot): [label: string, value: string][] {
  const settings = [...settingsOf(snapshot.portfolio), ...typedMoments(snapshot)];
  return settings.map(({ label, asset, value }) => [asset === undefined ? label : `${label}: ${asset}`, value]);
}

export function differencesBetween(first: Solve, second: Solve): Difference[] {
  const [one, other] = [first, second].map(({ snapshot }) => new Map(inputsOf(snapshot)));
  const changed = [...new Set([...one.keys(), ...other.keys()])]
    .map((label) => ({ label, first: one.get(label) ?? null, second: other.get(label) ?? null }))
    .filter((input) => input.first !== input.second);
  return [...dataDifferences(first, second), ...changed];
}

function typedMoments({ portfolio: { data } }: Snapshot): Setting[] {
  if (!("assets" in data)) return [];
  return data.assets.map((asset, index) => {
    if (data.factors)
      return {
        topic: "Estimates",
        label: "Supplied return",
        asset,
        value: formatNumber(data.mean[index], "finePercent"),
      };
    const volatility = data.volatility?.[index] ?? Math.sqrt(data.covariance?.[index][index] ?? NaN);
    const value = `${formatNumber(data.mean[index], "finePercent")}, ${formatNumber(volatility, "finePercent")}`;
    return { topic: "Estimates", label: "Typed return and volatility", asset, value };
  });
}

/** Price data and typed matrices are too large to show, so they are only said to differ. */
function dataDifferences(first: Solve, second: Solve): Difference[] {
  const matrix = ({ snapshot: { portfolio } }: Solve): string =>
    "assets" in portfolio.data
      ? JSON.stringify(portfolio.data.covariance ?? portfolio.data.correlation ?? portfolio.data.factors)
      : "";
  const extent = ({ snapshot: { proposal } }: Solve): string =>
    proposal.data
      ? `${counted(proposal.assets.length, "asset")}, ${proposal.data.from} to ${proposal.data.to}`
      : "Typed in";
  if (first.datasetId !== second.datasetId) {
    const [one, other] = [extent(first), extent(second)];
    return [{ label: "Price data", first: one, second: one === other ? "Other prices over the same dates" : other }];
  }
  if (matrix(first) === matrix(second)) return [];
  return [{ label: "Typed matrix", first: "As typed in", second: "Changed" }];
}
