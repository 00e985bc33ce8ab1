import type { CommandDefinition } from "../command.ts";

interface Listing {
  name: string;
  summary: string;
  /** Only the command that was asked for is loaded, which keeps start-up short. */
  load(): Promise<{ command: CommandDefinition<never> }>;
}

/** In the order of `--help`. */
export const commands: Listing[] = [
  { name: "prices", summary: "Show how price files are read", load: () => import("./prices.ts") },
  { name: "holdings", summary: "Show how a holdings file is read", load: () => import("./holdings.ts") },
  { name: "estimate", summary: "Estimate expected returns and covariances", load: () => import("./estimate.ts") },
  { name: "frontier", summary: "Trace the efficient frontier", load: () => import("./frontier.ts") },
  { name: "optimize", summary: "Find the portfolio that best meets the goal", load: () => import("./optimize.ts") },
  { name: "compare", summary: "Compare, stress and project portfolios", load: () => import("./compare.ts") },
  { name: "rebalance", summary: "Make the orders, and write their report", load: () => import("./rebalance.ts") },
  { name: "backtest", summary: "Walk the portfolio's rule through the past", load: () => import("./backtest.ts") },
  {
    name: "report-settings",
    summary: "Set the firm, logo, disclaimer, paper and sections of every report",
    load: () => import("./report-settings.ts"),
  },
  { name: "qp", summary: "Solve a quadratic program or a linear system", load: () => import("./qp.ts") },
  { name: "nlp", summary: "Solve a nonlinear program typed as formulas", load: () => import("./nlp.ts") },
  { name: "serve", summary: "Serve the app to a browser on this machine", load: () => import("./serve.ts") },
];
