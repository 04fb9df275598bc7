/** HumanEval-X and MultiPL-E: the program and its tests are one file, which must run to its end. */

import { truncateMiddle } from "../../../agents/roles/format.js";
import type { Challenge } from "../../../challenges/challenge.js";
import type { HarnessOf } from "../../../challenges/harness.js";
import { blankCommentsAndLiterals, openBrackets } from "../../../languages/braces/source.js";
import { languageOf } from "../../../languages/languages.js";
import { cacheKey } from "../../../sandbox/cache.js";
import { runOrThrow } from "../../../sandbox/sandbox.js";
import { type HarnessRunner, ranTests, scaledSeconds } from "./harness.js";

const CPP_MAIN = /\bmain\s*\([^()]*\)\s*\{/;
const CPP_ASSERTION = /(?<=[;{})]\s*)\bassert(?=\s*\()/g;

export const scriptRunner: HarnessRunner<HarnessOf<"script">> = {
  hasHiddenTests: () => false,
  canSplit: ({ language }, { tests }) => language === "cpp" && assertionOffsets(tests).length > 1,
  describe: (_, { tests }) => tests,
  async run({ sandbox, challenge, harness, part, program }) {
    const { build } = languageOf(challenge);
    const isSplit = part === "assertions";
    const whole = testsAfter(program, harness.tests);
    const tests = isSplit ? withChosenAssertion(whole) : whole;
    // The tests print this last, so that a program cannot pass by exiting early.
    const mark = `finished ${cacheKey(program)}`;
    const result = await runOrThrow(sandbox, {
      kind: "stdin",
      program: `${program}\n${withEndMark(tests, challenge, mark)}`,
      prelude: build ? undefined : challenge.prelude,
      build: build?.language === "cpp" ? { ...build, ...harness.cpp, flags: ["-O0"] } : build,
      inputs: isSplit ? assertionOffsets(whole).map((_, i) => String(i)) : [""],
      timeoutSeconds: scaledSeconds(sandbox, harness.seconds),
    });
    if (result.kind !== "ran") return result;
    return ranTests(
      result.tests.map(({ value = "", ...run }, i) => {
        const test = { ...run, name: isSplit ? `assertion ${i + 1}` : "tests" };
        if (test.status !== "passed") return test;
        if (!value.includes(mark))
          return { ...test, status: "error", message: "It ended before its tests did." };
        const printed = result.stderr + value.replace(mark, "");
        if (!harness.mustBeSilent || printed === "") return test;
        const message = `It must print nothing, and printed: ${truncateMiddle(printed.trim(), 300)}`;
        return { ...test, status: "failed", message };
      }),
    );
  },
};

function assertionOffsets(tests: string): number[] {
  return [...blankCommentsAndLiterals(tests).matchAll(CPP_ASSERTION)].map(({ index }) => index);
}

/** Rewrites tests in C++ to check only the assertion whose number is their input. */
function withChosenAssertion(tests: string): string {
  return assertionOffsets(tests)
    .reduceRight(
      (text, offset, i) =>
        `${text.slice(0, offset)}chosen_ != ${i} ? void() : ${text.slice(offset)}`,
      tests,
    )
    .replace(CPP_MAIN, '$& int chosen_ = 0; __builtin_scanf("%d", &chosen_);');
}

/** Some tests begin by closing the function, which a whole program has already done. */
function testsAfter(program: string, tests: string): string {
  return openBrackets(blankCommentsAndLiterals(program)) > 0 ? tests : tests.replace(/^\s*\}/, "");
}

function withEndMark(tests: string, { language }: Challenge, mark: string): string {
  if (language === undefined) return `${tests}\nprint("${mark}")\n`;
  if (language !== "cpp") return `${tests}\n;require("node:fs").writeSync(1, "${mark}");\n`;
  // Returning from main destroys this object, and exit() does not.
  const guard = `struct AtEnd { ~AtEnd() { __builtin_puts("${mark}"); } } at_end;`;
  return tests.replace(CPP_MAIN, `$& ${guard}`);
}
