import { expect, test } from "vitest";
import { withFieldWords } from "../../../src-renderer/state/field-words.ts";

test.each([
  ["limits.turnover is 20%, but there are no holdings.", "The turnover limit is 20%, but there are no holdings."],
  ["Correct data.correlation, or use the nearest.", "Correct the correlations, or use the nearest."],
  ["Costs paid from the portfolio (costs.paidFrom) need a budget.", "Costs paid from the portfolio need a budget."],
  ['data.csv, row 3: "limits.turnover" is not a date.', 'data.csv, row 3: "limits.turnover" is not a date.'],
])("%s", (message, shown) => expect(withFieldWords(message)).toBe(shown));
