import { assetTasks } from "./assets.ts";
import { backtestTasks } from "./backtest.ts";
import { estimateTasks } from "./estimate.ts";
import { compareTasks } from "./compare.ts";
import { costCurveTasks } from "./cost-curve.ts";
import { importTasks } from "./imports.ts";
import { orderTasks } from "./orders.ts";
import { portfolioFileTasks } from "./portfolio-file.ts";
import { solveTasks } from "./solve.ts";
import { workbenchTasks } from "./workbench.ts";

/** All that a solver process can do. */
export const tasks = {
  ...assetTasks,
  ...estimateTasks,
  ...backtestTasks,
  ...compareTasks,
  ...costCurveTasks,
  ...importTasks,
  ...orderTasks,
  ...portfolioFileTasks,
  ...solveTasks,
  ...workbenchTasks,
};

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]["run"]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]["run"]>>;
