import { createHash } from "node:crypto";
import { type OutputComparison, outputsMatch } from "../../challenges/compare-output.js";
import { readDataFile } from "../../datasets/files/folder.js";
import { languageOf } from "../../languages/languages.js";
import { MAX_TIMEOUTS } from "../../sandbox/protocol.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { zip } from "../../support/collections.js";
import { checkerAccepts } from "../coding/harnesses/checker.js";
import { testlibIncludes } from "../testlib.js";
import { InvalidChallengeError } from "../result.js";
import { runScript } from "../scripts.js";
import type { ProgramLanguage } from "./languages.js";
import type { ContestCase, ContestProblem } from "./problem.js";

export const CONTEST_COMPARISON: OutputComparison = { tolerance: 1e-6 };

export type SubmissionVerdict = "AC" | "WA" | "RE" | "CE" | "TLE" | "MLE";
type Rules = Pick<ContestProblem, "seconds" | "memoryMb" | "checker">;

/** A submission's result, which reveals nothing about the content of the tests. */
export interface SubmissionResult {
  readonly verdict: SubmissionVerdict;
  readonly passed: number;
  readonly total: number;
}

export async function runContestCases(
  sandbox: Sandbox,
  program: string,
  cases: readonly ContestCase[],
  rules: Rules,
  language?: ProgramLanguage,
): Promise<{ verdict: SubmissionVerdict; output: string }[]> {
  const inputs = cases.map(({ input }) => input);
  const { build } = languageOf({ language });
  const runs = await runScript(sandbox, program, inputs, { build, timeoutSeconds: rules.seconds });
  return Promise.all(
    zip(runs, cases).map(async ([run, test]) => {
      const { status, unloadable, value, message = "", peakBytes = 0 } = run;
      const output = value ?? message;
      if (unloadable) return { verdict: "CE", output };
      if (status === "timeout") return { verdict: "TLE", output };
      if (status === "memory" || peakBytes > rules.memoryMb * 2 ** 20)
        return { verdict: "MLE", output };
      if (status !== "passed") return { verdict: "RE", output };
      return { verdict: (await isRightOutput(sandbox, rules, test, output)) ? "AC" : "WA", output };
    }),
  );
}

async function isRightOutput(
  sandbox: Sandbox,
  { checker }: Rules,
  test: ContestCase,
  output: string,
): Promise<boolean> {
  if (checker === undefined) return outputsMatch(test.output, output, CONTEST_COMPARISON);
  const includes = await testlibIncludes(checker);
  return checkerAccepts(sandbox, { ...checker, includes }, test, output);
}

/**
 * Runs a program on a problem's tests. The first failing test determines the verdict, and with
 * `stopAtFailure` no later test counts as passed.
 */
export async function judgeSubmission(
  sandbox: Sandbox,
  problem: ContestProblem,
  program: string,
  language?: ProgramLanguage,
  stopAtFailure = false,
): Promise<SubmissionResult> {
  const { tests } = problem;
  const verdicts: SubmissionVerdict[] = [];
  const count = (wanted: SubmissionVerdict): number =>
    verdicts.filter((each) => each === wanted).length;
  for await (const cases of batchesOf(sandbox, problem)) {
    verdicts.push(
      ...(await runContestCases(sandbox, program, cases, problem, language)).map(
        ({ verdict }) => verdict,
      ),
    );
    if (stopAtFailure && count("AC") < verdicts.length) {
      verdicts.splice(verdicts.findIndex((verdict) => verdict !== "AC") + 1);
      break;
    }
    if (count("TLE") >= MAX_TIMEOUTS || count("CE") > 0) break;
  }
  return {
    verdict: verdicts.find((verdict) => verdict !== "AC") ?? "AC",
    passed: count("AC"),
    total: ("files" in tests ? tests.files : tests.inputs).length,
  };
}

/** Throws `InvalidChallengeError` unless the problem's checker accepts its first expected output. */
export async function checkChecker(sandbox: Sandbox, problem: ContestProblem): Promise<void> {
  try {
    for await (const [test] of batchesOf(sandbox, problem)) {
      if (test) await isRightOutput(sandbox, problem, test, test.output);
      return;
    }
  } catch (error) {
    if (!(error instanceof InvalidChallengeError)) throw error;
    throw new InvalidChallengeError(
      "broken-item",
      `${problem.id} cannot be judged. ${error.message}`,
    );
  }
}

const caseCache = new WeakMap<ContestProblem, ContestCase[]>();

/** Runs the problem's solution on each input. Throws `InvalidChallengeError` if it fails on any. */
export async function computeExpectedOutputs(
  sandbox: Sandbox,
  { id, solution = "", seconds }: ContestProblem,
  inputs: readonly string[],
): Promise<ContestCase[]> {
  const runs = await runScript(sandbox, solution, inputs, { timeoutSeconds: seconds });
  const failure = runs.find(({ status }) => status !== "passed");
  if (failure)
    throw new InvalidChallengeError(
      "broken-item",
      `The solution of ${id} fails on a test. ${failure.message ?? ""}`,
    );
  return runs.map(({ value = "" }, i) => ({ input: inputs[i] ?? "", output: value }));
}

async function* batchesOf(sandbox: Sandbox, problem: ContestProblem): AsyncIterable<ContestCase[]> {
  const { tests } = problem;
  if ("inputs" in tests) {
    const cases =
      caseCache.get(problem) ?? (await computeExpectedOutputs(sandbox, problem, tests.inputs));
    caseCache.set(problem, cases);
    yield cases;
    return;
  }
  for (const { digest, ...paths } of tests.files) {
    const test = await readTestFiles(paths);
    if (testCaseDigest(test) !== digest)
      throw new Error(`${paths.input} or its output has changed since the run began. Restore it.`);
    yield [test];
  }
}

export async function readTestFiles(paths: ContestCase): Promise<ContestCase> {
  return { input: await readDataFile(paths.input), output: await readDataFile(paths.output) };
}

export function testCaseDigest({ input, output }: ContestCase): string {
  return createHash("sha256")
    .update(input)
    .update("\0")
    .update(output)
    .digest("base64url")
    .slice(0, 16);
}
