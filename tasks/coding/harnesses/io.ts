/** Cases with expected outputs: a whole program's text, or a function's values in JSON. */

import { Semaphore } from "async-mutex";
import { truncateMiddle } from "../../../agents/roles/format.js";
import type { Challenge } from "../../../challenges/challenge.js";
import { lineShare } from "../../../challenges/compare-output.js";
import type { HarnessOf, IoCase } from "../../../challenges/harness.js";
import { OUTPUT_COMPARISONS } from "../../../challenges/published-comparisons.js";
import { loadHiddenCases } from "../../../datasets/banks/large-bank.js";
import { languageOf } from "../../../languages/languages.js";
import { type Job, type JobResult, runOrThrow, type TestResult } from "../../../sandbox/sandbox.js";
import { sum } from "../../../stats/moments.js";
import { zip } from "../../../support/collections.js";
import { checkerAccepts } from "./checker.js";
import {
  type HarnessRun,
  type HarnessRunner,
  ranTests,
  readReport,
  runHarnessScript,
  scaledSeconds,
  slowdownOf,
} from "./harness.js";

/** Cases are sent in batches, so that a few large ones are not all in the sandbox at once. */
const BATCH_CHARACTERS = 2 ** 22;
const BATCH_CASES = 20;
/** How much of a large bank may be in memory at once, counted as it is in the file. */
const LOADED_BYTES = 2 ** 25;
const LONGEST_SHOWN = 300;
const NOT_RUN = { status: "timeout", ms: 0, message: "Not run, after a time-out." } as const;

type IoRun = HarnessRun<HarnessOf<"io">>;
type NamedCase = IoCase & { readonly name: string };

const loading = new Semaphore(LOADED_BYTES);

export const ioRunner: HarnessRunner<HarnessOf<"io">> = {
  hasHiddenTests: ({ hidden, split }) =>
    split ? split.private > 0 : !Array.isArray(hidden) || hidden.length > 0,
  describe: (_, { visible, split }) =>
    visible
      .slice(0, split?.public)
      .map(
        ({ input, output }, i) =>
          `# Case ${i + 1}: input\n${shorten(input)}\n# Expected\n${shorten(output)}\n`,
      )
      .join("\n"),
  run(run) {
    const { challenge, harness, part } = run;
    const { visible, split } = harness;
    if (part === "visible" && !split) return runCases(run, named(visible));
    return withHiddenCases(challenge, harness, (hidden) => {
      if (!split) return runCases(run, named(hidden));
      const all = named([...visible, ...hidden]);
      return runCases(
        run,
        part === "visible" ? all.slice(0, split.public) : all.slice(split.public),
      );
    });
  },
};

/** Loads the hidden cases for as long as `use` takes, when there is room for them in memory. */
export function withHiddenCases<T>(
  challenge: Challenge,
  harness: HarnessOf<"io">,
  use: (cases: readonly IoCase[]) => T | Promise<T>,
): Promise<T> {
  const { hidden } = harness;
  const bytes = "packed" in hidden ? hidden.packed.length : "digest" in hidden ? hidden.length : 0;
  return loading.runExclusive(
    async () => use(await loadHiddenCases(challenge, harness)),
    Math.min(1 + bytes, LOADED_BYTES),
  );
}

async function runCases(run: IoRun, cases: readonly NamedCase[]): Promise<JobResult> {
  const { sandbox, challenge, harness, stopAtFirstFailure } = run;
  if (cases.length === 0) return ranTests([{ name: "no cases", status: "passed", ms: 0 }]);
  const tests: TestResult[] = [];
  // The cases that were not reached are listed too, or a share of passed tests would be too high.
  const stopped = (...cause: TestResult[]): JobResult => {
    const unreached = stopAtFirstFailure ? [] : cases.slice(tests.length);
    return ranTests([...tests, ...cause, ...unreached.map(({ name }) => ({ name, ...NOT_RUN }))]);
  };
  while (tests.length < cases.length) {
    // A crash ends a batch early, and the next batch starts after it.
    const batch = nextBatch(cases, tests.length);
    const result = await (challenge.stdio ? runProgram(run, batch) : runFunction(run, batch));
    if (result.kind !== "ran") return result;
    if (result.tests.length === 0) throw new Error("The sandbox ran none of the cases.");
    tests.push(...result.tests);
    // Starting a process for each case would use up a limit that was set for Python.
    const total = challenge.language
      ? Infinity
      : scaledSeconds(sandbox, harness.totalSeconds ?? Infinity);
    if (sum(tests.map(({ ms }) => ms)) / 1000 > total * slowdownOf(sandbox))
      return stopped({
        name: "all cases",
        status: "timeout",
        ms: 0,
        message: "Its cases together passed their time limit.",
      });
    if (endsTheRun(run, result.tests)) return stopped();
  }
  return ranTests(tests);
}

function endsTheRun({ stopAtFirstFailure }: IoRun, tests: readonly TestResult[]): boolean {
  return tests.some(({ status }) =>
    stopAtFirstFailure ? status !== "passed" : status === "timeout",
  );
}

function named(cases: readonly IoCase[]): NamedCase[] {
  return cases.map((each, i) => ({ ...each, name: `case ${i + 1}` }));
}

function nextBatch(cases: readonly NamedCase[], start: number): NamedCase[] {
  let size = 0;
  return cases.slice(start, start + BATCH_CASES).filter(({ input, output }, i) => {
    size += input.length + output.length;
    return i === 0 || size <= BATCH_CHARACTERS;
  });
}

function limitsOf({ sandbox, harness }: IoRun): Pick<Job, "timeoutSeconds" | "stopAtFirstFailure"> {
  return { timeoutSeconds: scaledSeconds(sandbox, harness.seconds), stopAtFirstFailure: true };
}

async function runProgram(run: IoRun, cases: readonly NamedCase[]): Promise<JobResult> {
  const { sandbox, challenge, harness, program } = run;
  const { build } = languageOf(challenge);
  const { comparison, tolerance, checker, memoryMiB = Infinity } = harness;
  const result = await runOrThrow(sandbox, {
    kind: "stdin",
    program,
    build,
    prelude: build ? undefined : challenge.prelude,
    inputs: cases.map(({ input }) => input),
    ...limitsOf(run),
  });
  if (result.kind !== "ran") return result;
  const isTooLarge = (result.peakBytes ?? 0) > memoryMiB * 2 ** 20;
  if (isTooLarge && cases.length > 1) return runSingly(run, cases);

  const tests: TestResult[] = [];
  for (const [each, { value = "", ...test }] of zip(cases, result.tests)) {
    const { name, input, output } = each;
    const onInput = `on the input ${JSON.stringify(shorten(input))}`;
    if (test.status !== "passed")
      tests.push({ ...test, name, message: `${test.message ?? ""}\n  ${onInput}` });
    else if (isTooLarge) {
      const message = `It needed more than ${Math.round(memoryMiB)} MiB.\n  ${onInput}`;
      tests.push({ ...test, name, status: "memory", message });
    } else if (
      checker
        ? await checkerAccepts(sandbox, checker, each, value)
        : OUTPUT_COMPARISONS[comparison](output, value, tolerance)
    )
      tests.push({ ...test, name });
    else {
      const message = `It printed ${JSON.stringify(shorten(value))}, expected ${JSON.stringify(shorten(output))}\n  ${onInput}`;
      tests.push({ ...test, name, status: "failed", message, lineShare: lineShare(output, value) });
    }
  }
  return ranTests(tests);
}

/** Memory is measured for a whole job, so only a job for each case shows which ones need too much. */
async function runSingly(run: IoRun, cases: readonly NamedCase[]): Promise<JobResult> {
  const tests: TestResult[] = [];
  for (const each of cases) {
    const result = await runProgram(run, [each]);
    if (result.kind !== "ran") return result;
    tests.push(...result.tests);
    if (endsTheRun(run, result.tests)) break;
  }
  return ranTests(tests);
}

async function runFunction(run: IoRun, cases: readonly NamedCase[]): Promise<JobResult> {
  const { sandbox, challenge, harness, program } = run;
  const { entryPoint, className, prelude = "" } = challenge;
  const settings = {
    program,
    prelude,
    entryPoint,
    wanted: className ?? entryPoint,
    comparison: harness.comparison,
  };
  const inputs = cases.map((each) => JSON.stringify(each));
  const runs = await runHarnessScript(sandbox, ["json_call"], settings, inputs, limitsOf(run));
  const tests: TestResult[] = [];
  for (const [{ name }, each] of zip(cases, runs)) {
    const report = readReport(each, name);
    if (report.kind !== "ran") return report;
    tests.push(...report.tests.map((test) => ({ ...test, ms: each.ms })));
  }
  return ranTests(tests);
}

/** The copy does not keep the whole text in memory, as a slice of it would. */
function shorten(text: string): string {
  return Buffer.from(truncateMiddle(text, LONGEST_SHOWN).trimEnd()).toString();
}
