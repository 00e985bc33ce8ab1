import { parseNumber, someOf } from "../../format.ts";

/** Weights with no percent sign whose sizes add up to no more than this are fractions. */
const MOST_AS_FRACTIONS = 3;

/**
 * Reads a pasted table of names and weights, in any order and with or without a heading, a total or a row of cash.
 * Null for any other text, such as a bare column of numbers.
 */
export function pastedWeights(
  text: string,
  assets: string[],
): { weights: Record<string, number> } | { error: string } | null {
  const rows = text
    .split(/\r?\n/)
    .map((line) => line.split("\t").map((cell) => cell.trim()))
    .filter((cells) => cells.length > 1 && cells[0] !== "" && cells[1] !== "");
  const known = new Map([
    ...assets.map((asset) => [asset.toLowerCase(), asset] as const),
    ...assets.map((asset) => [asset, asset] as const),
  ]);
  const assetOf = (name: string): string | undefined => known.get(name) ?? known.get(name.toLowerCase());
  const body = rows.filter(([name, weight], at) =>
    assetOf(name) ? true : !/^(total|cash)$/i.test(name) && !(at === 0 && parseNumber(weight) === null),
  );
  if (!body.some(([name]) => assetOf(name) ?? parseNumber(name) === null)) return null;
  if (body.some((cells) => cells.slice(2).some(Boolean)))
    return { error: "Paste two columns: the names, and their weights." };
  const unknown = body.filter(([name]) => !assetOf(name)).map(([name]) => name);
  if (unknown.length > 0)
    return { error: `Nothing was pasted, since the estimate has no asset named ${someOf(unknown)}.` };
  const unread = body.find(([, weight]) => parseNumber(weight) === null);
  if (unread)
    return { error: `Nothing was pasted, since the weight of ${unread[0]}, “${unread[1]}”, is not a number.` };
  const size = body.reduce((total, [, weight]) => total + Math.abs(parseNumber(weight)!), 0);
  const unit = size > MOST_AS_FRACTIONS || body.some(([, weight]) => weight.includes("%")) ? "%" : undefined;
  const weights = new Map<string, number>();
  for (const [name, weight] of body)
    weights.set(assetOf(name)!, (weights.get(assetOf(name)!) ?? 0) + parseNumber(weight, unit)!);
  return { weights: Object.fromEntries(weights) };
}
