/** Looks for an input on which a candidate and the target differ. Finding none proves nothing. */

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
const FEWEST_MUTATIONS = 20;
const CANDIDATE_SECONDS = 2;
/** A mutation often leaves the inputs that a function was meant for, and then it may never end. */
const STEPS = 50_000;

export interface Counterexample extends ObservedCall {
  readonly actual: CallResult;
}

/** The known inputs, then the held-out ones, then mutations. The first stage that differs decides. */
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
  const expected = await callHiddenFunction(sandbox, target, inputs, { steps: STEPS });
  const usable = expected.filter(({ seen }) => isConclusiveResult(seen)).length;
  // One that builds a table at every call is always over that limit, and is held to the clock instead.
  return usable >= Math.min(FEWEST_MUTATIONS, inputs.length / 2)
    ? confirmed(sandbox, target, candidate, expected)
    : findCounterexampleAmong(sandbox, target, candidate, inputs.slice(0, FEWEST_MUTATIONS));
}

/** The shortest of the inputs on which they differ, and on which the target is sure of itself. */
export async function findCounterexampleAmong(
  sandbox: Sandbox,
  target: HiddenFunction,
  candidate: string,
  inputs: readonly string[],
): Promise<Counterexample | undefined> {
  return confirmed(sandbox, target, candidate, await callHiddenFunction(sandbox, target, inputs));
}

async function confirmed(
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

/** The shortest first. */
export async function findCounterexamples(
  sandbox: Sandbox,
  { entryPoint }: HiddenFunction,
  candidate: string,
  expected: readonly ObservedCall[],
): Promise<Counterexample[]> {
  const cases = expected
    .filter(({ seen }) => isConclusiveResult(seen))
    .sort((a, b) => a.input.length - b.input.length);
  const inputs = cases.map(({ input }) => input);
  const outcomes = await callFunction(sandbox, candidate, inputs, {
    entryPoint,
    seconds: CANDIDATE_SECONDS,
  });
  return cases.flatMap((each, i) => {
    const actual = outcomes[i];
    return actual && actual.kind !== "not-run" && !callResultsAgree(each.seen, actual)
      ? { ...each, actual }
      : [];
  });
}
