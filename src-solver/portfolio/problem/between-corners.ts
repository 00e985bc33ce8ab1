// The frontier between two neighbouring corner portfolios. Charts, reports and the bootstrap ask here. The window
// imports this file, so it imports only types.
import type { Corner } from "./results.ts";

/** A corner without its weights. */
export type CornerFigures = Omit<Corner, "held" | "weights">;

/** The risk of the mix (1 − share)·from + share·to, on an exact frontier. */
export function riskBetween(from: CornerFigures, to: CornerFigures, share: number): number {
  const rest = 1 - share;
  if (from.covarianceWithNext === null) return rest * from.risk + share * to.risk;
  const variance = (rest * from.risk) ** 2 + 2 * rest * share * from.covarianceWithNext + (share * to.risk) ** 2;
  return Math.sqrt(Math.max(variance, 0));
}

/** The variance of that mix is from.risk² + 2·slope·share + curvature·share². */
function parabola(from: CornerFigures, to: CornerFigures): { slope: number; curvature: number } {
  const slope = from.covarianceWithNext! - from.risk ** 2;
  return { slope, curvature: to.risk ** 2 - from.risk ** 2 - 2 * slope };
}

/** The share of `to` in the mix that has this risk, which lies between theirs. */
export function shareAtRisk(from: CornerFigures, to: CornerFigures, risk: number): number {
  if (from.covarianceWithNext === null) return risk === from.risk ? 0 : (risk - from.risk) / (to.risk - from.risk);
  const room = risk ** 2 - from.risk ** 2;
  const { slope, curvature } = parabola(from, to);
  return room === 0 ? 0 : room / (slope + Math.sqrt(Math.max(0, slope ** 2 + curvature * room)));
}

/** The share at which (return − riskFree)/risk is stationary; null where that is not strictly between the two. */
export function shareAtTangency(from: CornerFigures, to: CornerFigures, riskFree: number): number | null {
  if (from.covarianceWithNext === null) return null;
  const [excess, gain] = [from.return - riskFree, to.return - from.return];
  const { slope, curvature } = parabola(from, to);
  const share = (gain * from.risk ** 2 - excess * slope) / (excess * curvature - gain * slope);
  return share > 0 && share < 1 ? share : null;
}

/** The best return within `risk`, or null below the least risk. */
export function returnWithin(corners: CornerFigures[], risk: number): number | null {
  const index = corners.findLastIndex((corner) => corner.risk <= risk);
  if (index < 0) return null;
  const [from, to] = [corners[index], corners[index + 1]];
  return to ? from.return + shareAtRisk(from, to, risk) * (to.return - from.return) : from.return;
}
