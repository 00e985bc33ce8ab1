import { expect } from "vitest";
import { button, enter, entry } from "./window.ts";

export const soon = (read) => expect.poll(read, { timeout: 30_000 });

/** The parts of the Optimise tab that tests look at and use. */
export function optimiseTab(page) {
  const chosen = page.getByRole("region", { name: "Proposed portfolio" });
  const field = (label) => page.getByRole("textbox", { name: label, exact: true });
  return {
    chosen,
    field,
    button: (name) => button(page, name),
    handle: page.getByRole("slider", { name: "Portfolio on the frontier" }),
    goal: page.getByRole("combobox", { name: "Goal" }),
    figure: (label) => chosen.locator("dl", { hasText: label }).locator("dd").first().innerText(),
    unfold: (title) => page.locator("summary", { hasText: title }).click(),
    type: (label, text) => enter(page, label, text),
    /** The new weights as they are shown, by asset. */
    async weights() {
      const rows = await chosen
        .getByRole("row")
        .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())));
      const column = rows[0].indexOf("Proposed");
      return Object.fromEntries(rows.slice(1).map((cells) => [cells[0], cells[column]]));
    },
  };
}

/** The saved state of the portfolio with this name, or of the first one. */
export async function saved(app, name?) {
  const list = await app.call("portfolios.list");
  const { id } = list.find((entry) => entry.name === name) ?? list[0];
  return app.call("portfolios.get", { id });
}

/** Stores a portfolio and opens it in the Optimise tab. */
export async function openPortfolio(app, portfolio) {
  await app.call("portfolios.create", { portfolio });
  await app.page.reload();
  await entry(app.page, portfolio.name).click();
  await app.page.getByRole("heading", { name: portfolio.name, exact: true }).waitFor();
}

/** Drops files, given as name and text, on the window. */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent("main", "drop", { dataTransfer });
}
