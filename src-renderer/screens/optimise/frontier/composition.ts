import type { Grouping } from "../../../../src-solver/portfolio/problem/breakdown.ts";
import type { Corner } from "../../../../src-solver/portfolio/problem/results.ts";
import type { Group } from "../../../../src-solver/portfolio/problem/schema.ts";
import { counted } from "../../../format.ts";
import { mixAt, weightsOf } from "./curve.ts";
import { isHeld, NO_CASH } from "./positions.ts";
import type { Range } from "./view.ts";

/** An asset, a group, all the rest or cash, with its long and its short weight at each of the composition's returns. */
export interface Band {
  name: string;
  /** A place in the palette; null for the rest. */
  colour: number | null;
  isCash?: boolean;
  /** Its net weight in any portfolio. */
  weightIn(weights: ArrayLike<number>): number;
  long: number[];
  short: number[];
}

export interface Composition {
  returns: number[];
  bands: Band[];
}

const MOST_BANDS = 12;
const MOST_RETURNS = 64;

/** The band's colour in CSS. */
export function colourOf({ colour, isCash }: Band): string {
  if (colour !== null) return `var(--series-${colour + 1})`;
  return `color-mix(in srgb, var(--neutral) ${isCash ? 85 : 35}%, transparent)`;
}

/** The groups that are plain sums and share no asset with an earlier one, so that they can be stacked. */
export function stackableGroups(groups: Group[] = []): Group[] {
  const seen = new Set<string>();
  return groups.filter(({ assets }) => {
    if (!assets?.length || assets.some((asset) => seen.has(asset))) return false;
    assets.forEach((asset) => seen.add(asset));
    return true;
  });
}

/** An attribute's classes as groups. */
export function groupsOf({ classes, classOf }: Grouping, assets: string[]): Group[] {
  const members = Map.groupBy(assets, (_, asset) => classOf[asset]);
  return classes.map((name, place) => ({ name, assets: members.get(place) ?? [] }));
}

/** The corners, where they are few, and even steps between them for the pointer to rest on. */
function returnsToDraw(corners: Corner[], exact: boolean): number[] {
  const own = corners.map((corner) => corner.return);
  if (!exact) return own;
  const [least, most] = [own[0], own[own.length - 1]];
  const even = Array.from({ length: MOST_RETURNS }, (_, step) => least + ((most - least) * step) / MOST_RETURNS);
  return [...new Set(own.length > MOST_RETURNS ? [...even, most] : [...own, ...even])].sort((a, b) => a - b);
}

/**
 * The largest holdings along the frontier, or else `groups`, then all other assets in one band, then cash.
 * The bands also cover the portfolios `beside` the frontier.
 */
export function compose(
  corners: Corner[],
  exact: boolean,
  assets: string[],
  groups: Group[] | null,
  beside: ArrayLike<number>[] = [],
): Composition {
  const returns = returnsToDraw(corners, exact);
  const portfolios = returns.map((target) => weightsOf(mixAt(corners, target), assets.length));
  const everyPortfolio = [...portfolios, ...beside];
  const all = assets.map((_, asset) => asset);
  const sizes = all.map((asset) => everyPortfolio.reduce((sum, weights) => sum + Math.abs(weights[asset] ?? 0), 0));
  const held = all.filter((asset) => isHeld(sizes[asset]));

  const places = new Map(held.map((asset) => [assets[asset], asset]));
  const parts = groups
    ? groups.map(({ name, assets: names = [] }) => ({ name, members: names.flatMap((one) => places.get(one) ?? []) }))
    : held.map((asset) => ({ name: assets[asset], members: [asset] }));
  const size = ({ members }: (typeof parts)[number]): number => members.reduce((sum, asset) => sum + sizes[asset], 0);
  const largest = new Set(parts.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_BANDS));
  const named = parts.filter((part) => largest.has(part) && part.members.length > 0);
  const covered = new Set(named.flatMap((part) => part.members));
  const rest = held.filter((asset) => !covered.has(asset));

  const total = (members: number[], weights: ArrayLike<number>, part = (weight: number) => weight): number =>
    members.reduce((sum, asset) => sum + part(weights[asset] ?? 0), 0);
  const band = (name: string, members: number[], colour: number | null): Band => {
    const side = (pick: typeof Math.max): number[] =>
      portfolios.map((weights) => total(members, weights, (weight) => pick(0, weight)));
    return {
      name,
      colour,
      weightIn: (weights) => total(members, weights),
      long: side(Math.max),
      short: side(Math.min),
    };
  };
  // Where the palette has room for all, an asset keeps its colour whichever others are held.
  const ownColours = !groups && assets.length <= MOST_BANDS;
  const bands = named.map(({ name, members }, at) => band(name, members, ownColours ? members[0] : at));
  if (rest.length > 0) bands.push(band(counted(rest.length, "other asset"), rest, null));

  const cashIn = (weights: ArrayLike<number>): number => {
    const cash = 1 - total(held, weights);
    return Math.abs(cash) < NO_CASH ? 0 : cash;
  };
  if (everyPortfolio.some(cashIn)) {
    const [long, short] = [Math.max, Math.min].map((pick) => portfolios.map((weights) => pick(0, cashIn(weights))));
    bands.push({ name: "Cash", colour: null, isCash: true, weightIn: cashIn, long, short });
  }
  return { returns, bands };
}

/** The weights that the chart spans. Where the unnamed assets would flatten the named ones, both sides are cut short. */
export function weightRange({ returns, bands }: Composition): Range {
  const reach = (stack: Band[], side: "long" | "short"): number =>
    Math.max(...returns.map((_, at) => Math.abs(stack.reduce((sum, band) => sum + band[side][at], 0))));
  const named = bands.filter(({ colour }) => colour !== null);
  const [long, short] = [reach(bands, "long"), reach(bands, "short")];
  const namedReach = Math.max(reach(named, "long"), reach(named, "short"));
  const most = namedReach > 0 && namedReach < Math.max(long, short) / 2 ? 1.25 * namedReach : Infinity;
  return { min: -Math.min(short, most), max: Number(Math.min(long, most).toFixed(9)) };
}
