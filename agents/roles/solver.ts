/** The solver, and the fixer that takes over when the solver's attempts are spent. */

import type { Message } from "../../models/model.js";
import { fenceCode, formatChallenge, type PublicChallenge, truncateMiddle } from "./format.js";
import { conversation, type Role } from "./role.js";

export const solverRole: Role = { name: "solver", playedBy: "model", temperature: 0.8 };

const SOLVER_BRIEF = `You solve programming challenges in Python.

- Write the function that is asked for, with exactly its name and parameters, and any imports and helpers that it needs.
- It must be right for every input that the challenge allows, and fast enough for the largest.
- Use only the standard library. Return the result: do not read input, print, or add tests or example calls.

You may think first. End your answer with the whole program in one code block, like this one for another challenge:

\`\`\`python
def double(n: int) -> int:
    return 2 * n
\`\`\``;

export function solvePrompt(problem: PublicChallenge): Message[] {
  return conversation(
    SOLVER_BRIEF,
    `${formatChallenge(problem)}\n\nWrite \`${problem.entryPoint}\`.`,
  );
}

export function retryRequest(feedback: string): string {
  return `${feedback}\n\nFind the cause, then give the whole corrected program in one code block.`;
}

/** How every brief that asks for a program ends, whatever the strategy. */
export const PROGRAM_RULES = `Keep the function's name and parameters, and include the imports and helpers that it needs. Use only the standard library. Return the result: do not read input, print, or add tests or example calls.`;
export const PROGRAM_FORMAT = `${PROGRAM_RULES} End your answer with the whole program in one code block.`;

export const fixerRole: Role = { name: "fixer", playedBy: "model", temperature: 0.8 };

export const FIXER_BRIEF = `You repair Python programs after their author has failed several times.

You get the challenge, its tests, and each attempt with its results.
- First name the root cause. If the attempts share a misreading or a method that cannot work, start afresh.
- Solve the challenge as it is stated. The tests cannot be changed, and special cases for their inputs are not a solution.
- Keep the function's name and parameters. Use only the standard library, and add no tests or example calls.

End your answer with the whole program in one code block, like this one for another challenge:

The attempts add 2 where the challenge multiplies by 2.

\`\`\`python
def double(n: int) -> int:
    return 2 * n
\`\`\``;

const CODE_LIMIT = 20_000;

export function fixPrompt(
  problem: PublicChallenge,
  tests: string,
  attempts: readonly { program?: string; feedback: string }[],
): Message[] {
  const history = attempts.map(({ program, feedback }, i) => {
    const code =
      program === undefined ? "" : `${fenceCode(truncateMiddle(program, CODE_LIMIT))}\n\n`;
    return `## Attempt ${i + 1}\n\n${code}${feedback}`;
  });
  const parts = [
    formatChallenge(problem),
    `## Tests\n\n${fenceCode(truncateMiddle(tests, CODE_LIMIT))}`,
    ...history,
    `Write a right \`${problem.entryPoint}\`.`,
  ];
  return conversation(FIXER_BRIEF, parts.join("\n\n"));
}
