/** Runs a judge once, checks its parts against each other, and returns its cases. */

import type { Example } from "../../../challenges/challenge.js";
import { UNFIT_FOR_LANGUAGE } from "../../../challenges/translate.js";
import { type CallOutcome, isAborted } from "../../../languages/calls/call-outcome.js";
import { languageOf } from "../../../languages/languages.js";
import { DEFAULT_LIMITS } from "../../../sandbox/sandbox.js";
import { groupBy, zip } from "../../../support/collections.js";
import { InvalidChallengeError } from "../../result.js";
import { drawInputs, type DrawnInput } from "./draw-inputs.js";
import { FaultyJudgeError, JudgeCode, type OutcomePair } from "./judge-code.js";
import { runQuickCalls, runSlowCalls } from "./run-calls.js";

const TIME_FACTOR = 10;
/** The brute force may be exponential, so it is stopped on each input and in all. */
export const BRUTE_FORCE_LIMITS = { seconds: 0.5, totalSeconds: 4 };
const MIN_CONFIRMED = 20;
const LONGEST_CHEAP_INPUT = 5000;
const LONGEST_CHEAP_SECONDS = 0.02;

export interface JudgeCase extends DrawnInput {
  /** The reference's outcome. */
  readonly expected: CallOutcome;
  /** Whether the brute force finished on this input, and agreed. */
  readonly isConfirmed: boolean;
  /** A cheap case is small and quick, and is run in a batch with the others. */
  readonly isCheap: boolean;
}

export interface CheckedJudge {
  readonly cases: readonly JudgeCase[];
  /** The challenge's examples, with the results that reference and brute force agree on. */
  readonly examples: Example[];
}

/** Throws `FaultyJudgeError` at the first check that fails. */
export async function checkJudge(code: JudgeCode): Promise<CheckedJudge> {
  const { inputs, hasAccept } = await drawInputs(code);
  const isShort = ({ input }: DrawnInput): boolean => input.length <= LONGEST_CHEAP_INPUT;
  const short = await runReference(code, inputs.filter(isShort), true);
  const done = new Set(short.map(({ input }) => input));
  const rest = inputs.filter(
    (each) => !done.has(each.input) && !(isShort(each) && each.kind === "small"),
  );
  const cases = await confirm(code, [...short, ...(await runReference(code, rest, false))]);

  const small = cases.filter(({ kind }) => kind === "small");
  if (small.filter(({ isConfirmed }) => isConfirmed).length < Math.min(MIN_CONFIRMED, small.length))
    throw new FaultyJudgeError("The brute force finishes too few small inputs. Make them smaller.");
  if (hasAccept) await checkAccept(code, cases);
  await checkNotConstant(code, cases, hasAccept);
  return {
    cases: await casesForLanguage(code, cases),
    examples: await correctedExamples(code, cases),
  };
}

/** Leaves out the cases whose values the language cannot hold, such as integers that are too large. */
async function casesForLanguage(code: JudgeCode, cases: JudgeCase[]): Promise<JudgeCase[]> {
  const { caller, displayName } = languageOf(code.challenge);
  if (caller === undefined || code.challenge.stdio) return cases;
  const values = cases.flatMap(({ input, expected }) => [
    input,
    expected.kind === "returned" ? expected.value : input,
  ]);
  const json = await code.toJson(values);
  const kept = cases.filter((_, i) => json[2 * i] !== null && json[2 * i + 1] !== null);
  if (2 * kept.length >= cases.length) return kept;
  throw new InvalidChallengeError(
    UNFIT_FOR_LANGUAGE,
    `Most of its values cannot pass exactly between Python and ${displayName}.`,
  );
}

/** Returns a program's time limit on an input, from the reference's outcome on it. */
export function timeLimit({ timeout }: JudgeCode, reference: CallOutcome): number {
  return Math.max(timeout, reference.kind === "returned" ? TIME_FACTOR * reference.seconds : 0);
}

/** Returns the reference's time limit on one input. A short `--timeout` is for programs alone. */
export function referenceLimit({ timeout }: JudgeCode): number {
  return Math.max(timeout, DEFAULT_LIMITS.timeoutSeconds);
}

async function runReference(
  code: JudgeCode,
  drawn: readonly DrawnInput[],
  areShort: boolean,
): Promise<JudgeCase[]> {
  const [callee, seconds] = [code.callee(code.challenge.reference), referenceLimit(code)];
  const inputs = drawn.map(({ input }) => input);
  const limits = { seconds, totalSeconds: 10 * seconds, stopAtFirstFailure: true };
  const outcomes = await (areShort
    ? runQuickCalls(code.sandbox, callee, inputs, limits)
    : runSlowCalls(code.sandbox, callee, inputs, seconds));
  const cases = zip(drawn, outcomes).map(([each, expected]) => {
    const isQuick = expected.kind !== "returned" || expected.seconds <= LONGEST_CHEAP_SECONDS;
    const isCheap = areShort && (isQuick || each.kind === "small");
    return { ...each, expected, isCheap, isConfirmed: false };
  });
  const failed = shortest(cases.filter(({ expected }) => !code.isAnswer(expected)));
  if (failed) throw await partFailed(code, "reference", failed.input, failed.expected);
  return cases;
}

/** Runs the brute force on the cases. Throws if it fails or disagrees on one that it finishes. */
async function confirm(code: JudgeCode, cases: readonly JudgeCase[]): Promise<JudgeCase[]> {
  const { reference, judge } = code.challenge;
  if (judge.brute === reference) return cases.map((each) => ({ ...each, isConfirmed: true }));

  // The edges run apart, so that a few that it cannot finish leave time for the small inputs.
  const groups = groupBy(
    cases.filter(({ kind }) => kind !== "large"),
    ({ kind }) => String(kind === "edge"),
  );
  const finished: (JudgeCase & OutcomePair)[] = [];
  for (const group of groups) {
    const inputs = group.map(({ input }) => input);
    const outcomes = await runQuickCalls(
      code.sandbox,
      code.callee(judge.brute),
      inputs,
      BRUTE_FORCE_LIMITS,
    );
    for (const [each, got] of zip(group, outcomes))
      if (hasFinished(got)) finished.push({ ...each, got });
  }
  const failed = shortest(finished.filter(({ got }) => !code.isAnswer(got)));
  if (failed) throw await partFailed(code, "brute force", failed.input, failed.got);

  const agrees = await code.compare(finished);
  const disputed = shortest(finished.filter((_, i) => !agrees[i]));
  if (disputed) {
    const { call, results } = await code.show(disputed.input, [disputed.expected, disputed.got]);
    const [byReference = "", byBruteForce = ""] = results;
    throw new FaultyJudgeError(
      `On ${call} the reference gives ${byReference}, and the brute force ${byBruteForce}.`,
      call,
    );
  }
  const confirmed = new Set(finished.map(({ input }) => input));
  return cases.map((each) => ({ ...each, isConfirmed: confirmed.has(each.input) }));
}

/** Returns false where the brute force ran out of time, memory or stack. */
function hasFinished(outcome: CallOutcome): boolean {
  const isExhausted =
    outcome.kind === "raised" && /^(?:Recursion|Overflow)Error/.test(outcome.message);
  return !isAborted(outcome) && !isExhausted;
}

async function partFailed(
  code: JudgeCode,
  part: string,
  input: string,
  outcome: CallOutcome,
): Promise<FaultyJudgeError> {
  if (outcome.kind === "unloadable")
    return new FaultyJudgeError(`The ${part} cannot be loaded. ${outcome.message}`);
  const { call, results } = await code.show(input, [outcome]);
  const cause = outcome.kind === "returned" ? `It returns ${results.join("")}.` : outcome.message;
  const hint = outcome.kind === "raised" ? "\nThe statement names no such exception." : "";
  return new FaultyJudgeError(`The ${part} fails on ${call}. ${cause}${hint}`);
}

async function checkAccept(code: JudgeCode, cases: readonly JudgeCase[]): Promise<void> {
  const accepted = await code.compare(
    cases.map((each) => ({ ...each, got: each.expected })),
    true,
  );
  const refused = shortest(cases.filter((_, i) => !accepted[i]));
  if (refused === undefined) return;
  const { call, results } = await code.show(refused.input, [refused.expected]);
  throw new FaultyJudgeError(
    `accept() refuses ${results.join("")}, the reference's result for ${call}.`,
  );
}

async function checkNotConstant(
  code: JudgeCode,
  cases: readonly JudgeCase[],
  hasAccept: boolean,
): Promise<void> {
  const results = groupBy(cases, ({ expected }) =>
    expected.kind === "returned" ? expected.value : "",
  );
  const [[commonest] = []] = results.toSorted((a, b) => b.length - a.length);
  if (commonest === undefined || (results.length > 1 && !hasAccept)) return;
  const right = await code.compare(cases.map((each) => ({ ...each, got: commonest.expected })));
  if (!right.every(Boolean)) return;
  const { results: shown } = await code.show(commonest.input, [commonest.expected]);
  throw new FaultyJudgeError(`A program that always gives ${shown.join("")} would pass.`);
}

async function correctedExamples(code: JudgeCode, cases: readonly JudgeCase[]): Promise<Example[]> {
  const stated = cases.flatMap(({ example, ...each }) =>
    example
      ? {
          ...each,
          ...example,
          got: { kind: "returned", value: example.stated, seconds: 0 } as const,
        }
      : [],
  );
  // A whole program's output is compared as text, which a stated value must first become.
  const texts = code.challenge.stdio ? await code.toJson(stated.map(({ got }) => got.value)) : [];
  const right = await code.compare(
    stated.map((each, i) =>
      texts[i] ? { ...each, got: { ...each.got, value: `=${texts[i]}` } } : each,
    ),
  );
  const examples: (Example | undefined)[] = [...code.challenge.examples];
  for (const { index, input, expected, got, isConfirmed } of stated.filter((_, i) => !right[i])) {
    if (!isConfirmed) {
      const { call, results } = await code.show(input, [got, expected]);
      throw new FaultyJudgeError(
        `The example ${call} states ${results.join(", but the reference gives ")}, and the brute force cannot finish it.`,
      );
    }
    // An example cannot state an exception, so one that raises is dropped.
    const [value] =
      expected.kind === "returned"
        ? await code.request({ action: "literal", value: expected.value })
        : [];
    const { call = "" } = examples[index] ?? {};
    examples[index] = typeof value === "string" ? { call, expected: value } : undefined;
  }
  return examples.flatMap((example) => (example?.expected ? example : []));
}

export function shortest<T extends { readonly input: string }>(cases: readonly T[]): T | undefined {
  return cases.toSorted((a, b) => a.input.length - b.input.length)[0];
}
