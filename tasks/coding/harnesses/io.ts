/** Cases with expected outputs: a whole program's text, or a function's values in JSON. */

import { Semaphore } from "async-mutex";
import { truncateMiddle } from "../../../agents/roles/format.js";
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
  hasHiddenTests: ({ hidden }) => !Array.isArray(hidden) || hidden.length > 0,
  describe: (_, { visible }) =>
    visible
      .map(
        ({ input, output }, i) =>
          `# Case ${i + 1}: input\n${shorten(input)}\n# Expected\n${shorten(output)}\n`,
      )
      .join("\n"),
  run(run) {
    const { challenge, harness, part } = run;
    if (part === "visible") return runCases(run, harness.visible);
    const { hidden } = harness;
    const bytes =
      "packed" in hidden ? hidden.packed.length : "digest" in hidden ? hidden.length : 0;
    return loading.runExclusive(
      async () => runCases(run, await loadHiddenCases(challenge, harness)),
      Math.min(1 + bytes, LOADED_BYTES),
    );
  },
};

async function runCases(run: IoRun, cases: readonly IoCase[]): Promise<JobResult> {
  const { sandbox, challenge, harness, stopAtFirstFailure } = run;
  if (cases.length === 0) return ranTests([{ name: "no cases", status: "passed", ms: 0 }]);
  const tests: TestResult[] = [];
  const batches = toBatches(cases);
  for (let batch = batches.shift(); batch; batch = batches.shift()) {
    const result = await (challenge.stdio ? runProgram(run, batch) : runFunction(run, batch));
    if (result.kind !== "ran") return result;
    tests.push(...result.tests);
    // A crash ends a batch. Its other cases still count towards the share that passed.
    const finished = new Set(result.tests.map(({ name }) => name));
    const left = batch.filter(({ name }) => !finished.has(name));
    if (left.length > 0 && left.length < batch.length) batches.unshift(left);
    // Starting a process for each case would use up a limit that was set for Python.
    const total = challenge.language
      ? Infinity
      : scaledSeconds(sandbox, harness.totalSeconds ?? Infinity);
    if (sum(tests.map(({ ms }) => ms)) / 1000 > total * slowdownOf(sandbox))
      return ranTests([
        ...tests,
        {
          name: "all cases",
          status: "timeout",
          ms: 0,
          message: "Its cases together passed their time limit.",
        },
      ]);
    const failures = tests.filter(({ status }) => status !== "passed");
    if (failures.some(({ status }) => stopAtFirstFailure === true || status === "timeout")) break;
  }
  const skipped = stopAtFirstFailure ? [] : batches.flat();
  return ranTests([...tests, ...skipped.map(({ name }) => ({ name, ...NOT_RUN }))]);
}

function toBatches(cases: readonly IoCase[]): NamedCase[][] {
  const batches: NamedCase[][] = [];
  let size = Infinity;
  for (const [index, each] of cases.entries()) {
    size += each.input.length + each.output.length;
    if (size > BATCH_CHARACTERS || batches.at(-1)?.length === BATCH_CASES) {
      batches.push([]);
      size = each.input.length + each.output.length;
    }
    batches.at(-1)?.push({ ...each, name: `case ${index + 1}` });
  }
  return batches;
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

  const tests: TestResult[] = [];
  for (const [each, { value = "", ...test }] of zip(cases, result.tests)) {
    const { name, input, output } = each;
    const onInput = `on the input ${JSON.stringify(shorten(input))}`;
    if (test.status !== "passed")
      tests.push({ ...test, name, message: `${test.message ?? ""}\n  ${onInput}` });
    else if (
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
  if ((result.peakBytes ?? 0) > memoryMiB * 2 ** 20)
    tests.push({
      name: "memory",
      status: "memory",
      ms: 0,
      message: `It needed more than ${Math.round(memoryMiB)} MiB.`,
    });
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
