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
/** Well inside a candidate's time, so that a right one is never late where the target was not. */
const TARGET_SECONDS = 0.5;

/** A hidden function. Inputs are Python literals with commas between. */
export const hiddenFunctionSchema = taskItemSchema.extend({
  source: z.string(),
  entryPoint: z.string(),
  examples: z.array(z.string()),
  heldOut: z.array(z.string()),
});
export type HiddenFunction = z.infer<typeof hiddenFunctionSchema>;

export interface ObservedCall {
  readonly input: string;
  readonly seen: CallResult;
}

type Hidden = Pick<HiddenFunction, "source" | "entryPoint">;

export async function callHiddenFunction(
  sandbox: Sandbox,
  { source, entryPoint }: Hidden,
  inputs: readonly string[],
  callOptions?: { steps?: number; seed?: number },
): Promise<ObservedCall[]> {
  const all = await callFunction(sandbox, source, inputs, {
    entryPoint,
    seconds: TARGET_SECONDS,
    continueAfterTimeouts: true,
    ...callOptions,
  });
  return all.map((seen, i) => ({ input: inputs[i] ?? "", seen }));
}

/** Those that come out the same in another run, with other random numbers. */
export async function filterReproducible(
  sandbox: Sandbox,
  target: Hidden,
  observations: readonly ObservedCall[],
): Promise<ObservedCall[]> {
  const again = await callHiddenFunction(
    sandbox,
    target,
    observations.map(({ input }) => input),
    { seed: 1 },
  );
  return observations.filter(({ seen }, i) => again[i] && callResultsAgree(seen, again[i].seen));
}

/** Runs it twice. Gives its outcomes without those that hit a limit, or why it cannot be a target. */
export async function validateHiddenFunction(
  sandbox: Sandbox,
  target: Hidden,
  inputs: readonly string[],
): Promise<{ usable: ObservedCall[] } | { reason: string; explanation: string }> {
  const all = await callHiddenFunction(sandbox, target, inputs);
  const unloadable = all.find(({ seen }) => seen.kind === "unloadable");
  if (unloadable)
    return { reason: "unloadable", explanation: `It cannot be loaded: ${unloadable.seen.shown}.` };
  if (all.some(({ seen }) => seen.kind === "raised" && seen.shown === "ModuleNotFoundError"))
    return { reason: "unsupported", explanation: "It needs more than the standard library." };
  if (all.length > 0 && all.every(({ seen }) => seen.kind === "timeout"))
    return { reason: "too-slow", explanation: `Every call takes over ${TARGET_SECONDS} s.` };
  const usable = all.filter(({ seen }) => isConclusiveResult(seen));
  if (!usable.some(({ seen }) => seen.kind === "returned"))
    return { reason: "no-examples", explanation: "It returns a value on no literal input." };
  if ((await filterReproducible(sandbox, target, usable)).length < usable.length)
    return { reason: "unstable", explanation: "Two runs on the same input differ." };
  return { usable };
}
