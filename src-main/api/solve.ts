import { handler, inputsRefSchema } from "./handler.ts";

export const solveHandlers = {
  "solve.analyse": handler(inputsRefSchema, (ref, { run }) => run("analyse", ref)),
};
