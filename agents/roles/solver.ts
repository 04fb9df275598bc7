/** The solver, and the fixer that takes over when the solver has used all its attempts. */

import { fenceCode } from "../../languages/language.js";
import type { Message } from "../../models/model.js";
import { definePrompt, renderPrompt } from "../prompt.js";
import { challengeVariables, type PublicChallenge, truncateMiddle } from "./format.js";
import type { Role } from "./role.js";

export const solverRole: Role = { name: "solver", playedBy: "model", temperature: 0.8 };

const SOLVER_PROMPT = definePrompt("solver", {
  system: `You solve programming challenges in {{language}}.

- {{formRule}}
- It must be right for every input that the challenge allows, and fast enough for the largest.
- {{libraries}}. {{outputRule}}

You may think first. End your answer with the whole program in one code block, like this one for another challenge:

{{exampleProgram}}`,
  user: "{{challenge}}\n\nWrite {{target}}.",
});

export function solvePrompt(problem: PublicChallenge): Message[] {
  return renderPrompt(SOLVER_PROMPT, challengeVariables(problem));
}

export const SOLVER_RETRY_PROMPT = definePrompt("solver.retry", {
  user: "{{feedback}}\n\nFind the cause, then give the whole corrected program in one code block.",
});

/** The closing instruction of most templates that ask for a program. */
export const PROGRAM_FORMAT =
  "{{programRules}} End your answer with the whole program in one code block.";

export const fixerRole: Role = { name: "fixer", playedBy: "model", temperature: 0.8 };

const FIXER_PROMPT = definePrompt("fixer", {
  system: `You repair {{language}} programs after their author has failed several times.

You get the challenge, its tests, and each attempt with its results.
- First name the root cause. If the attempts share a misreading or a method that cannot work, start afresh.
- Solve the challenge as it is stated. The tests cannot be changed, and special cases for their inputs are not a solution.
- {{keepRule}}. {{libraries}}, and add no tests or example calls.

End your answer with the whole program in one code block, like this one for another challenge:

The attempts add 2 where the challenge multiplies by 2.

{{exampleProgram}}`,
  user: "{{challenge}}\n\n## Tests\n\n{{tests}}\n\n{{attempts}}\n\nWrite a right {{fixTarget}}.",
});

const TEST_FIXER_PROMPT = definePrompt("fixer.tests", {
  system: `You repair a {{language}} program and its tests, after the program has failed them several times. Either may be at fault.

You get the challenge, its tests, and each attempt with its results.
- First name the root cause. Check each failing test against the challenge's own words.
- Change a test only where it contradicts the challenge, and keep all the others.
- {{keepRule}}. {{libraries}}.

End your answer with the whole program in one code block. If a test was wrong, follow it with the whole corrected suite in a second block.`,
  user: FIXER_PROMPT.template.user,
});

const CODE_LIMIT = 20_000;

export function fixPrompt(
  problem: PublicChallenge,
  tests: string,
  attempts: readonly { program?: string; feedback: string }[],
  revisesTests = false,
): Message[] {
  const history = attempts.map(({ program, feedback }, i) => {
    const code =
      program === undefined
        ? ""
        : `${fenceCode(truncateMiddle(program, CODE_LIMIT), problem.language)}\n\n`;
    return `## Attempt ${i + 1}\n\n${code}${feedback}`;
  });
  return renderPrompt(revisesTests ? TEST_FIXER_PROMPT : FIXER_PROMPT, {
    ...challengeVariables(problem),
    tests: fenceCode(truncateMiddle(tests, CODE_LIMIT)),
    fixTarget: problem.stdio ? "program" : `\`${problem.className ?? problem.entryPoint}\``,
    attempts: history.join("\n\n"),
  });
}
