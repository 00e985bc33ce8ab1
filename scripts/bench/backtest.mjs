import { duration, median, runCommand } from "./support/measure.mjs";
import { tenFactorPriceFile } from "./support/ten-factors.mjs";

export default async function ({ scratch }) {
  const file = tenFactorPriceFile(scratch, 471, 1440);
  const { json, ms } = median(3, () => runCommand("backtest", file));
  const solved = json.rebalances.filter(({ unsolved }) => !unsolved).length;
  return [
    {
      work: "Backtest of 471 assets × 1,440 days, monthly on a two-year window, the whole command",
      result: `${duration(ms)}; ${solved} of ${json.rebalances.length} periods solved`,
      target: "3 s",
      met: ms < 3000 && solved === json.rebalances.length,
    },
  ];
}
