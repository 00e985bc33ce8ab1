/** What return, risk and their ratio are called, in absolute terms or relative to a benchmark. */
export function measureNames(relative: boolean): Record<"return" | "risk" | "sharpe", string> {
  return relative
    ? { return: "Active return", risk: "Tracking error", sharpe: "Information ratio" }
    : { return: "Expected return", risk: "Volatility", sharpe: "Sharpe ratio" };
}
