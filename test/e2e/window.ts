import type { Locator, Page } from "playwright-core";

export const button = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true });
export const entry = (page: Page, name: string) => button(page.getByRole("navigation", { name: "Portfolios" }), name);
export const saveState = (page: Page) => page.getByRole("status", { name: "Save state" });
export const untilSaved = (page: Page) => saveState(page).getByText("Saved", { exact: true }).waitFor();
export const showTab = (page: Page, name: string) => page.getByRole("tab", { name, exact: true }).click();

/** Types into a field and commits it. */
export async function enter(page: Page, label: string, text: string) {
  const field = page.getByLabel(label, { exact: true }).first();
  await field.fill(text);
  await field.press("Enter");
  return field;
}

/** Renames the open portfolio in the sidebar. */
export async function rename(page: Page, name: string) {
  const sidebar = page.getByRole("navigation", { name: "Portfolios" });
  await sidebar.locator("[aria-current=page]").press("F2");
  await sidebar.getByRole("textbox").fill(name);
  await page.keyboard.press("Enter");
  await entry(page, name).waitFor();
  await untilSaved(page);
}
