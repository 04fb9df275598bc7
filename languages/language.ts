/** The `Language` interface: what the coding task needs to know about a programming language. */

import type { Job } from "../sandbox/sandbox.js";

/** The function that a challenge asks for, and the code that runs before every program. */
export interface TargetFunction {
  readonly entryPoint: string;
  readonly prelude?: string;
}

/** A test as data. Both fields are source code: an expression, and the value that it must equal. */
export interface TestCase {
  readonly call: string;
  readonly expected: string;
}

export interface Language {
  /** Accepted values of a bank's `language` field. The first is the id and the code fence tag. */
  readonly names: readonly [string, ...string[]];
  /** The language-specific variables for prompts. */
  readonly promptVariables: {
    readonly language: string;
    readonly programRules: string;
    readonly exampleProgram: string;
    readonly testFramework: string;
    readonly exampleSuite: string;
  };

  /** The `extract` methods find code in a reply. `cutOff` means the reply hit the token limit. */
  extractProgram(reply: string, cutOff: boolean, target: TargetFunction): string | undefined;
  extractSuite(reply: string, cutOff: boolean): string | undefined;
  /** A script reads standard input and writes standard output. */
  extractScript(reply: string, cutOff: boolean): string | undefined;

  /** Returns a suite that has one test for each case. */
  casesToSuite(cases: readonly TestCase[]): string;
  /** Returns the suite split into as many separate tests as possible. */
  splitSuite(suite: string, entryPoint: string): string;
  /** Returns a program whose function takes any arguments, and gets every answer wrong. */
  stubProgram(entryPoint: string): string;
  /** Returns the sandbox job that builds the program and runs the suite on it. */
  suiteJob(target: TargetFunction, suite: string, program: string): Job & { kind: "suite" };
}

/** Wraps code in a Markdown fence longer than any inside it, so the code cannot close it. */
export function fenceCode(code: string, language = "python"): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((max, run) => Math.max(max, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${code.trimEnd()}\n${fence}`;
}
