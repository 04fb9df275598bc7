/**
 * Calls a Python function on literal arguments in the sandbox. Results are compared here, so the
 * two functions being compared never share a process.
 */

import { z } from "zod";
import { numbersMatch } from "../../challenges/compare-output.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import { MAX_TIMEOUTS } from "../../sandbox/protocol.js";
import { runOrThrow, type Sandbox, type TestResult } from "../../sandbox/sandbox.js";
import { bundledPython, runJsonScript } from "../scripts.js";

const TOLERANCE = 1e-9;

type Encoded = string | Encoded[];
const valueSchema: z.ZodType<Encoded> = z.lazy(() => z.union([z.string(), z.array(valueSchema)]));

const callResultSchema = z.object({
  kind: z.enum(["returned", "raised", "timeout", "unloadable", "not-run"]),
  /** The value's repr, the exception's name, or what went wrong. */
  shown: z.string(),
  value: valueSchema.optional(),
  /** The call ran out of stack or memory, which says nothing about the function's behaviour. */
  exhausted: z.boolean().optional(),
  ms: z.number().optional(),
});
export type CallResult = z.infer<typeof callResultSchema>;

export interface CallOptions {
  readonly entryPoint: string;
  /** The time limit for each call. */
  readonly seconds: number;
  /** The most lines of Python that a call may run. Unlike time, this is machine-independent. */
  readonly steps?: number;
  /** Whether the inputs are JSON lists instead of Python literals. */
  readonly json?: boolean;
  readonly seed?: number;
  /** Runs every call. By default, the calls after two time-outs are skipped. */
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

/**
 * Calls several functions on the same inputs. They share one interpreter, so never pass a model's
 * answer together with the function that it is checked against.
 */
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
    // Unreadable output means that the function tampered with the interpreter: count it as a crash.
  }
  return {
    kind: "raised",
    shown: status === "memory" ? "MemoryError" : exception,
    exhausted: true,
  };
}

/** Returns whether a result reflects the function's behaviour, not a resource limit or a crash. */
export function isConclusiveResult({ kind, exhausted }: CallResult): boolean {
  return kind === "returned" || (kind === "raised" && !exhausted);
}

/** Returns whether both calls raised (any exceptions) or both returned equal values. */
export function callResultsAgree(a: CallResult, b: CallResult): boolean {
  if (a.kind !== b.kind) return false;
  return a.kind === "raised" || (a.kind === "returned" && equal(a.value ?? "", b.value ?? ""));
}

/** Compares like Python's `==`, except that floats may differ by `TOLERANCE` and NaN equals NaN. */
function equal(a: Encoded, b: Encoded): boolean {
  if (typeof a !== "string" && typeof b !== "string")
    return a.length === b.length && a.every((item, i) => equal(item, b[i] ?? ""));
  if (a === b) return true;
  if (typeof a !== "string" || typeof b !== "string") return false;
  if (!a.startsWith("f") && !b.startsWith("f")) return false;
  return numbersMatch(toNumber(a), toNumber(b), { absolute: TOLERANCE, relative: TOLERANCE });
}

function toNumber(scalar: string): number {
  if (scalar.startsWith("f")) return Number(scalar.slice(1));
  return scalar.startsWith("i") ? parseInt(scalar.slice(1), 16) : NaN;
}

const callSchema = z.object({
  /** The arguments as comma-separated Python literals. */
  args: z.string(),
  /** The arguments as a JSON list, or null if JSON cannot represent them. */
  json: z.string().nullable(),
  statement: z.string(),
});
export type LiteralCall = z.infer<typeof callSchema>;

const answerSchema = z.array(z.union([callSchema, z.object({ problem: z.string() })]));

export interface CallSyntax {
  /** Also accepts an argument that is an expression, and replaces it with its value. */
  readonly expressions?: boolean;
}

/** Parses Python source that has one call to `name` per statement, without making the calls. */
export async function parseLiteralCalls(
  sandbox: Sandbox,
  source: string,
  name: string,
  { expressions = false }: CallSyntax = {},
): Promise<{ calls: LiteralCall[]; problem?: string }> {
  const script = "functions/python/read_calls.py";
  const [parsed] = await runJsonScript(
    sandbox,
    script,
    [{ source, name, expressions }],
    answerSchema,
  );
  if (parsed === undefined) return { calls: [], problem: "It is too large to read." };
  return {
    calls: parsed.filter((each) => "args" in each),
    problem: parsed.find((each) => "problem" in each)?.problem,
  };
}
