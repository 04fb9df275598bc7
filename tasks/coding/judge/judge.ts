/** A challenge's hidden judge, which gives the verdict on a program. */

import { availableParallelism } from "node:os";
import PQueue from "p-queue";
import type { Challenge } from "../../../challenges/challenge.js";
import {
  describeCounterexample,
  INPUT_KINDS,
  type OutcomeSummary,
} from "../../../challenges/outcome.js";
import type { JobResult, TestResult } from "../../../sandbox/sandbox.js";
import { getOrCreate } from "../../../support/collections.js";
import { InvalidChallengeError } from "../../result.js";
import type { TaskContext } from "../../task.js";
import { type CheckedJudge, checkJudge, shortest } from "./check-judge.js";
import { failsAlone, smallestFailure } from "./counterexample.js";
import { FaultyJudgeError, JudgeCode, type JudgedChallenge } from "./judge-code.js";
import { type CaseResults, type FailedCase, runCases } from "./run-cases.js";

/** What a judge says of one program. It is plain data, and is journalled. */
export interface Judgement extends Pick<
  OutcomeSummary,
  "passedShare" | "erroredShare" | "failedOn" | "counterexample"
> {
  /** The failure as a test's result, or one passed test. */
  readonly result: JobResult;
  /** The counterexample as JSON values, if `JudgeOptions.asJson` is set. */
  readonly values?: { readonly args: unknown; readonly expected: unknown; readonly got: unknown };
}

export interface Judge {
  /** The challenge, with any wrong example corrected. */
  readonly challenge: JudgedChallenge;
  readonly caseCounts: Readonly<Record<string, number>>;
  /** Gives the verdict and the shares alone, which is cheaper than `explain`. */
  check(program: string): Promise<Judgement>;
  /** Also finds a small counterexample. Throws `InvalidChallengeError` if the brute force disputes it. */
  explain(program: string): Promise<Judgement>;
}

export interface JudgeOptions extends Pick<TaskContext, "memoize"> {
  /** The time limit for one test, in seconds. */
  readonly timeout: number;
  readonly asJson?: boolean;
  /**
   * Voids a wrong result that the brute force cannot confirm. It suits a reference that was written
   * just now, which may be as wrong as the program.
   */
  readonly needsConfirmation?: boolean;
}

type Saved<T> = { value: T } | { reason: string; explanation: string; call?: string };

/**
 * Checks the judge, or throws `FaultyJudgeError`. Only conclusions are journalled: the inputs are
 * seeded, so a resumed evaluation draws them again if it needs them.
 */
export async function openJudge(challenge: JudgedChallenge, options: JudgeOptions): Promise<Judge> {
  const { memoize, timeout } = options;
  let checked: Promise<CheckedJudge> | undefined;
  const journalled = async <T>(
    key: readonly string[],
    work: (code: JudgeCode, checked: CheckedJudge) => T | Promise<T>,
  ): Promise<T> => {
    const saved = await memoize([...key, challenge], async (sandbox): Promise<Saved<T>> => {
      const code = new JudgeCode(challenge, sandbox, timeout);
      try {
        return { value: await work(code, await (checked ??= checkJudge(code))) };
      } catch (error) {
        if (!(error instanceof InvalidChallengeError)) throw error;
        const call = error instanceof FaultyJudgeError ? error.call : undefined;
        return { reason: error.reason, explanation: error.message, call };
      }
    });
    if ("value" in saved) return saved.value;
    throw saved.reason === "faulty-judge"
      ? new FaultyJudgeError(saved.explanation, saved.call)
      : new InvalidChallengeError(saved.reason, saved.explanation);
  };

  const { examples, caseCounts } = await journalled(["check judge"], (_, judge) => ({
    examples: judge.examples,
    caseCounts: Object.fromEntries(
      INPUT_KINDS.map((kind) => [kind, judge.cases.filter((each) => each.kind === kind).length]),
    ),
  }));

  const runs = new Map<string, Promise<CaseResults>>();
  const judgements = new Map<string, Promise<Judgement>>();
  const judge = (action: "check" | "explain", program: string): Promise<Judgement> =>
    getOrCreate(judgements, `${action} ${program}`, () =>
      journalled([action, program], async (code, { cases }) => {
        const results = await getOrCreate(runs, program, () => runCases(code, cases, program));
        const judgement = toJudgement(results);
        return action === "check"
          ? judgement
          : { ...judgement, ...(await explainFailure(code, results, program, options)) };
      }),
    );
  return {
    challenge: { ...challenge, examples },
    caseCounts,
    check: (program) => judgements.get(`explain ${program}`) ?? judge("check", program),
    explain: (program) => judge("explain", program),
  };
}

function toJudgement({ cheapCount, failures }: CaseResults): Judgement {
  const [first] = failures;
  // A failure on a costly case counts as one more case, so that the share passed is below 1.
  const total = cheapCount + Number(first?.isCheap === false);
  const ordinary = failures.find(
    ({ kind, got }) => (kind === "example" || kind === "small") && got.kind === first?.got.kind,
  );
  const errored = failures.filter(({ got }) => got.kind !== "returned").length;
  return {
    result: toJobResult(first),
    failedOn: first?.got.kind === "unloadable" ? undefined : (ordinary ?? first)?.kind,
    passedShare: first ? 1 - failures.length / total : 1,
    erroredShare: first ? errored / total : 0,
  };
}

const STATUSES = {
  returned: "failed",
  raised: "error",
  crash: "error",
  timeout: "timeout",
  memory: "memory",
} as const;

function toJobResult(failure: FailedCase | undefined, message?: string): JobResult {
  const got = failure?.got;
  const exception = got && "types" in got ? got.types[0] : undefined;
  if (got?.kind === "unloadable")
    return { kind: "program-unloadable", status: "error", exception, message: got.message };
  const test: TestResult =
    failure && got
      ? {
          name: "judge",
          status: STATUSES[got.kind],
          ms: 0,
          exception,
          message,
        }
      : { name: "judge", status: "passed", ms: 0 };
  return { kind: "ran", tests: [test], reachedProgram: true, stdout: "", stderr: "" };
}

async function explainFailure(
  code: JudgeCode,
  { failures }: CaseResults,
  program: string,
  { asJson, needsConfirmation }: JudgeOptions,
): Promise<Partial<Judgement>> {
  const [first] = failures;
  if (first === undefined || first.got.kind === "unloadable") return {};
  if (first.got.kind !== "returned" && first.got.kind !== "raised") {
    const { call } = await code.show(first.input, []);
    return { result: toJobResult(first, `${first.got.message}\n  on ${call}`) };
  }

  const alike = failures.filter(({ got }) => got.kind === first.got.kind);
  const start = shortest(alike.filter(({ isConfirmed }) => isConfirmed)) ?? first;
  const { input, expected, got, isConfirmed } = await smallestFailure(code, start, program);
  const { call, results, json } = await code.show(input, [expected, got], asJson);
  const counterexample = { call, expected: results[0] ?? "", got: results[1] ?? "" };
  if (needsConfirmation && !isConfirmed && got.kind === "returned") {
    throw new InvalidChallengeError(
      "contested",
      `The program differs from the reference only where the brute force cannot finish, so either may be wrong. ${describeCounterexample(counterexample)}`,
    );
  }
  const needsEarlierCalls =
    input === start.input && !(await failsAlone(code, start, code.callee(program)));
  const lines = [
    describeCounterexample(counterexample),
    got.kind === "raised" && got.message,
    needsEarlierCalls && "Its result varies, or depends on earlier calls.",
    !isConfirmed && "The brute force cannot finish this input, so the reference alone decides.",
  ];
  return {
    result: toJobResult(first, lines.filter(Boolean).join("\n")),
    counterexample,
    values: asJson ? { args: json[0], expected: json[1], got: json[2] } : undefined,
  };
}

/** Describes each example that checking the judge has corrected or dropped. */
export function describeCorrections(before: Challenge, after: Challenge): string[] {
  return before.examples.flatMap(({ call, expected }) => {
    const right = after.examples.find((each) => each.call === call)?.expected;
    return right === expected
      ? []
      : `The example ${call} states ${expected}, but the reference and the brute force give ${right ?? "an exception"}.`;
  });
}

/** Returns a queue that keeps the cores busy with few judges open, as each holds megabytes. */
export function judgeQueue(): PQueue {
  return new PQueue({ concurrency: 2 * availableParallelism() });
}
