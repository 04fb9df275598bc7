import { z } from "zod";
import type { Sandbox } from "../../sandbox/sandbox.js";
import {
  callFunction,
  type CallResult,
  callResultsAgree,
  isConclusiveResult,
} from "../functions/call-function.js";
import { taskItemSchema } from "../task.js";

export const SHOWN_EXAMPLE_COUNT = 10;
export const HIDDEN_FUNCTION_NAME = "solution";
/** Well below a candidate's time limit, so that a correct candidate does not time out. */
const TARGET_SECONDS = 0.5;

/** A hidden function. Each input is an argument list of comma-separated Python literals. */
export const hiddenFunctionSchema = taskItemSchema.extend({
  source: z.string(),
  entryPoint: z.string(),
  examples: z.array(z.string()),
  heldOut: z.array(z.string()),
});
export type HiddenFunction = z.infer<typeof hiddenFunctionSchema>;

export interface ObservedCall {
  readonly input: string;
  readonly result: CallResult;
}

type FunctionSource = Pick<HiddenFunction, "source" | "entryPoint">;

export async function callHiddenFunction(
  sandbox: Sandbox,
  { source, entryPoint }: FunctionSource,
  inputs: readonly string[],
  callOptions?: { steps?: number; seed?: number },
): Promise<ObservedCall[]> {
  const results = await callFunction(sandbox, source, inputs, {
    entryPoint,
    seconds: TARGET_SECONDS,
    continueAfterTimeouts: true,
    ...callOptions,
  });
  return results.map((result, i) => ({ input: inputs[i] ?? "", result }));
}

/** Returns the observations that give the same result when rerun with another random seed. */
export async function filterReproducible(
  sandbox: Sandbox,
  target: FunctionSource,
  observations: readonly ObservedCall[],
): Promise<ObservedCall[]> {
  const rerun = await callHiddenFunction(
    sandbox,
    target,
    observations.map(({ input }) => input),
    { seed: 1 },
  );
  return observations.filter(
    ({ result }, i) => rerun[i] && callResultsAgree(result, rerun[i].result),
  );
}

/**
 * Runs the function twice on `inputs`. Returns the calls that hit no limit, or the reason why the
 * function cannot be used as a target.
 */
export async function validateHiddenFunction(
  sandbox: Sandbox,
  target: FunctionSource,
  inputs: readonly string[],
): Promise<{ usable: ObservedCall[] } | { reason: string; explanation: string }> {
  const results = await callHiddenFunction(sandbox, target, inputs);
  const unloadable = results.find(({ result }) => result.kind === "unloadable");
  if (unloadable)
    return {
      reason: "unloadable",
      explanation: `It cannot be loaded: ${unloadable.result.shown}.`,
    };
  if (
    results.some(({ result }) => result.kind === "raised" && result.shown === "ModuleNotFoundError")
  )
    return { reason: "unsupported", explanation: "It needs more than the standard library." };
  if (results.length > 0 && results.every(({ result }) => result.kind === "timeout"))
    return { reason: "too-slow", explanation: `Every call takes over ${TARGET_SECONDS} s.` };
  const usable = results.filter(({ result }) => isConclusiveResult(result));
  if (!usable.some(({ result }) => result.kind === "returned"))
    return { reason: "no-examples", explanation: "It returns a value on no literal input." };
  if ((await filterReproducible(sandbox, target, usable)).length < usable.length)
    return { reason: "unstable", explanation: "Two runs on the same input differ." };
  return { usable };
}
