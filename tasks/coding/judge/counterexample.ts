/** Shrinks a wrong result to a small input, and has the brute force confirm it. */

import { z } from "zod";
import { type CallOutcome, isAborted } from "../../../languages/calls/call-outcome.js";
import { zip } from "../../../support/collections.js";
import { InvalidChallengeError } from "../../result.js";
import { BRUTE_FORCE_LIMITS, timeLimit } from "./check-judge.js";
import { FaultyJudgeError, JudgeCode, type OutcomePair } from "./judge-code.js";
import { type Callee, runQuickCalls, runSlowCalls } from "./run-calls.js";
import type { FailedCase } from "./run-cases.js";

const MAX_ROUNDS = 30;
/** Shrinking only improves the explanation, so it gives up on slow calls. */
const SHRINK_LIMITS = { seconds: 1, totalSeconds: 2 };
const LAST_CHANCE_SECONDS = 10;

export interface ConfirmedFailure extends OutcomePair {
  /** False if the brute force could finish no input on which the program fails. */
  readonly isConfirmed: boolean;
}

/**
 * Returns the smallest failure that the brute force confirms. Throws `InvalidChallengeError` if it
 * confirms none and contradicts the reference on one.
 */
export async function smallestFailure(
  code: JudgeCode,
  start: FailedCase,
  program: string,
): Promise<ConfirmedFailure> {
  const [smallerFirst, callee] = [[] as OutcomePair[], code.programCallee(program)];
  for (let best: OutcomePair | undefined = start; best && smallerFirst.length < MAX_ROUNDS;) {
    smallerFirst.unshift(best);
    best = await shrinkOnce(code, best, callee, start.isConfirmed);
  }

  let contradicted: OutcomePair | undefined;
  let fallback: OutcomePair | undefined;
  let canFinish = true;
  for (const pair of smallerFirst) {
    // Candidates share a process, so one may have failed only for what an earlier call left behind.
    if (pair !== start && !(await failsAlone(code, pair, callee))) continue;
    if (pair === start && start.isConfirmed) return start;
    fallback ??= pair;
    if (!canFinish) continue;
    const brute = code.callee(code.challenge.judge.brute);
    const seconds =
      start.isConfirmed || contradicted ? BRUTE_FORCE_LIMITS.seconds : LAST_CHANCE_SECONDS;
    const [got] = await runSlowCalls(code.sandbox, brute, [pair.input], seconds);
    canFinish = got !== undefined && code.isAnswer(got);
    if (got === undefined || !canFinish) continue;
    if ((await code.compare([{ ...pair, got }]))[0]) return { ...pair, isConfirmed: true };
    contradicted ??= { ...pair, got };
  }
  if (contradicted === undefined) return { ...(fallback ?? start), isConfirmed: false };
  const { call, results } = await code.show(contradicted.input, [
    contradicted.expected,
    contradicted.got,
  ]);
  throw new InvalidChallengeError(
    "contested",
    `The program differs from the reference on ${call}, but so does the brute force: the reference gives ${results.join(", and the brute force ")}.`,
  );
}

/** Returns the shortest variant of the input on which the program is wrong too, if there is one. */
async function shrinkOnce(
  code: JudgeCode,
  { input }: OutcomePair,
  callee: Callee,
  isConfirmed: boolean,
): Promise<OutcomePair | undefined> {
  const [answer = []] = await code
    .request({ action: "shrink", input, is_confirmed: isConfirmed })
    .catch((error: unknown) => {
      if (error instanceof FaultyJudgeError) return [];
      throw error;
    });
  const inputs = z.array(z.string()).parse(answer);
  const run = (each: Callee): Promise<CallOutcome[]> =>
    runQuickCalls(code.sandbox, each, inputs, { ...SHRINK_LIMITS, stopAtFirstFailure: true });
  const [byReference, byProgram] = await Promise.all([
    run(code.callee(code.challenge.reference)),
    run(callee),
  ]);
  const pairs = zip(inputs, zip(byReference, byProgram))
    .map(([candidate, [expected, got]]) => ({ input: candidate, expected, got }))
    .filter(({ expected, got }) => code.isAnswer(expected) && !isAborted(got));
  const right = await code.compare(pairs);
  return pairs.find((_, i) => !right[i]);
}

/** Returns whether the program gives the same wrong result as the first call of a new process. */
export async function failsAlone(
  code: JudgeCode,
  { input, expected, got }: OutcomePair,
  callee: Callee,
): Promise<boolean> {
  const [alone] = await runSlowCalls(code.sandbox, callee, [input], timeLimit(code, expected));
  if (alone?.kind === "returned") return got.kind === "returned" && alone.value === got.value;
  return alone?.kind === got.kind;
}
