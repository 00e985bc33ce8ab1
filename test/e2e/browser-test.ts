import { test, type TestContext } from "vitest";
import { findChromium } from "../../src-main/reports/chromium.ts";
import { launch } from "./harness.ts";

type Body = (app: Awaited<ReturnType<typeof launch>>, context: Pick<TestContext, "skip">) => unknown;

/** A test of the built app in Chromium, launched with `options`. Without Chromium it is skipped, but in CI it fails. */
export function browserTest(name: string, body: Body, options = {}) {
  test(name, async ({ skip, onTestFinished }) => {
    if (!findChromium() && !process.env.CI)
      skip("it needs Chromium: install it, or set PIVOTFOLIO_BROWSER to its path");
    const app = await launch(options);
    onTestFinished(app.close);
    await body(app, { skip });
  });
}
