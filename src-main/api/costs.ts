import { z } from "zod";
import { handler } from "./handler.ts";

export const costHandlers = {
  "costs.plotCurve": handler(z.strictObject({ curve: z.string() }), (args, { run }) => run("plotCostCurve", args)),
};
