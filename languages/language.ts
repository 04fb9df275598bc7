/** The `Language` interface: what the tasks need to know about a programming language. */

import type { Build } from "../sandbox/sandbox.js";
import type { PythonSignature } from "./python/signature.js";

/** What a challenge asks for: a function, a method or a whole program, in some language. */
export interface ProgramTarget {
  /** The name by which tests call it. For a whole program, that call takes and returns text. */
  readonly entryPoint: string;
  /** The id of its language. Absent means Python. */
  readonly language?: string;
  /** The class that it is a method of. */
  readonly className?: string;
  /** Set for a whole program, which reads standard input and writes standard output. */
  readonly stdio?: boolean;
  /** Code in its language that comes before every program. */
  readonly prelude?: string;
}

/** The entry point of every whole program. */
export const STDIO_ENTRY_POINT = "run";

/** A test as data. Both fields are Python: an expression, and the value that it must equal. */
export interface TestCase {
  readonly call: string;
  readonly expected: string;
}

export interface Language {
  /** The names that it goes by. The first is the id and the code fence tag. */
  readonly names: readonly [string, ...string[]];
  readonly displayName: string;
  /** How the sandbox runs a whole program. Absent for Python. */
  readonly build?: Build;
  /** The share of `--timeout` that a function gets, as that is chosen with Python in mind. */
  readonly timeShare: number;
  /** A function that doubles a number, and a whole program that does, for prompts. */
  readonly examples: { readonly function: string; readonly script: string };
  /** Absent for Python, which tests and judges call directly. */
  readonly caller?: FunctionCaller;

  /** Returns whether the code is plainly in this language. */
  recognizes(code: string): boolean;
  /** Returns the name of the last function in the code, which may be unfinished. */
  lastDefinedName(code: string): string | undefined;
  /** The `extract` methods find code in a reply. `cutOff` means the reply hit the token limit. */
  extractFunction(reply: string, cutOff: boolean, target: ProgramTarget): string | undefined;
  extractScript(reply: string, cutOff: boolean): string | undefined;
}

/** How tests and judges, which are in Python, reach a function in another language. */
export interface FunctionCaller {
  /** Integers pass to and from the function exactly if they are below two to this power. */
  readonly integerBits: number;
  /** Tells a model how Python's values and exceptions appear in this language. */
  readonly valueRules: string;
  /** Returns the signature in this language, or undefined if its types cannot be written. */
  signature(python: PythonSignature): string | undefined;
  /**
   * Returns a whole program that calls the function on each line of its input, a JSON list of
   * arguments. It ends its output with a line that holds a JSON list of `CallOutcome`.
   */
  script(program: string, entryPoint: string): { program: string; build: Build };
}

/** Wraps code in a Markdown fence longer than any inside it, so the code cannot close it. */
export function fenceCode(code: string, language = "python"): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((max, run) => Math.max(max, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${code.trimEnd()}\n${fence}`;
}
