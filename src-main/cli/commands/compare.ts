import { Option } from "commander";
import { plainComparison } from "../../../src-solver/library/plain-comparison.ts";
import { estimateFor } from "../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../src-solver/portfolio/problem/model.ts";
import { compare } from "../../../src-solver/portfolio/run/compare/compare.ts";
import { comparedFrontier } from "../../../src-solver/portfolio/run/compare/frontier.ts";
import type { Comparison } from "../../../src-solver/portfolio/run/compare/types.ts";
import { breachesText, projectionBasis, stressBasis } from "../../../src-solver/portfolio/run/compare/words.ts";
import {
  allocationTables,
  figuresTable,
  projectionTable,
  stressTable,
  weightsTable,
} from "../../reports/comparison-tables.ts";
import { printWithChromium } from "../../reports/chromium.ts";
import { comparisonDocument } from "../../reports/comparison.ts";
import { DOCUMENT_FORMATS, renderDocument } from "../../reports/document.ts";
import type { CommandDefinition } from "../command.ts";
import { withInputs } from "../input.ts";
import { inputArgument, type InputFlags, inputOptions, timeLimitOption } from "../options.ts";
import { destinationOf, reportOptions, written, type ReportFlags } from "../report-options.ts";
import { sections, tableText } from "../text.ts";

export const command: CommandDefinition<InputFlags & ReportFlags> = {
  argument: inputArgument,
  options: [
    new Option("--out <file>", "write the report: .pdf, .html or .xlsx"),
    ...reportOptions,
    timeLimitOption,
    ...inputOptions,
  ],
  examples: ["compare --sample", "compare committee.json --json", "compare committee.json --out committee.pdf"],
  async run(operands, flags, { control, search }) {
    const out = await destinationOf(flags, DOCUMENT_FORMATS);
    return withInputs(operands, flags, control, (inputs, ofReading) => {
      const model = buildModel(inputs, estimateFor(inputs, control));
      const time = search();
      const comparison = compare(inputs, model, time);
      const outcome = {
        json: { ...plainComparison(comparison) },
        text: () => comparisonText(comparison),
        warnings: comparison.warnings,
      };
      if (!out) return outcome;
      control.report({ phase: "Writing the report" });
      const warnings = [
        ...comparison.warnings,
        ...ofReading.filter(({ date }) => date === undefined || date >= (comparison.history?.from ?? "")),
      ];
      const frontier = comparedFrontier(model, time);
      const document = comparisonDocument(
        inputs.portfolio,
        { ...comparison, warnings },
        frontier,
        out.settings,
        flags.note,
      );
      return written(outcome, out.path, () => renderDocument(document, out.format, printWithChromium));
    });
  },
};

function comparisonText(comparison: Comparison): string {
  const { candidates, omitted, stress } = comparison;
  const notes = [
    ...candidates.flatMap(({ name, breaches }) =>
      breaches.length > 0 ? `${name} breaks ${breachesText(breaches)}.` : [],
    ),
    ...omitted.map(({ message }) => message),
  ];
  if (candidates.length === 0) return notes.join("\n");
  return sections(
    tableText(figuresTable(comparison)),
    notes.join("\n"),
    ...[weightsTable(comparison), ...allocationTables(comparison)].map((each) => tableText(each)),
    stress.length > 0 && tableText(stressTable(comparison)),
    stress.map((test) => `${test.name}. ${stressBasis(test)}`).join("\n"),
    tableText(projectionTable(comparison)),
    projectionBasis(comparison),
  );
}
