/** Calls one function on encoded inputs, in a process that holds nothing but the two. */

import { z } from "zod";
import { tryParseJson } from "../../../datasets/files/parse-document.js";
import type { TargetFunction } from "../../../languages/language.js";
import { pythonLiteral } from "../../../languages/python/literal.js";
import { loadablePrelude } from "../../../languages/python/tests.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import { sum } from "../../../stats/moments.js";
import { bundledPython, runScript, type ScriptRun } from "../../scripts.js";

/** Kept short, since a batch that does not finish is run again call by call. */
const BATCH_SECONDS = 1;
const CALLS_PER_JOB = 25;

const reportedSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("returned"), value: z.string(), seconds: z.number() }),
  z.object({
    kind: z.enum(["raised", "unloadable"]),
    /** The exception's class, and then its base classes. */
    types: z.array(z.string()),
    message: z.string(),
  }),
]);

export type CallOutcome =
  | z.infer<typeof reportedSchema>
  | { readonly kind: "timeout" | "memory" | "crash"; readonly message: string };

export interface Callee extends TargetFunction {
  readonly source: string;
}

export interface CallLimits {
  /** CPU seconds for each call. */
  readonly seconds: number;
  /** Makes no more calls once one has hit a limit or crashed. */
  readonly stopAtFirstFailure?: boolean;
}

/**
 * Makes many quick calls. Returns the outcomes of the first ones only, if they take more than
 * `totalSeconds` in all.
 */
export async function runQuickCalls(
  sandbox: Sandbox,
  callee: Callee,
  inputs: readonly string[],
  limits: CallLimits & { readonly totalSeconds: number },
): Promise<CallOutcome[]> {
  if (inputs.length === 0) return [];
  const seconds = Math.min(BATCH_SECONDS, limits.seconds);
  const [batch] = await runSteps(sandbox, callee, [inputs.join("\n")], { seconds });
  const all = batch && readOutcomes(batch, inputs.length);
  if (all) return all;

  const outcomes: CallOutcome[] = [];
  for (let spent = 0; outcomes.length < inputs.length && spent < limits.totalSeconds;) {
    const next = inputs.slice(outcomes.length, outcomes.length + CALLS_PER_JOB);
    const runs = await runSteps(sandbox, callee, next, { ...limits, stopAtFirstFailure: true });
    outcomes.push(...runs.map(toOutcome));
    spent += sum(runs.map(({ ms }) => ms / 1000));
    if (limits.stopAtFirstFailure && outcomes.some(isAborted)) break;
  }
  return outcomes;
}

/** Makes each call under a time limit of its own, until one hits a limit or crashes. */
export async function runSlowCalls(
  sandbox: Sandbox,
  callee: Callee,
  inputs: readonly string[],
  seconds: number,
): Promise<CallOutcome[]> {
  if (inputs.length === 0) return [];
  const runs = await runSteps(sandbox, callee, inputs, { seconds, stopAtFirstFailure: true });
  return runs.map(toOutcome);
}

export function isAborted({ kind }: CallOutcome): boolean {
  return kind === "timeout" || kind === "memory" || kind === "crash";
}

const NO_REPORT = { status: "error", ms: 0, message: "It gave no readable result." } as const;

/** Returns a run for each step, up to the first that failed. */
async function runSteps(
  sandbox: Sandbox,
  { source, prelude = "", entryPoint }: Callee,
  steps: readonly string[],
  { seconds, stopAtFirstFailure }: CallLimits,
): Promise<ScriptRun[]> {
  const args = [source, loadablePrelude(prelude), entryPoint].map(pythonLiteral).join(", ");
  const script = `${bundledPython("coding/judge/python/call.py")}\nmain(${args})`;
  const runs = await runScript(sandbox, script, steps, {
    prelude: bundledPython("coding/judge/python/plain_data.py"),
    timeoutSeconds: seconds,
    stopAtFirstFailure,
  });
  // A program can tamper with the report, so a missing step is a failed one.
  const all = steps.map((_, i) => runs[i] ?? NO_REPORT);
  const failed = all.findIndex(({ status }) => status !== "passed");
  return failed < 0 ? all : all.slice(0, failed + 1);
}

function readOutcomes({ status, value = "" }: ScriptRun, count: number): CallOutcome[] | undefined {
  if (status !== "passed") return undefined;
  return z.array(reportedSchema).length(count).safeParse(parseLastLine(value)).data;
}

function toOutcome(run: ScriptRun): CallOutcome {
  const { status, message = NO_REPORT.message } = run;
  const kind = status === "timeout" || status === "memory" ? status : "crash";
  return readOutcomes(run, 1)?.[0] ?? { kind, message };
}

/** Parses the last line of a script's output as JSON. The code that it ran may have printed more. */
export function parseLastLine(output: string): unknown {
  return tryParseJson(output.slice(output.lastIndexOf("\n") + 1));
}
