import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { seededRandom } from "../../src-solver/base/random.ts";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { button, enter, untilSaved } from "./window.ts";

const panel = (page, name) => page.getByRole("region", { name, exact: true });
const shows = (within, text) => within.getByText(text, { exact: true }).first().waitFor();

async function newProblem(page, form) {
  await button(page, "Solver workbench").click();
  await button(page, "New problem").click();
  await page.getByRole("menuitem", { name: form }).click();
  await panel(page, "Problem").waitFor();
}

async function typeCell(page, grid, row, column, text) {
  const rows = page.getByRole("grid", { name: grid, exact: true }).getByRole("row");
  await rows.nth(row).locator("[role=gridcell], [role=rowheader]").nth(column).click();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

async function openFile(app, name, text) {
  const path = join(app.home, name);
  writeFileSync(path, text);
  await app.chooseFiles(() => button(app.page, "Open a file…").click(), [path]);
}

browserTest("a typed problem is corrected, solved, stepped through, compared and kept", async (app) => {
  const { page } = app;
  await newProblem(page, "As formulas");
  await enter(page, "Name", "<b>Disc</b>");
  await page.getByRole("textbox", { name: "Objective" }).fill("x + y + (z - 1)^2");
  await page.getByText('Character 10: "z" is not a variable').waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await button(page, "Add it as a variable").click();
  await shows(page, "Convex QP");
  await button(page, "Undo").click();
  await page.getByRole("textbox", { name: "Objective" }).fill("x + y");
  await page.getByLabel("Constraints, one to a line").fill("x^2 + y^2 <= 2");
  await shows(page, "Nonlinear program");
  await page.keyboard.press("Control+Enter");
  await shows(panel(page, "Answer"), "−2");
  await shows(panel(page, "Answer"), "−0.5");
  await panel(page, "Region and path").getByRole("img").waitFor();

  await page.getByRole("slider", { name: "Step" }).press("Home");
  await shows(panel(page, "Steps"), "Start");
  await button(page, "Next step").click();
  await panel(page, "Steps").getByRole("table").waitFor();

  await button(page, "Compare methods").click();
  await panel(page, "Methods compared").waitFor();
  await shows(panel(page, "Answer"), "Lagrange SQP");
  await panel(page, "Methods compared").getByText("Quasi-Newton SQP").click();
  await shows(panel(page, "Answer"), "Quasi-Newton SQP");
  await shows(panel(page, "Methods compared"), "Finished with");
  expect(await seriousViolations(page)).toEqual([]);

  await page.getByRole("textbox", { name: "Objective" }).fill("x");
  await shows(panel(page, "Answer"), "Stale");
  await untilSaved(page);
  await page.reload();
  await button(page, "Solver workbench").click();
  await button(page, "Restore this solve's problem").click();
  expect(await page.getByRole("textbox", { name: "Objective" }).inputValue()).toBe("x + y");
  expect(await page.getByLabel("Saved problems").textContent()).toContain("<b>Disc</b>");
  expect(app.errors).toEqual([]);
});

browserTest(
  "matrices are typed into grids, shown as formulas and exported",
  async (app) => {
    const { page } = app;
    await newProblem(page, "As matrices");
    for (const [row, column, text] of [
      [1, 1, "2"],
      [2, 2, "2"],
      [1, 2, "1"],
      [1, 3, "-6"],
    ]) {
      await typeCell(page, "Objective", row, column, text);
    }
    await typeCell(page, "Constraints", 1, 1, "1");
    await typeCell(page, "Constraints", 1, 4, "2");
    await button(page, "Run").click();
    await shows(panel(page, "Answer"), "−9");
    expect(await seriousViolations(page)).toEqual([]);

    await button(page, "More for this problem").click();
    const { bytes } = await app.download(() => page.getByRole("menuitem", { name: "Export" }).click());
    expect(JSON.parse(new TextDecoder().decode(bytes))).toMatchObject({
      H: [
        [2, 1],
        [1, 2],
      ],
      c: [-6, 0],
    });
    await page.getByText("Formulas", { exact: true }).click();
    await page.getByLabel("Constraints, one to a line").waitFor();
    expect(await page.getByRole("textbox", { name: "Objective" }).inputValue()).toBe("x^2 + x*y + y^2 - 6*x");
    expect(app.errors).toEqual([]);
  },
  { colorScheme: "dark" },
);

browserTest("a bad file is refused, and a long search stops with its best answer", async (app) => {
  const { page } = app;
  await button(page, "Solver workbench").click();
  await page.getByRole("list", { name: "Worked examples" }).getByRole("button").first().waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await openFile(app, "bad.mps", "NAME BAD\nROWS\n X what\nENDATA\n");
  await page.getByText(/bad\.mps.*line 3/).waitFor();

  const [n, random] = [150, seededRandom(1)];
  const entries = Array.from({ length: n * n }, () => random.below(101) - 50);
  const H = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => entries[n * Math.min(i, j) + Math.max(i, j)]),
  );
  await openFile(app, "hard.json", JSON.stringify({ H, lower: Array(n).fill(0), upper: Array(n).fill(1) }));
  await shows(page, "Non-convex QP");
  await page.getByLabel("Task", { exact: true }).selectOption({ label: "Global optimum" });
  await enter(page, "Time limit", "600");
  await button(page, "Run").click();
  await button(page, "Stop and keep the best").click();
  await panel(page, "Answer")
    .getByText(/^(Local optimum|Feasible)$/)
    .waitFor();
  expect(app.errors).toEqual([]);
});
