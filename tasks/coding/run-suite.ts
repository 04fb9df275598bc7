import type { Challenge } from "../../concepts/challenge.js";
import type { Job } from "../../sandbox/sandbox.js";

type Target = Pick<Challenge, "entryPoint" | "prelude">;

export function suiteJob(
  { entryPoint, prelude }: Target,
  suite: string,
  program: string,
): Job & { kind: "suite" } {
  return { kind: "suite", program, prelude, suite, entryPoint };
}

/** A function that takes anything and gets everything wrong. */
export function standIn({ entryPoint }: Target): string {
  return `def ${entryPoint}(*args, **kwargs):\n    return object()\n`;
}
