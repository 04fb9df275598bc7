import type { Message } from "../models/model.js";
import { type Problem, quoteCode, quoteProblem, shorten } from "./quote.js";
import { conversation, type Role } from "./role.js";

export const fixer: Role = { name: "fixer", playedBy: "model", temperature: 0.8 };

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
  problem: Problem,
  tests: string,
  attempts: readonly { program?: string; feedback: string }[],
): Message[] {
  const history = attempts.map(({ program, feedback }, i) => {
    const code = program === undefined ? "" : `${quoteCode(shorten(program, CODE_LIMIT))}\n\n`;
    return `## Attempt ${i + 1}\n\n${code}${feedback}`;
  });
  const parts = [
    quoteProblem(problem),
    `## Tests\n\n${quoteCode(shorten(tests, CODE_LIMIT))}`,
    ...history,
    `Write a right \`${problem.entryPoint}\`.`,
  ];
  return conversation(FIXER_BRIEF, parts.join("\n\n"));
}
