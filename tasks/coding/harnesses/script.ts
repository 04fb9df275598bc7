/** HumanEval-X and MultiPL-E: the program and its tests are one file, which must run to its end. */

import { truncateMiddle } from "../../../agents/roles/format.js";
import type { Challenge } from "../../../challenges/challenge.js";
import type { HarnessOf } from "../../../challenges/harness.js";
import { blankCommentsAndLiterals, openBrackets } from "../../../languages/braces/source.js";
import { languageOf } from "../../../languages/languages.js";
import { cacheKey } from "../../../sandbox/cache.js";
import { runOrThrow } from "../../../sandbox/sandbox.js";
import { type HarnessRunner, ranTests, scaledSeconds } from "./harness.js";

export const scriptRunner: HarnessRunner<HarnessOf<"script">> = {
  hasHiddenTests: () => false,
  describe: (_, { tests }) => tests,
  async run({ sandbox, challenge, harness, program }) {
    const { build } = languageOf(challenge);
    // The tests print this last, so that a program cannot pass by exiting early.
    const mark = `finished ${cacheKey(program)}`;
    const result = await runOrThrow(sandbox, {
      kind: "stdin",
      program: `${program}\n${withEndMark(testsAfter(program, harness.tests), challenge, mark)}`,
      prelude: build ? undefined : challenge.prelude,
      build: build?.language === "cpp" ? { ...build, ...harness.cpp, flags: ["-O0"] } : build,
      inputs: [""],
      timeoutSeconds: scaledSeconds(sandbox, harness.seconds),
    });
    if (result.kind !== "ran") return result;
    const { value = "", ...test } = {
      status: "error" as const,
      ms: 0,
      ...result.tests[0],
      name: "tests",
    };
    if (test.status !== "passed") return ranTests([test]);
    if (!value.includes(mark))
      return ranTests([{ ...test, status: "error", message: "It ended before its tests did." }]);
    const printed = result.stderr + value.replace(mark, "");
    if (!harness.mustBeSilent || printed === "") return ranTests([test]);
    const message = `It must print nothing, and printed: ${truncateMiddle(printed.trim(), 300)}`;
    return ranTests([{ ...test, status: "failed", message }]);
  },
};

/** Some tests begin by closing the function, which a whole program has already done. */
function testsAfter(program: string, tests: string): string {
  return openBrackets(blankCommentsAndLiterals(program)) > 0 ? tests : tests.replace(/^\s*\}/, "");
}

function withEndMark(tests: string, { language }: Challenge, mark: string): string {
  if (language === undefined) return `${tests}\nprint("${mark}")\n`;
  if (language !== "cpp") return `${tests}\n;require("node:fs").writeSync(1, "${mark}");\n`;
  // Returning from main destroys this object, and exit() does not.
  const guard = `struct AtEnd { ~AtEnd() { __builtin_puts("${mark}"); } } at_end;`;
  return tests.replace(/\bmain\s*\([^()]*\)\s*\{/, `$& ${guard}`);
}
