/** Runs a program on a checked judge's cases, up to its first failure. */

import type { CallOutcome } from "../../../languages/calls/call-outcome.js";
import { groupToMap, zip } from "../../../support/collections.js";
import { type JudgeCase, referenceLimit, timeLimit } from "./check-judge.js";
import { JudgeCode, type OutcomePair } from "./judge-code.js";
import { type Callee, runQuickCalls, runSlowCalls } from "./run-calls.js";

/** A program that is slow on every call skips the rest of the small inputs after this many limits. */
const CHEAP_CASE_LIMITS = 5;

export type FailedCase = JudgeCase & OutcomePair;

export interface CaseResults {
  /** The number of cheap cases that ran. */
  readonly cheapCount: number;
  /** The cheap cases that failed, or else the first other one that did. */
  readonly failures: readonly FailedCase[];
}

export async function runCases(
  code: JudgeCode,
  cases: readonly JudgeCase[],
  program: string,
): Promise<CaseResults> {
  const { sandbox, timeout } = code;
  const callee = code.programCallee(program);
  const failuresAmong = async (
    group: readonly JudgeCase[],
    outcomes: CallOutcome[],
  ): Promise<FailedCase[]> => {
    const pairs = zip(group, outcomes).map(([each, got]) => ({ ...each, got }));
    const right = await code.compare(pairs);
    return pairs.filter((_, i) => !right[i]);
  };
  /** Runs the cases until all are done or one fails. A time-out counts only if it happens twice. */
  const runGroup = async (
    group: readonly JudgeCase[],
    run: (inputs: string[]) => Promise<CallOutcome[]>,
  ): Promise<{ count: number; failures: FailedCase[] }> => {
    const outcomes = await run(group.map(({ input }) => input));
    const [count, last] = [outcomes.length, group[outcomes.length - 1]];
    const failures = await failuresAmong(group, outcomes);
    if (last === undefined || failures[0]?.got.kind !== "timeout") return { count, failures };
    const again = await failuresAmong([last], await measureAgain(code, last, callee));
    if (again.length > 0 || count === group.length) return { count, failures: again };
    const rest = await runGroup(group.slice(count), run);
    return { ...rest, count: count + rest.count };
  };

  const limits = {
    seconds: timeout,
    totalSeconds: CHEAP_CASE_LIMITS * timeout,
    stopAtFirstFailure: true,
  };
  const cheap = cases.filter(({ isCheap }) => isCheap);
  const { count: cheapCount, failures } = await runGroup(cheap, (inputs) =>
    runQuickCalls(sandbox, callee, inputs, limits),
  );
  if (failures.length > 0) return { cheapCount, failures };

  const skipped = cheap.slice(cheapCount).filter(({ kind }) => kind !== "small");
  const costly = [
    ...skipped.map((each) => ({ ...each, isCheap: false })),
    ...cases.filter(({ isCheap }) => !isCheap),
  ];
  for (const [seconds, group] of groupToMap(costly, ({ expected }) => timeLimit(code, expected))) {
    const result = await runGroup(group, (inputs) =>
      runSlowCalls(sandbox, callee, inputs, seconds),
    );
    if (result.failures.length > 0) return { cheapCount, failures: result.failures.slice(0, 1) };
  }
  return { cheapCount, failures: [] };
}

/** Times the reference again too, in case the machine has become slower since the judge was checked. */
async function measureAgain(
  code: JudgeCode,
  { input, expected }: JudgeCase,
  callee: Callee,
): Promise<CallOutcome[]> {
  const reference = code.callee(code.challenge.reference);
  const now = await runSlowCalls(code.sandbox, reference, [input], referenceLimit(code));
  const seconds = Math.max(...[expected, ...now].map((outcome) => timeLimit(code, outcome)));
  return runSlowCalls(code.sandbox, callee, [input], seconds);
}
