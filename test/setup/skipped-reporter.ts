import type { Reporter, TestModule } from "vitest/node";

/** Names each test that skipped itself, with its reason. Vitest's own summary only counts them. */
export default class SkippedReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    for (const test of modules.flatMap((module) => [...module.children.allTests("skipped")])) {
      const result = test.result();
      if (result.state === "skipped" && result.note)
        console.log(`Skipped "${test.fullName}": ${result.note}.`);
    }
  }
}
