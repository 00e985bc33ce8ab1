import { existsSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { button, rename, showTab } from "./window.ts";

/** Uses each part of the bridge as an analyst would: a solve, a saved edit, and a report printed and saved at `filePath`. */
export async function useThroughTheShell(page: Page, filePath: string) {
  page.setDefaultTimeout(60_000);
  await page.getByText("Verified").first().waitFor();
  await rename(page, "Through the shell");
  await showTab(page, "Rebalance");
  await button(page, "Export").click();
  await page.getByRole("menuitem", { name: "Report as PDF" }).click();
  await expect.poll(() => existsSync(filePath), { timeout: 60_000 }).toBe(true);
}
