/** The form in which CodeT asks for a solution, and how a sample in that form becomes a program. */

import { isExternal } from "../../../languages/calls/call-program.js";
import type { PublicChallenge } from "../../roles/format.js";
import { withoutExamples } from "../examples.js";

export interface SolutionForm {
  /** The challenge as the samplers see it, without examples. */
  readonly asked: PublicChallenge;
  /** The challenge as the sampled assertions call its programs. */
  readonly tested: PublicChallenge;
  readonly toProgram: (sample: string) => string;
}

const ENTRY_POINT = "solution";
const FUNCTION_NOTE = `\`${ENTRY_POINT}\` is given the whole input as one string, with no line break at its end, and returns the whole output as one string.`;
const MAIN = `if __name__ == "__main__":
    import sys

    sys.stdout.write(${ENTRY_POINT}(sys.stdin.read().rstrip()))
`;

/** With `function`, a Python program that reads standard input is asked for as a function of it. */
export function formOf(problem: PublicChallenge, stdio: "program" | "function"): SolutionForm {
  const bare = withoutExamples(problem);
  const asFunction = {
    ...bare,
    statement: `${bare.statement}\n\n${FUNCTION_NOTE}`,
    entryPoint: ENTRY_POINT,
    signature: `def ${ENTRY_POINT}(stdin: str) -> str`,
    stdio: undefined,
  };
  if (stdio === "program" || !problem.stdio || isExternal(asFunction))
    return { asked: bare, tested: problem, toProgram: (sample) => sample };
  return {
    asked: asFunction,
    tested: { ...problem, entryPoint: ENTRY_POINT },
    toProgram: (sample) => `${sample.trimEnd()}\n\n\n${MAIN}`,
  };
}
