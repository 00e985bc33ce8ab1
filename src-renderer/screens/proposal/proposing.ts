import type { Args, Result } from "../../client.ts";
import { client } from "../../client.ts";
import type { PortfolioDocument } from "../../state/document.svelte.ts";
import type { JobOptions } from "../../state/job.svelte.ts";
import { isSolved } from "../../state/solver.svelte.ts";

export type Request = Args<"orders.propose">;

/**
 * What to make orders from: the solve on screen, unless it belongs to earlier inputs. One with no answer still has
 * orders where a buy-only account has drifted, where everything is withdrawn, or where a candidate is the target.
 */
export function requestFor(doc: PortfolioDocument): Request | null {
  const { analysis, stale } = doc.solver;
  if (stale || !analysis) return null;
  const { buyOnly, flow = 0, target } = doc.portfolio.orders ?? {};
  if (!isSolved(analysis.solution)) return buyOnly || flow < 0 || target ? doc.inputs : null;
  const traced = analysis.picture?.frontier;
  // The corners' weights are most of an analysis, and the orders need none of them.
  const corners = traced?.corners.map((at) => ({
    return: at.return,
    risk: at.risk,
    covarianceWithNext: at.covarianceWithNext,
  }));
  const frontier = traced && corners ? { ...traced, corners } : null;
  return { ...doc.inputs, solve: { solution: analysis.solution, frontier } };
}

/** A proposal with the inputs that it was made from, ready to be kept. */
export type Shown = Args<"history.keep"> & { proposal: Result<"orders.propose"> };

export async function propose(doc: PortfolioDocument, request: Request, options?: JobOptions): Promise<Shown> {
  const proposal = await client.call("orders.propose", request, options);
  return { portfolioId: doc.id, portfolio: request.portfolio, datasetId: request.datasetId, proposal };
}
