import { test } from "vitest";
import { findChromium } from "../../src-main/reports/chromium.ts";
import { launch } from "./harness.ts";

/** A test of the built app in Chromium, launched with `options`. Without Chromium it is skipped, but in CI it fails. */
export function browserTest(name: string, body: (app: Awaited<ReturnType<typeof launch>>) => unknown, options = {}) {
  test(name, async ({ skip, onTestFinished }) => {
    if (!findChromium() && !process.env.CI) {
      const reason = "it needs Chromium: install it, or set PIVOTFOLIO_BROWSER to its path";
      skip(reason);
    }
    const app = await launch(options);
    onTestFinished(app.close);
    await body(app);
  });
}
