import { portfolioFileText } from "../../../src-solver/portfolio/file-text.ts";
import { task, type InputsRef } from "../task.ts";

export const portfolioFileTasks = {
  writePortfolioFile: task("background", (ref: InputsRef, { inputs }) =>
    new TextEncoder().encode(portfolioFileText(inputs(ref))),
  ),
};
