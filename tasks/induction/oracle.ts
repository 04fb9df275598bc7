/** Finds inputs on which a candidate and the target differ. Finding none proves nothing. */

import { z } from "zod";
import type { Sandbox } from "../../sandbox/sandbox.js";
import {
  callFunction,
  type CallResult,
  callResultsAgree,
  isConclusiveResult,
} from "../functions/call-function.js";
import { runJsonScript } from "../scripts.js";
import {
  callHiddenFunction,
  filterReproducible,
  type HiddenFunction,
  type ObservedCall,
} from "./target.js";

const MUTATIONS = 200;
const MIN_MUTATIONS = 20;
const CANDIDATE_SECONDS = 2;
/** A mutated input is often outside the function's domain, where the function may never return. */
const MAX_STEPS = 50_000;

export interface Counterexample extends ObservedCall {
  readonly actual: CallResult;
}

/**
 * Tries the known inputs, then the held-out ones, then mutations of both. Returns a counterexample
 * from the first stage that has one.
 */
export async function findAnyCounterexample(
  sandbox: Sandbox,
  target: HiddenFunction,
  candidate: string,
  known: readonly ObservedCall[],
): Promise<Counterexample | undefined> {
  const differing = await findCounterexamples(sandbox, target, candidate, known);
  if (differing.length > 0) return differing[0];
  const heldOut = await findCounterexampleAmong(sandbox, target, candidate, target.heldOut);
  if (heldOut) return heldOut;

  const request = {
    inputs: [...known.map(({ input }) => input), ...target.heldOut],
    sources: [target.source, candidate],
    count: MUTATIONS,
    seed: target.id,
  };
  const [inputs] = await runJsonScript(
    sandbox,
    "induction/python/mutate.py",
    [request],
    z.string().array(),
  );
  if (inputs === undefined) throw new Error("The oracle could not mutate the inputs.");
  const expected = await callHiddenFunction(sandbox, target, inputs, { steps: MAX_STEPS });
  const usable = expected.filter(({ result }) => isConclusiveResult(result)).length;
  // A target that builds a table on every call always exceeds the step limit, so fall back to fewer
  // inputs under the time limit alone.
  return usable >= Math.min(MIN_MUTATIONS, inputs.length / 2)
    ? firstStable(sandbox, target, candidate, expected)
    : findCounterexampleAmong(sandbox, target, candidate, inputs.slice(0, MIN_MUTATIONS));
}

/** Returns the shortest counterexample among `inputs` whose expected result is reproducible. */
export async function findCounterexampleAmong(
  sandbox: Sandbox,
  target: HiddenFunction,
  candidate: string,
  inputs: readonly string[],
): Promise<Counterexample | undefined> {
  return firstStable(sandbox, target, candidate, await callHiddenFunction(sandbox, target, inputs));
}

/** Returns the shortest counterexample on which the target gives the same result when rerun. */
async function firstStable(
  sandbox: Sandbox,
  target: HiddenFunction,
  candidate: string,
  expected: readonly ObservedCall[],
): Promise<Counterexample | undefined> {
  for (const each of await findCounterexamples(sandbox, target, candidate, expected)) {
    if ((await filterReproducible(sandbox, target, [each])).length > 0) return each;
  }
  return undefined;
}

/** Returns the calls in `expected` on which the candidate disagrees, shortest input first. */
export async function findCounterexamples(
  sandbox: Sandbox,
  { entryPoint }: HiddenFunction,
  candidate: string,
  expected: readonly ObservedCall[],
): Promise<Counterexample[]> {
  const cases = expected
    .filter(({ result }) => isConclusiveResult(result))
    .sort((a, b) => a.input.length - b.input.length);
  const inputs = cases.map(({ input }) => input);
  const outcomes = await callFunction(sandbox, candidate, inputs, {
    entryPoint,
    seconds: CANDIDATE_SECONDS,
  });
  return cases.flatMap((each, i) => {
    const actual = outcomes[i];
    return actual && actual.kind !== "not-run" && !callResultsAgree(each.result, actual)
      ? { ...each, actual }
      : [];
  });
}
