import { chooserFor, score, type Choice, type Chooser, type Tradable } from "./choices.ts";

export interface Rounding {
  lots: number[];
  /** True where the search ran to its end, so that no affordable orders are nearer by more than rounding. */
  proved: boolean;
}

/** An asset still to be decided, and the open interval of lots that is left to it. */
interface Open {
  index: number;
  choose: Chooser;
  above: number;
  below: number;
}

/** The decided assets as a list that nodes share, with their sums. */
interface Settled {
  spend: number;
  error: number;
  last?: { index: number; lots: number; earlier: Settled };
}

interface Node {
  open: Open[];
  settled: Settled;
  /** The parent's bound, and the price of cash that gave it. */
  bound: number;
  cashPrice: number;
}

/** A choice for each open asset of a node. The sums include the settled assets. */
interface Basket {
  choices: Choice[];
  spend: number;
  error: number;
}

/** Open assets visited, summed over the nodes. Counting work rather than time gives the same orders on every machine. */
const WORK_LIMIT = 150_000;
const MOST_CHORDS = 60;

/**
 * Chooses one order per asset so that the sum of squared distances from the ideal trades is least and the spend is at
 * most `cash`. Returns null where even the least spend is more.
 *
 * This is a multiple-choice knapsack, solved by depth-first branch and bound. Putting a price λ on cash separates the
 * assets, and min Σ(error + λ · spend) − λ · cash bounds the optimum from below for every λ ≥ 0.
 */
export function roundTrades(tradables: Tradable[], cash: number): Rounding | null {
  const open = tradables.map((each, index) => ({ index, choose: chooserFor(each), above: -Infinity, below: Infinity }));
  const stack: Node[] = [{ open, settled: { spend: 0, error: 0 }, bound: 0, cashPrice: 100 }];
  let best: { node: Node; basket: Basket } | null = null;
  // Among lots worth less than a cent, the rounding of value and cost to cents blurs the bound by a cent each.
  const tolerance = tradables.some(({ lotValue }) => lotValue <= 1) ? 3 : 1;
  /** Only an error below this is nearer than the best so far by more than the tolerance. */
  let cutoff = Infinity;

  for (let work = 0; stack.length > 0 && work < WORK_LIMIT;) {
    const node = stack.pop()!;
    if (node.bound >= cutoff) continue;
    work += node.open.length + 1;
    const relaxed = relax(node, cash);
    if (!relaxed) continue;
    const basket = relaxed.over ? filled(node, relaxed.within, cash) : relaxed.within;
    if (!best || basket.error < best.basket.error) {
      best = { node, basket };
      cutoff = Math.max(0, Math.sqrt(basket.error) - tolerance) ** 2;
    }
    if (relaxed.over && relaxed.bound < cutoff) stack.push(...branches(node, relaxed, relaxed.over, cutoff));
  }
  if (!best) return null;

  const lots = new Array<number>(tradables.length);
  for (const [place, { index }] of best.node.open.entries()) lots[index] = best.basket.choices[place].lots;
  for (let { last } = best.node.settled; last; last = last.earlier.last) lots[last.index] = last.lots;
  return { lots, proved: stack.every(({ bound }) => bound >= cutoff) };
}

interface Relaxation {
  bound: number;
  cashPrice: number;
  /** The baskets on either side of the price at which the spend crosses the cash. */
  within: Basket;
  /** Null where the nearest basket is affordable, which settles the node. */
  over: Basket | null;
}

/** Finds the λ with the highest bound, by chords between a basket that overdraws and one that does not. */
function relax(node: Node, cash: number): Relaxation | null {
  const basketAt = (cashPrice: number): Basket =>
    basketOf(
      node,
      node.open.map(({ choose, above, below }) => choose(cashPrice, above, below)!),
    );
  let over = basketAt(0);
  if (over.spend <= cash) return { bound: over.error, cashPrice: 0, within: over, over: null };
  let within = basketAt(2 * node.cashPrice);
  if (within.spend > cash) [over, within] = [within, basketAt(Infinity)];
  if (within.spend > cash) return null;

  for (let chord = 1; ; chord++) {
    const cashPrice = Math.max(0, (within.error - over.error) / (over.spend - within.spend));
    // A choice that is best at two prices is best at every price between them.
    const choices = node.open.map(({ choose, above, below }, place) => {
      const choice = within.choices[place];
      return choice.lots === over.choices[place].lots ? choice : choose(cashPrice, above, below)!;
    });
    const next = basketOf(node, choices);
    if (next.spend >= over.spend || next.spend <= within.spend || chord === MOST_CHORDS) {
      return { bound: next.error + cashPrice * (next.spend - cash), cashPrice, within, over };
    }
    if (next.spend > cash) over = next;
    else within = next;
  }
}

function basketOf({ settled }: Node, choices: Choice[]): Basket {
  let { spend, error } = settled;
  for (const choice of choices) {
    spend += choice.spend;
    error += choice.error;
  }
  return { choices, spend, error };
}

/** Spends what an affordable basket leaves on one more lot of each asset, those that gain most per cent first. */
function filled(node: Node, basket: Basket, cash: number): Basket {
  let left = cash - basket.spend;
  const steps = node.open.flatMap(({ choose, below }, place) => {
    const from = basket.choices[place];
    const to = choose(Infinity, from.lots, below);
    if (!to || to.error >= from.error || to.spend - from.spend > left) return [];
    return [{ place, to, price: to.spend - from.spend, gain: from.error - to.error }];
  });
  steps.sort((a, b) => a.price / a.gain - b.price / b.gain);
  const choices = [...basket.choices];
  for (const { place, to, price } of steps) {
    if (price > left) continue;
    choices[place] = to;
    left -= price;
  }
  return basketOf(node, choices);
}

/**
 * Settles each asset whose second-best choice alone would lift the bound past the cutoff. Then splits on the asset
 * whose spend jumps most between the two baskets: below a choice, above it, and at it.
 */
function branches(node: Node, { bound, cashPrice, within }: Relaxation, over: Basket, cutoff: number): Node[] {
  const jumps = within.choices.map((choice, place) => over.choices[place].spend - choice.spend);
  const split = jumps.reduce((most, jump, place) => (jump > jumps[most] ? place : most), 0);
  const open: Open[] = [];
  let { settled } = node;
  for (const [place, asset] of node.open.entries()) {
    if (place === split) continue;
    const choice = within.choices[place];
    const rivals = [
      asset.choose(cashPrice, asset.above, choice.lots),
      asset.choose(cashPrice, choice.lots, asset.below),
    ];
    const promising = (rival: Choice | null): boolean =>
      rival !== null && bound + score(rival, cashPrice) - score(choice, cashPrice) < cutoff;
    if (rivals.some(promising)) open.push(asset);
    else settled = settle(settled, asset, choice);
  }

  const asset = node.open[split];
  // A fee or a smallest trade makes the jump at no trade, so that is the place to cut. Any other jump is halved.
  const ends = [within.choices[split], over.choices[split]];
  const middle = (ends[0].lots + ends[1].lots) / 2;
  const pivot =
    ends.find(({ lots }) => lots === 0) ?? asset.choose(Infinity, Math.max(asset.above, middle - 1), middle) ?? ends[0];
  const sides = [
    { ...asset, below: pivot.lots },
    { ...asset, above: pivot.lots },
  ].filter(({ choose, above, below }) => choose(0, above, below));
  return [
    ...sides.map((side) => ({ open: [...open, side], settled, bound, cashPrice })),
    { open, settled: settle(settled, asset, pivot), bound, cashPrice },
  ];
}

function settle(earlier: Settled, { index }: Open, { lots, spend, error }: Choice): Settled {
  return { spend: earlier.spend + spend, error: earlier.error + error, last: { index, lots, earlier } };
}
