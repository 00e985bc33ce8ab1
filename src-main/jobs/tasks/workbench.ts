import { asFormulas, asMatrices, fileOfSheet, sheetOfFile } from "../../../src-solver/workbench/convert.ts";
import { workedExamples } from "../../../src-solver/workbench/examples.ts";
import { inspect } from "../../../src-solver/workbench/inspect.ts";
import { runSheet } from "../../../src-solver/workbench/run.ts";
import type { Sheet } from "../../../src-solver/workbench/sheet.ts";
import type { OutputFile } from "../../bridge.ts";
import { fileName } from "../../file-name.ts";
import { task } from "./task.ts";

export const workbenchTasks = {
  workedExamples: task<object, Sheet[]>("interactive", workedExamples),
  inspectSheet: task("interactive", ({ sheet }: { sheet: Sheet }) => inspect(sheet)),
  convertSheet: task("interactive", ({ sheet, form }: { sheet: Sheet; form: "formulas" | "matrices" }) =>
    form === "formulas" ? asFormulas(sheet) : asMatrices(sheet),
  ),
  readSheet: task("background", ({ name, bytes }: OutputFile) => sheetOfFile(name, bytes)),
  writeSheet: task("interactive", ({ sheet }: { sheet: Sheet }): OutputFile => {
    const { extension, text } = fileOfSheet(sheet);
    return { name: fileName(sheet.name, extension), bytes: new TextEncoder().encode(text) };
  }),
  runSheet: task("background", ({ sheet, compare }: { sheet: Sheet; compare: boolean }, { control }) =>
    runSheet(sheet, compare, (progress) => control.report(progress)),
  ),
};
