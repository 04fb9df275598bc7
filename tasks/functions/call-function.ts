/** Runs a function on literal arguments. Two functions are compared here, never in one process. */

import { z } from "zod";
import { numbersMatch } from "../../challenges/compare-output.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import { MAX_TIMEOUTS } from "../../sandbox/protocol.js";
import { runOrThrow, type Sandbox, type TestResult } from "../../sandbox/sandbox.js";
import { bundledPython, runJsonScript } from "../scripts.js";

const TOLERANCE = 1e-9;

type Value = string | Value[];
const valueSchema: z.ZodType<Value> = z.lazy(() => z.union([z.string(), z.array(valueSchema)]));

const callResultSchema = z.object({
  kind: z.enum(["returned", "raised", "timeout", "unloadable", "not-run"]),
  /** The value's repr, the exception's name, or what went wrong. */
  shown: z.string(),
  value: valueSchema.optional(),
  /** It raised for want of stack or memory, which says nothing of the function's meaning. */
  exhausted: z.boolean().optional(),
  ms: z.number().optional(),
});
export type CallResult = z.infer<typeof callResultSchema>;

export interface CallOptions {
  readonly entryPoint: string;
  /** For each call. */
  readonly seconds: number;
  /** Lines of Python for each call: a limit that, unlike time, is the same on every machine. */
  readonly steps?: number;
  /** The inputs are JSON lists, and not Python. */
  readonly json?: boolean;
  readonly seed?: number;
  /** Otherwise the calls after two time-outs are not run. */
  readonly continueAfterTimeouts?: boolean;
}

export async function callFunction(
  sandbox: Sandbox,
  source: string,
  inputs: readonly string[],
  callOptions: CallOptions,
): Promise<CallResult[]> {
  return (await callFunctions(sandbox, [source], inputs, callOptions)).flat();
}

/** Several functions in one interpreter, so none of them may be a model's answer to another. */
export async function callFunctions(
  sandbox: Sandbox,
  sources: readonly string[],
  inputs: readonly string[],
  { seconds, continueAfterTimeouts, seed = 0, ...work }: CallOptions,
): Promise<CallResult[][]> {
  const calls = sources.flatMap((_, s) => inputs.map((_, i) => `observe(W, ${s}, ${i}, ${seed})`));
  if (calls.length === 0) return sources.map(() => []);
  const result = await runOrThrow(sandbox, {
    kind: "calls",
    program: `${bundledPython("functions/python/observe.py")}\nW = ${pythonLiteral({ ...work, sources, inputs })}`,
    timeoutSeconds: seconds,
    ...{ calls, continueAfterTimeouts },
  });
  if (result.kind !== "ran") throw new Error(`The observer did not load: ${result.message}`);
  let timeouts = 0;
  const all = result.tests.map((test): CallResult => {
    if (test.status !== "timeout") return { ...toCallResult(test), ms: test.ms };
    return {
      kind: continueAfterTimeouts || ++timeouts <= MAX_TIMEOUTS ? "timeout" : "not-run",
      shown: "time-out",
    };
  });
  return sources.map((_, s) => all.slice(s * inputs.length, (s + 1) * inputs.length));
}

function toCallResult({ status, value = "", exception = "crash" }: TestResult): CallResult {
  try {
    if (status === "passed") return callResultSchema.parse(JSON.parse(value));
  } catch {
    // The function has tampered with the interpreter, which counts as bringing it down.
  }
  return {
    kind: "raised",
    shown: status === "memory" ? "MemoryError" : exception,
    exhausted: true,
  };
}

/** Whether it shows what the function means, and not what the machine could bear. */
export function isConclusiveResult({ kind, exhausted }: CallResult): boolean {
  return kind === "returned" || (kind === "raised" && !exhausted);
}

/** Both raise, whatever the exception, or both return equal values. */
export function callResultsAgree(a: CallResult, b: CallResult): boolean {
  if (a.kind !== b.kind) return false;
  return a.kind === "raised" || (a.kind === "returned" && equal(a.value ?? "", b.value ?? ""));
}

/** As Python's `==`, but floats may differ by the tolerance, and NaN equals NaN. */
function equal(a: Value, b: Value): boolean {
  if (typeof a !== "string" && typeof b !== "string")
    return a.length === b.length && a.every((item, i) => equal(item, b[i] ?? ""));
  if (a === b) return true;
  if (typeof a !== "string" || typeof b !== "string") return false;
  if (!a.startsWith("f") && !b.startsWith("f")) return false;
  return numbersMatch(numberIn(a), numberIn(b), { absolute: TOLERANCE, relative: TOLERANCE });
}

function numberIn(scalar: string): number {
  if (scalar.startsWith("f")) return Number(scalar.slice(1));
  return scalar.startsWith("i") ? parseInt(scalar.slice(1), 16) : NaN;
}

const callSchema = z.object({
  /** Python literals, with commas between. */
  args: z.string(),
  /** The same as a JSON list, where JSON can hold them. */
  json: z.string().nullable(),
  statement: z.string(),
});
export type LiteralCall = z.infer<typeof callSchema>;

const answerSchema = z.array(z.union([callSchema, z.object({ problem: z.string() })]));

/** Reads a block with one call of `name` in each statement. Nothing in it is run. */
export async function parseLiteralCalls(
  sandbox: Sandbox,
  source: string,
  name: string,
): Promise<{ calls: LiteralCall[]; problem?: string }> {
  const tool = "functions/python/read_calls.py";
  const [read] = await runJsonScript(sandbox, tool, [{ source, name }], answerSchema);
  if (read === undefined) return { calls: [], problem: "It is too large to read." };
  return {
    calls: read.filter((each) => "args" in each),
    problem: read.find((each) => "problem" in each)?.problem,
  };
}
