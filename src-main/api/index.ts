import type { z } from "zod";
import { assetHandlers } from "./assets.ts";
import { historyHandlers } from "./history.ts";
import { backtestHandlers } from "./backtest.ts";
import { estimateHandlers } from "./estimate.ts";
import { compareHandlers } from "./compare.ts";
import { costHandlers } from "./costs.ts";
import { importHandlers } from "./imports.ts";
import { orderHandlers } from "./orders.ts";
import { portfolioHandlers } from "./portfolios.ts";
import { reportHandlers } from "./reports.ts";
import { settingHandlers } from "./settings.ts";
import { solveHandlers } from "./solve.ts";
import { storageHandlers } from "./storage.ts";
import { workbenchHandlers } from "./workbench.ts";

/** All that the window can ask for, in either host. */
export const handlers = {
  ...assetHandlers,
  ...historyHandlers,
  ...orderHandlers,
  ...portfolioHandlers,
  ...estimateHandlers,
  ...backtestHandlers,
  ...compareHandlers,
  ...costHandlers,
  ...importHandlers,
  ...reportHandlers,
  ...settingHandlers,
  ...solveHandlers,
  ...storageHandlers,
  ...workbenchHandlers,
};

type Handlers = typeof handlers;
export type HandlerName = keyof Handlers;
export type Args<Name extends HandlerName> = z.input<Handlers[Name]["schema"]>;
export type Result<Name extends HandlerName> = Awaited<ReturnType<Handlers[Name]["handle"]>>;
