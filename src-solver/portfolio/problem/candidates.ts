import { InputError } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import { sum } from "../../linalg/dense.ts";
import { findAsset } from "./assets.ts";
import { STANDING_NAMES } from "./compare-settings.ts";
import type { Model } from "./model.ts";

/** Weights that add up to more than this were written in percent. */
const MOST_INVESTED = 20;

/** Checks one of the file's candidates. Null where a goal gives it. */
export function typedWeights({ portfolio, table }: Model, index: number): Float64Array | null {
  const all = portfolio.candidates!;
  const { name, weights: stated, goal } = all[index];
  const field = ["candidates", index];
  const removal = { label: `Remove ${name}`, edits: [{ path: ["candidates"], value: all.toSpliced(index, 1) }] };
  const refuse = (code: string, fault: string, fixes = [removal]): InputError =>
    new InputError(`The candidate "${name}" ${fault}`, { code, field, fixes });
  if ([...Object.values(STANDING_NAMES), ...all.slice(0, index).map((other) => other.name)].includes(name))
    throw refuse("repeated-name", "has a name that is taken. Give it one of its own.");
  if (!stated === !goal) throw refuse("candidate-form", 'needs either "weights" or a "goal". Give one of the two.');
  if (!stated) return null;
  const weights = new Float64Array(table.names.length);
  for (const [asset, weight] of Object.entries(stated)) {
    const place = findAsset(table, asset, `The candidate "${name}" holds`, [...field, "weights", asset]);
    if (place >= 0) weights[place] = weight;
    else if (weight !== 0) {
      const { role } = table.all.get(asset)!;
      const why = role === "investable" ? "left out of the estimate. Include it, or take" : `the ${role} series. Take`;
      throw refuse(
        "candidate-left-out",
        `has ${percent(weight)} in ${asset}, which is ${why} it out of the candidate.`,
      );
    }
  }
  if (sum(weights) <= MOST_INVESTED) return weights;
  const fractions = Object.fromEntries(Object.entries(stated).map(([asset, weight]) => [asset, weight / 100]));
  const edits = [{ path: ["candidates"], value: all.with(index, { name, weights: fractions }) }];
  const fault = `has weights that add up to ${percent(sum(weights))}. Weights are fractions: write 0.6 for 60%.`;
  throw refuse("candidate-in-percent", fault, [{ label: "Divide them by 100", edits }]);
}
