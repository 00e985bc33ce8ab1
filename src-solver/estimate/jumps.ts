// A move across a gap, split into what the asset's ordinary volatility explains and a jump.
import type { Notice } from "../base/notices.ts";
import { listed, percent } from "../base/words.ts";
import type { Series } from "../data/series.ts";
import { elapsedPeriods, gapsByAsset } from "./spanned-returns.ts";

/** Over k periods, a move of more than this many times σ√k is not ordinary. */
const ORDINARY_DEVIATIONS = 4;
/** A jump is worth a warning from the first size of move, and any move from the second, both in logarithms. */
const NOTABLE_JUMP = 0.1;
const NOTABLE_MOVE = 0.4;

/** Sums over one asset's log returns y, each over k periods. */
export class LogMoments {
  private count = 0;
  private periods = 0;
  private total = 0;
  private squares = 0;

  add(move: number, span: number): void {
    if (!Number.isFinite(move)) return;
    this.count++;
    this.periods += span;
    this.total += move;
    this.squares += (move * move) / span;
  }

  /** Splits a move that was added as k·drift + ordinary + jump, by the drift and volatility of the other moves. */
  split(move: number, span: number): { drift: number; ordinary: number; jump: number } {
    if (this.count < 3) return { drift: move / span, ordinary: 0, jump: 0 };
    const total = this.total - move;
    const drift = total / (this.periods - span);
    const variance = Math.max(0, this.squares - (move * move) / span - drift * total) / (this.count - 2);
    // The second term is the error in the drift, which matters over a long span.
    const limit = ORDINARY_DEVIATIONS * Math.sqrt(variance * (span + span ** 2 / (this.periods - span)));
    const surprise = move - span * drift;
    const ordinary = Math.max(-limit, Math.min(limit, surprise));
    return { drift, ordinary, jump: surprise - ordinary };
  }
}

/** Names the assets that move far across a gap in their own prices. */
export function movesAcrossGaps(series: Series, spans: Float64Array | null): Notice[] {
  const { assets, dates, values } = series;
  const times = elapsedPeriods(spans, dates.length - 1);
  const found: { asset: number; start: number; end: number; move: number }[] = [];
  gapsByAsset(series).forEach((ends, asset) => {
    const between = (start: number, end: number): number =>
      Math.log(values[end * assets.length + asset] / values[start * assets.length + asset]);
    const gaps = Array.from({ length: ends.length / 2 }, (_, at) => {
      const [start, end] = [ends[2 * at], ends[2 * at + 1]];
      return { asset, start, end, move: between(start, end), span: times[end] - times[start] };
    });
    if (gaps.every(({ move }) => Math.abs(move) < NOTABLE_JUMP)) return;
    const moments = new LogMoments();
    for (let row = 1; row < dates.length; row++) moments.add(between(row - 1, row), times[row] - times[row - 1]);
    for (const { move, span } of gaps) moments.add(move, span);
    const isLarge = ({ move, span }: (typeof gaps)[number]): boolean =>
      Math.abs(move) >= (moments.split(move, span).jump === 0 ? NOTABLE_MOVE : NOTABLE_JUMP);
    found.push(...gaps.filter(isLarge));
  });
  if (found.length === 0) return [];
  found.sort((a, b) => Math.abs(b.move) - Math.abs(a.move));
  const cases = found.map(
    ({ asset, start, end, move }) =>
      `${assets[asset]} ${move < 0 ? "falls" : "rises"} ${percent(Math.abs(Math.expm1(move)))} between ${dates[start]} and ${dates[end]}`,
  );
  return [
    {
      code: "large-move-across-gap",
      message: `${listed(cases, 4)}, with no prices in between. The move counts in full, spread over the periods that it spans. Check that it is real, and not a split or a change of units.`,
      asset: assets[found[0].asset],
      date: dates[found[0].end],
    },
  ];
}
