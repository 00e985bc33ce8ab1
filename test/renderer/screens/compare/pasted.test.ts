import { expect, it } from "vitest";
import { pastedWeights } from "../../../../src-renderer/screens/compare/pasted.ts";

const read = (text) => pastedWeights(text, ["Bonds", "Stocks", "7203"]);

it.each([
  "Asset\tWeight\nstocks\t60%\nBonds\t30%\nCash\t10%\nTotal\t100%\n",
  "Stocks\t60\r\nBonds\t30",
  "Stocks\t0,6\nBonds\t0.3",
])("reads names and weights from %j", (text) => expect(read(text)).toEqual({ weights: { Stocks: 0.6, Bonds: 0.3 } }));

it("takes a number for a name only where an asset has it, and leaves bare numbers to the grid", () => {
  expect(read("7203\t100")).toEqual({ weights: { 7203: 1 } });
  expect(read("60\n40")).toBeNull();
  expect(read("A name")).toBeNull();
});

it("pastes nothing where a row cannot be read", () => {
  expect(read("Stocks\t60\nGold\t40").error).toContain("Gold");
  expect(read("Stocks\t60\nBonds\tn/a").error).toContain("n/a");
  expect(read("Stocks\t1200\t60%").error).toContain("two columns");
});
