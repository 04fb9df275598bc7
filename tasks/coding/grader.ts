import type { Grader } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../challenges/challenge.js";
import { type Job, type JobResult, runOrThrow, type Sandbox } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";

/** Runs programs against a suite, each distinct one once. Throws `Unjudgeable` on a broken suite. */
export function createGrader(challenge: Challenge, suite: string, sandbox: Sandbox): Grader {
  const results = new Map<string, Promise<JobResult>>();
  const runOn = (program: string): Promise<JobResult> =>
    runOrThrow(sandbox, suiteJob(challenge, suite, program));

  async function grade(program: string): Promise<JobResult> {
    const result = await runOn(program);
    if (result.kind === "ran" && result.tests.length === 0) {
      throw new InvalidChallengeError("broken-suite", "Every test is skipped.");
    }
    if (result.kind !== "suite-unloadable") return result;
    // If it loads beside another program, it was this program that lacked or broke something.
    const other = await runOn(challenge.reference ?? stubProgram(challenge));
    if (other.kind === "ran") return { ...result, kind: "program-unloadable" };
    throw new InvalidChallengeError(
      "broken-suite",
      `The tests cannot be loaded. ${result.message}`,
    );
  }

  return {
    source: suite,
    run(program) {
      const result = results.get(program) ?? grade(program);
      results.set(program, result);
      return result;
    },
  };
}

type Target = Pick<Challenge, "entryPoint" | "prelude">;

export function suiteJob(
  { entryPoint, prelude }: Target,
  suite: string,
  program: string,
): Job & { kind: "suite" } {
  return { kind: "suite", program, prelude, suite, entryPoint };
}

/** A function that takes anything and gets everything wrong. */
export function stubProgram({ entryPoint }: Target): string {
  return `def ${entryPoint}(*args, **kwargs):\n    return object()\n`;
}
