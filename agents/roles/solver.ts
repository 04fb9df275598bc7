import type { Message } from "../models/model.js";
import { type Problem, quoteProblem } from "./quote.js";
import { conversation, type Role } from "./role.js";

export const solver: Role = { name: "solver", playedBy: "model", temperature: 0.8 };

const SOLVER_BRIEF = `You solve programming challenges in Python.

- Write the function that is asked for, with exactly its name and parameters, and any imports and helpers that it needs.
- It must be right for every input that the challenge allows, and fast enough for the largest.
- Use only the standard library. Return the result: do not read input, print, or add tests or example calls.

You may think first. End your answer with the whole program in one code block, like this one for another challenge:

\`\`\`python
def double(n: int) -> int:
    return 2 * n
\`\`\``;

export function solvePrompt(problem: Problem): Message[] {
  return conversation(SOLVER_BRIEF, `${quoteProblem(problem)}\n\nWrite \`${problem.entryPoint}\`.`);
}

export function retryRequest(feedback: string): string {
  return `${feedback}\n\nFind the cause, then give the whole corrected program in one code block.`;
}

/** How every brief that asks for a program ends, whatever the strategy. */
export const PROGRAM_RULES = `Keep the function's name and parameters, and include the imports and helpers that it needs. Use only the standard library. Return the result: do not read input, print, or add tests or example calls.`;
export const PROGRAM_FORMAT = `${PROGRAM_RULES} End your answer with the whole program in one code block.`;
