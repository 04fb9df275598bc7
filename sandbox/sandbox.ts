import { z } from "zod";

/** Runs untrusted code and reports what happened. `run` never rejects. */
export interface Sandbox {
  readonly info: SandboxInfo;
  run(job: Job): Promise<JobResult>;
  close(): Promise<void>;
}

export interface SandboxInfo {
  readonly backend: string;
  readonly python: string;
  readonly protections: readonly string[];
  /** The time limit of a job that names none. It is taken to be the default if it is absent. */
  readonly timeoutSeconds?: number;
}

export function timeoutOf({ info }: Sandbox): number {
  return info.timeoutSeconds ?? DEFAULT_LIMITS.timeoutSeconds;
}

/** Returns the minor version, such as 3.12. Patch releases are assumed to give equal verdicts. */
export function pythonMinorVersion(version = ""): string {
  return version.split(".", 2).join(".");
}

export type Job = {
  readonly program: string;
  /** Runs first, in the program's module. */
  readonly prelude?: string;
  /** CPU seconds for each test, instead of the sandbox's own limit. */
  readonly timeoutSeconds?: number;
  /** Multiplies the memory limit. Python on `wasm` keeps the sandbox's own. */
  readonly memoryScale?: number;
  /** The bytes kept of each standard stream, instead of the sandbox's own limit. */
  readonly outputBytes?: number;
  /** Run every test, however many time out. */
  readonly continueAfterTimeouts?: boolean;
  /** Run no more tests once one has hit a limit or crashed. The result leaves them out. */
  readonly stopAtFirstFailure?: boolean;
  /** @deprecated Use `continueAfterTimeouts`. */
  readonly patient?: boolean;
} & (
  | {
      readonly kind: "suite";
      readonly suite: string;
      readonly entryPoint: string;
      /** Adds each test's `lines`, and the `calls` of those that do not pass. */
      readonly trace?: boolean;
    }
  /** Each call is a Python expression, and becomes a test whose `value` is its repr. */
  | { readonly kind: "calls"; readonly calls: readonly string[] }
  /**
   * The program runs as `__main__` on each input, which becomes a test whose `value` is what it
   * printed. The seed of `random` counts up from `firstSeed`.
   */
  | {
      readonly kind: "stdin";
      readonly inputs: readonly string[];
      readonly firstSeed?: number;
      readonly build?: Build;
      /** The program's arguments, and the files in its folder, by name. */
      readonly args?: readonly string[];
      readonly files?: Readonly<Record<string, string>>;
    }
  /**
   * The program and a judge run in separate interpreters, each one's stdout piped to the other's
   * stdin. The judge gets four times the time limit, and two arguments: the names of a file that
   * holds `case` and of a log file. The tests are `program` and `judge` (whose `value` is the log);
   * a side that was stopped because the other exceeded a limit has no test. `stdout` is the start
   * of the transcript.
   */
  | {
      readonly kind: "dialogue";
      readonly judge: string;
      readonly case: string;
      readonly build?: Build;
      readonly judgeBuild?: Build;
    }
);

/** How to make a program runnable that is not in Python. One that does not build is unloadable. */
export type Build = { readonly language: "javascript" | "typescript" } | CppBuild;

export interface CppBuild {
  readonly language: "cpp";
  /** The year of the standard, by default 17. An older compiler uses the newest that it has. */
  readonly standard?: number;
  /** The compiler's options, by default -O2. */
  readonly flags?: readonly string[];
  /** The names of libraries to link. */
  readonly libraries?: readonly string[];
  /** Code that comes before the program. It is precompiled and cached, so it should seldom vary. */
  readonly header?: string;
  /** Files that the program may include, by name. */
  readonly includes?: Readonly<Record<string, string>>;
}

export const testResultSchema = z.object({
  name: z.string(),
  status: z.enum(["passed", "failed", "error", "timeout", "memory"]),
  ms: z.number(),
  exception: z.string().optional(),
  message: z.string().optional(),
  value: z.string().optional(),
  /** The start of what the program wrote to stderr in this test, if it wrote anything. */
  stderr: z.string().optional(),
  /** For a wrong output of a whole program: the share of its lines that are as expected. */
  lineShare: z.number().optional(),
  /** The exit code of a dialogue's judge, or of a program that is not in Python. */
  exitCode: z.int().optional(),
  /** For a side of a dialogue that timed out: the time spent sleeping. `ms` is the CPU time. */
  idleMs: z.number().optional(),
  /** The first and the last line of the test in its suite. */
  lines: z.tuple([z.int(), z.int()]).optional(),
  /** The test's calls that took and returned plain data, as Python source. */
  calls: z.array(z.object({ call: z.string(), expected: z.string() })).optional(),
});
export type TestResult = z.infer<typeof testResultSchema>;
export type TestStatus = TestResult["status"];

export const jobResultSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("ran"),
    tests: z.array(testResultSchema),
    /** Whether a test of a suite was seen to call the entry point. */
    reachedProgram: z.boolean(),
    /** The most memory that the program's interpreter held. */
    peakBytes: z.number().optional(),
    stdout: z.string(),
    stderr: z.string(),
  }),
  testResultSchema.pick({ status: true, exception: true }).extend({
    kind: z.enum(["program-unloadable", "suite-unloadable"]),
    message: z.string(),
  }),
  /** The sandbox itself failed. This never counts against a model. */
  z.object({ kind: z.literal("fault"), message: z.string() }),
]);
export type JobResult = z.infer<typeof jobResultSchema>;

/** Runs a job and throws on a sandbox fault, so that it is not mistaken for a program failure. */
export async function runOrThrow(sandbox: Sandbox, job: Job): Promise<JobResult> {
  const result = await sandbox.run(job);
  if (result.kind === "fault") throw new Error(result.message);
  return result;
}

export interface SandboxLimits {
  /** CPU time for each test, and as much again for sleeping. */
  readonly timeoutSeconds: number;
  readonly memoryBytes: number;
  /** Bytes kept of each standard stream, half from its start and half from its end. */
  readonly outputBytes: number;
  readonly scratchBytes: number;
}

export const DEFAULT_LIMITS: SandboxLimits = {
  timeoutSeconds: 3,
  memoryBytes: 2 ** 30,
  outputBytes: 2 ** 16,
  scratchBytes: 2 ** 26,
};
