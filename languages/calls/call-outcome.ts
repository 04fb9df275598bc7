/** What came of calling a function once, as the script that made the call reports it. */

import { z } from "zod";
import type { TestResult } from "../../sandbox/sandbox.js";

const reportedSchema = z.discriminatedUnion("kind", [
  /** `value` is `=` and JSON, `?` and a description of what is not plain data, or else a pickle. */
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

/** One run of a script that makes calls. If the run failed, it has one outcome, which says how. */
export interface CallStep {
  readonly outcomes: readonly CallOutcome[];
  readonly ms: number;
}

export function isAborted({ kind }: CallOutcome): boolean {
  return kind === "timeout" || kind === "memory" || kind === "crash";
}

/** Reads the outcomes of `count` calls. A program can tamper with the report, which is a crash. */
export function readCallStep(run: Omit<TestResult, "name"> | undefined, count: number): CallStep {
  const { status, value = "", ms = 0, message = "It gave no readable result." } = run ?? {};
  const reported =
    status === "passed"
      ? z.array(reportedSchema).length(count).safeParse(parseLastLine(value)).data
      : undefined;
  const kind = status === "timeout" || status === "memory" ? status : "crash";
  return { outcomes: reported ?? [{ kind, message }], ms };
}

/** Parses the last line of a script's output as JSON. The code that it ran may have printed more. */
export function parseLastLine(output: string): unknown {
  try {
    return JSON.parse(output.slice(output.lastIndexOf("\n") + 1));
  } catch {
    return undefined;
  }
}
