// pivotfolio/solver: all that the package promises to programs. Plain arrays and objects go in and come out.
export { InputError } from "./base/notices.ts";
export { backtest, compare, estimate, frontier, optimize, rebalance } from "./library/portfolio.ts";
export { solveNlp, solveQp } from "./library/programs.ts";
export { solveLinearSystems } from "./library/systems.ts";
export type * from "./library/backtest-types.ts";
export type * from "./library/compare-types.ts";
export type * from "./library/order-types.ts";
export type * from "./library/portfolio-types.ts";
export type * from "./library/program-types.ts";
export type { RunOptions } from "./library/run-options.ts";
