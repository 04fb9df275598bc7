import type { Message } from "../models/model.js";
import { type Problem, quoteProblem } from "./quote.js";
import { conversation } from "./role.js";

export const REFERENCE_BRIEF = `You write the reference solution of a Python challenge. Other people's tests and programs will be checked against it, so being right matters more than being clever.

- Follow the statement to the letter, with every edge case, ordering rule and exception that it names.
- Prefer the plainest method that is fast enough for the largest input.
- Keep the function's name and parameters. Use only the standard library, and add no tests or example calls.

End your answer with the whole program in one code block, like this one for another challenge:

\`\`\`python
def double(n: int) -> int:
    return 2 * n
\`\`\``;

/** The designer's second call. The examples are withheld, so that matching them shows something. */
export function referencePrompt(problem: Problem): Message[] {
  const request = `${quoteProblem({ ...problem, examples: [] })}\n\nWrite \`${problem.entryPoint}\`.`;
  return conversation(REFERENCE_BRIEF, request);
}
