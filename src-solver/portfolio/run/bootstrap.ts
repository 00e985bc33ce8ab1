import { timeLimit, unlimited, type Control } from "../../base/control.ts";
import { estimateWindow } from "../../estimate/estimate.ts";
import { resampledWindow } from "../../estimate/resample-window.ts";
import { selectWindow, type SelectedWindow } from "../../estimate/window.ts";
import { InputError, type Notice } from "../../base/notices.ts";
import { seededRandom } from "../../base/random.ts";
import { runStrips, type StripJob } from "../../base/threads.ts";
import { counted } from "../../base/words.ts";
import { returnWithin } from "../problem/between-corners.ts";
import { sourceOf } from "../problem/estimate-for.ts";
import { marketData, type MarketData } from "../problem/market-data.ts";
import { traceFrontier } from "./frontier.ts";
import { buildModel, type Model } from "../problem/model.ts";
import { optimize } from "./optimize.ts";
import type { Corner } from "../problem/results.ts";
import type { Inputs } from "../problem/schema.ts";

const DEFAULT_DRAWS = 200;
const COVERAGE = 0.9;
const BAND_POINTS = 48;
/** For the searches that a cost curve or a limit on names needs. An exact frontier takes far less. */
const SECONDS_PER_SOLVE = 10;
/** Each thread holds a copy of the returns and about five matrices. Together they hold no more numbers than this. */
const MOST_DOUBLES = 2 ** 28;

export interface Bootstrap {
  assets: string[];
  draws: number;
  /** The draws in which the goal could be met. */
  solved: number;
  /** The share of the draws that lies between each low and high. */
  coverage: number;
  /** By ascending risk, the range of the best return that the resampled frontiers reach within that risk. */
  band: { risk: number; low: number; high: number }[];
  /** Null where no draw could meet the goal. */
  weights: { low: Float64Array; median: Float64Array; high: Float64Array } | null;
  warnings: Notice[];
}

/** The central range and the median, interpolated between order statistics as NumPy does by default. */
function rangeOf(values: number[]): [low: number, median: number, high: number] {
  const sorted = Float64Array.from(values).sort();
  const quantile = (share: number): number => {
    const place = share * (sorted.length - 1);
    const below = sorted[Math.floor(place)];
    return below + (place % 1) * (sorted[Math.ceil(place)] - below);
  };
  return [quantile((1 - COVERAGE) / 2), quantile(0.5), quantile((1 + COVERAGE) / 2)];
}

/** Risks along the frontier, closer together at its steep start. */
function bandRisks(corners: Corner[]): number[] {
  const [least, most] = [corners[0].risk, corners[corners.length - 1].risk];
  return Array.from(
    { length: most > least ? BAND_POINTS : 1 },
    (_, step) => least + (most - least) * (step / (BAND_POINTS - 1)) ** 2,
  );
}

function weightRanges(chosen: Float64Array[]): Bootstrap["weights"] {
  if (chosen.length === 0) return null;
  const ranges = Array.from(chosen[0], (_, asset) => rangeOf(chosen.map((weights) => weights[asset])));
  const [low, median, high] = [0, 1, 2].map((end) => Float64Array.from(ranges, (range) => range[end]));
  return { low, median, high };
}

interface History {
  window: SelectedWindow;
  settings: MarketData["settings"];
  modelOf(sample: SelectedWindow): Model;
}

function historyOf(inputs: Inputs): History {
  const data = marketData(inputs);
  const source = sourceOf(inputs, data);
  if (!("dates" in source))
    throw new InputError("A bootstrap draws from past returns, and typed moments have none. Use price data.", {
      code: "bootstrap-needs-prices",
      field: ["data"],
    });
  const { settings } = data;
  const { riskFree = 0 } = inputs.portfolio;
  const window = selectWindow(source, settings, data.benchmark ?? undefined);
  const modelOf = (sample: SelectedWindow): Model =>
    buildModel(inputs, estimateWindow(sample, settings, { riskFree, known: source.assets }));
  return { window, settings, modelOf };
}

/** One draw's best return within each of the risks, and its weights for the goal; null where it has none. */
interface Draw {
  returns: (number | null)[];
  weights: Float64Array | null;
}

/** A strip is one draw, which takes its own stretch of the seed's random numbers. */
export const bootstrapDraws: StripJob<{ inputs: Inputs; seed: number; risks: number[] }, Draw> = {
  name: "bootstrap-draws",
  prepare({ inputs, seed, risks }) {
    const { window, modelOf } = historyOf(inputs);
    return (index) => {
      const draw: Draw = { returns: [], weights: null };
      try {
        const model = modelOf(resampledWindow(window, seededRandom(seed, index * window.observations)));
        const traced = traceFrontier(model, timeLimit(SECONDS_PER_SOLVE), { explain: false });
        if ("corners" in traced) draw.returns = risks.map((risk) => returnWithin(traced.corners, risk));
        const solution = optimize(model, timeLimit(SECONDS_PER_SOLVE), { explain: false });
        if ("weights" in solution) draw.weights = solution.weights;
      } catch (error) {
        // The inputs have just been used whole, so only this draw is at fault, and it is counted as unsolved.
        if (!(error instanceof InputError)) throw error;
      }
      return draw;
    };
  },
};

/** How far the frontier and the goal's weights move when the returns are drawn again, each time with a fresh estimate. */
export function bootstrap(
  inputs: Inputs,
  { draws = DEFAULT_DRAWS, seed = 1 } = {},
  control: Control = unlimited,
): Bootstrap {
  const started = performance.now();
  const { window, settings, modelOf } = historyOf(inputs);
  const frontier = traceFrontier(modelOf(window), timeLimit(SECONDS_PER_SOLVE));
  if (!("corners" in frontier)) throw new InputError(frontier.message, { code: "no-frontier", fixes: frontier.fixes });

  const risks = bandRisks(frontier.corners);
  const size = window.assets.length;
  const drawn = runStrips(bootstrapDraws, { inputs, seed, risks }, draws, {
    milliseconds: draws * (performance.now() - started),
    mostThreads: Math.ceil(MOST_DOUBLES / (size * (5 * size + window.observations))),
    onProgress: (fraction) => control.report({ phase: "Resampling the returns", fraction }),
  });
  const chosen = drawn.flatMap(({ weights }) => (weights ? [weights] : []));
  const band = risks.flatMap((risk, point) => {
    const reached = drawn.flatMap(({ returns }) => returns[point] ?? []);
    if (reached.length < draws / 2) return [];
    const [low, , high] = rangeOf(reached);
    return [{ risk, low, high }];
  });
  const warnings: Notice[] = [];
  if (chosen.length < draws) {
    warnings.push({
      code: "draws-unsolved",
      message: `The goal could not be met in ${draws - chosen.length} of ${counted(draws, "draw")}. The ranges of the weights leave those out.`,
    });
  }
  if (settings.blackLitterman || settings.overrides) {
    warnings.push({
      code: "opinions-not-resampled",
      message: "Your views and typed returns are the same in every draw, so the ranges leave out any doubt about them.",
    });
  }
  return {
    assets: window.assets.slice(0, window.investable),
    draws,
    solved: chosen.length,
    coverage: COVERAGE,
    band,
    weights: weightRanges(chosen),
    warnings,
  };
}
