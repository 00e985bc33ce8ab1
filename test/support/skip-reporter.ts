import type { TestModule } from "vitest/node";

/** The one test that needs a download from outside npm, which a closed network forbids. */
const MAY_SKIP_IN_CI = "test/e2e/electron.test.ts";

/** Closes a run with each skipped test under its reason, and the count. In CI a skip is a failure. */
export default class SkipReporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const inState = (state: string) => tests.filter((test) => test.result().state === state);
    const skipped = inState("skipped");
    for (const [reason, group] of Map.groupBy(skipped, (test) => test.result().note)) {
      // Those that a name filter left out have no reason, and would only be noise.
      if (!reason && !process.env.CI) continue;
      console.log(`Skipped, because ${reason ?? "of no stated reason"}:`);
      for (const test of group) console.log(`  ${test.module.relativeModuleId}: ${test.fullName}`);
    }
    if (process.env.CI && skipped.some((test) => test.module.relativeModuleId !== MAY_SKIP_IN_CI)) {
      console.log(`In CI only ${MAY_SKIP_IN_CI} may be skipped.`);
      process.exitCode = 1;
    }
    // A file that does not load has no tests to fail.
    const failed = inState("failed").length + modules.filter((module) => module.errors().length > 0).length;
    console.log(`${inState("passed").length} passed, ${failed} failed, ${skipped.length} skipped`);
  }
}
