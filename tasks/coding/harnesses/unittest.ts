/** BigCodeBench: one `unittest` class, which shares a module with the program. */

import type { HarnessOf } from "../../../challenges/harness.js";
import { loadablePrelude } from "../../../languages/python/tests.js";
import { type HarnessRunner, readReport, runHarnessScript, scaledSeconds } from "./harness.js";

export const unittestRunner: HarnessRunner<HarnessOf<"unittest">> = {
  hasHiddenTests: () => false,
  describe: (_, { tests }) => tests,
  async run({ sandbox, challenge, harness: { tests, seconds }, program }) {
    const settings = { prelude: loadablePrelude(challenge.prelude ?? ""), program, tests };
    const limits = { timeoutSeconds: scaledSeconds(sandbox, seconds) };
    const [run] = await runHarnessScript(sandbox, ["test_case"], settings, [""], limits);
    return readReport(run, "TestCases");
  },
};
