import type { Corner } from "../../../../src-solver/portfolio/problem/results.ts";
import type { Group } from "../../../../src-solver/portfolio/problem/schema.ts";
import { counted } from "../../../format.ts";
import { mixAt, weightsOf } from "./curve.ts";
import type { Range } from "./view.ts";

/** An asset, a group or all the rest, with its long and its short weight at each of the composition's returns. */
export interface Band {
  name: string;
  /** A place in the palette; null for the rest. */
  colour: number | null;
  long: number[];
  short: number[];
}

export interface Composition {
  returns: number[];
  bands: Band[];
}

const MOST_BANDS = 12;
const MOST_RETURNS = 64;

/** The groups that are plain sums and share no asset with an earlier one, so that they can be stacked. */
export function stackableGroups(groups: Group[] = []): Group[] {
  const seen = new Set<string>();
  return groups.filter(({ assets }) => {
    if (!assets?.length || assets.some((asset) => seen.has(asset))) return false;
    assets.forEach((asset) => seen.add(asset));
    return true;
  });
}

/** The corners, where they are few, and even steps between them for the pointer to rest on. */
function returnsToDraw(corners: Corner[], exact: boolean): number[] {
  const own = corners.map((corner) => corner.return);
  if (!exact) return own;
  const [least, most] = [own[0], own[own.length - 1]];
  const even = Array.from({ length: MOST_RETURNS }, (_, step) => least + ((most - least) * step) / MOST_RETURNS);
  return [...new Set(own.length > MOST_RETURNS ? [...even, most] : [...own, ...even])].sort((a, b) => a - b);
}

/** The largest holdings along the frontier, or else `groups`, with all other assets in one last band. */
export function compose(corners: Corner[], exact: boolean, assets: string[], groups: Group[] | null): Composition {
  const returns = returnsToDraw(corners, exact);
  const portfolios = returns.map((target) => weightsOf(mixAt(corners, target), assets.length));
  const sizes = new Float64Array(assets.length);
  for (const weights of portfolios) weights.forEach((weight, asset) => (sizes[asset] += Math.abs(weight)));
  const held = assets.map((_, asset) => asset).filter((asset) => sizes[asset] > 1e-9);

  const parts = groups
    ? groups.map(({ name, assets: names }) => {
        const inGroup = new Set(names);
        return { name, members: held.filter((asset) => inGroup.has(assets[asset])) };
      })
    : held.map((asset) => ({ name: assets[asset], members: [asset] }));
  const size = ({ members }: (typeof parts)[number]): number => members.reduce((sum, asset) => sum + sizes[asset], 0);
  const largest = new Set(parts.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_BANDS));
  const named = parts.filter((part) => largest.has(part));
  const covered = new Set(named.flatMap((part) => part.members));
  const rest = held.filter((asset) => !covered.has(asset));

  const band = (name: string, members: number[], colour: number | null): Band => {
    const total = (side: typeof Math.max): number[] =>
      portfolios.map((weights) => members.reduce((sum, asset) => sum + side(0, weights[asset]), 0));
    return { name, colour, long: total(Math.max), short: total(Math.min) };
  };
  // Where the palette has room for all, an asset keeps its colour whichever others are held.
  const ownColours = !groups && assets.length <= MOST_BANDS;
  const bands = named.map(({ name, members }, at) => band(name, members, ownColours ? members[0] : at));
  if (rest.length > 0) bands.push(band(counted(rest.length, "other asset"), rest, null));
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
