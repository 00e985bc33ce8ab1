import { InputError, type Fix, type Notice } from "../../base/notices.ts";
import { counted, listed, nearestName, percent } from "../../base/words.ts";
import { sum } from "../../linalg/dense.ts";
import type { AssetTable } from "./assets.ts";
import type { Book } from "./holdings.ts";
import { benchmarkOf } from "./roles.ts";
import type { Portfolio } from "./schema.ts";

const FIELD = ["benchmark"];
const MOST_LISTED = 8;

type Member = [name: string, weight: number];

/** The benchmark's weights over the optimised assets; null where it has none. Adds to `warnings`. */
export function benchmarkWeights(
  portfolio: Portfolio,
  table: AssetTable,
  book: Book,
  warnings: Notice[],
): Float64Array | null {
  const { series, weights: stated, unpriced } = benchmarkOf(portfolio.benchmark);
  if (stated === "holdings") return heldWeights(book);
  if (stated === undefined) {
    if (unpriced === undefined) return null;
    const message = "benchmark.unpriced is about the benchmark's weights, and there are none. Add them, or remove it.";
    throw new InputError(message, { code: "unpriced-without-weights", field: [...FIELD, "unpriced"] });
  }
  const weights = new Float64Array(table.names.length);
  const absent: Member[] = [];
  for (const [name, weight] of Object.entries(stated)) {
    const asset = table.indices.get(name);
    if (asset !== undefined) weights[asset] = weight;
    else if (weight !== 0) absent.push([name, weight]);
  }
  if (absent.length === 0) return weights;

  absent.sort(([, one], [, other]) => Math.abs(other) - Math.abs(one));
  const lost = sum(absent.map(([, weight]) => weight));
  const members = listed(
    absent.map(([name, weight]) => `${name} (${percent(weight)})`),
    MOST_LISTED,
  );
  const inAll = absent.length > 1 ? `, ${counted(absent.length, "member")} and ${percent(lost)} in all` : "";
  const withData = absent.filter(([name]) => table.all.has(name)).length;
  const why =
    withData === 0 ? "no price data" : withData < absent.length ? "no price data or no estimate" : "no estimate";
  const fact = `The benchmark holds ${members}${inAll}, with ${why}.`;
  const scale = 1 + lost / sum(weights);
  const canRescale = scale > 0 && scale < Infinity;
  if (unpriced === "cash" || (unpriced === "rescale" && canRescale)) {
    const outcome = unpriced === "cash" ? "counts as cash" : "is spread over the other members in proportion";
    warnings.push({ code: "unpriced-members", message: `${fact} That weight ${outcome}.`, field: FIELD });
    return unpriced === "cash" ? weights : weights.map((weight) => weight * scale);
  }
  const [first] = absent[0];
  const nearest =
    withData === 0 && absent.length === 1 ? ` The nearest name is "${nearestName(first, table.names)}".` : "";
  const cure = withData === 0 ? "Add the prices or correct the names" : "Include every member in the estimate";
  const choice = canRescale
    ? ', or write the benchmark as { "weights": …, "unpriced": "rescale" } to spread that weight over the other members, or with "cash" to count it as cash'
    : "";
  const fix = (label: string, unpriced: string): Fix => ({
    label,
    edits: [{ path: FIELD, value: { series, weights: stated, unpriced } }],
  });
  throw new InputError(`${fact}${nearest} ${cure}${choice}.`, {
    code: "unpriced-members",
    field: FIELD,
    asset: first,
    fixes: canRescale ? [fix("Spread it over the other members", "rescale"), fix("Count it as cash", "cash")] : [],
  });
}

function heldWeights({ hasHoldings, leftOut, weights }: Book): Float64Array {
  if (!hasHoldings) {
    const message = 'The benchmark is "holdings", but there are none. Enter the holdings, or remove the benchmark.';
    const fixes = [{ label: "Remove the benchmark", edits: [{ path: FIELD, value: undefined }] }];
    throw new InputError(message, { code: "benchmark-without-holdings", field: FIELD, fixes });
  }
  if (leftOut.length === 0) return weights;
  const message = `The benchmark holds ${listed(leftOut.map(({ asset }) => asset))}, which the estimate leaves out, so the risk against it cannot be measured. Include every asset of the benchmark in the estimate.`;
  throw new InputError(message, { code: "benchmark-left-out", field: FIELD });
}
