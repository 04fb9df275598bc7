import { definePrompt, renderPrompt } from "../../prompt.js";
import { readProgram } from "../../replies/read-code.js";
import { challengeVariables, type PublicChallenge } from "../../roles/format.js";
import type { AskModel, Role } from "../../roles/role.js";
import { PROGRAM_FORMAT } from "../../roles/solver.js";
import { ASSERTIONS_FORMAT, readAssertions } from "../assertion-samples.js";
import type { Attempt } from "../strategy.js";

export const assertionWriterRole: Role = { name: "asserter", playedBy: "model", temperature: 0.8 };
export const greedySolverRole: Role = { name: "greedySolver", playedBy: "model", temperature: 0 };

const SOLUTION_PROMPT = definePrompt("codet.solution", {
  system: `You write one complete {{language}} {{answer}} from its description. ${PROGRAM_FORMAT}`,
  user: "{{challenge}}",
});
const ASSERTIONS_PROMPT = definePrompt("codet.assertions", {
  system: `You write several assertions that check a {{language}} {{answer}}, from its description alone. ${ASSERTIONS_FORMAT}`,
  user: "{{challenge}}",
});

export type SampledSolution = Pick<Attempt, "program" | "absence">;

/** A prompting style for sampling solutions and assertions, each independently of the other. */
export interface CodeTSampler {
  solution(ask: AskModel, problem: PublicChallenge, role: Role): Promise<SampledSolution>;
  assertions(ask: AskModel, problem: PublicChallenge): Promise<string[]>;
}

const chat: CodeTSampler = {
  async solution(ask, problem, role) {
    const extracted = readProgram(
      await ask(role, renderPrompt(SOLUTION_PROMPT, challengeVariables(problem))),
      problem,
    );
    return "code" in extracted ? { program: extracted.code } : extracted;
  },
  async assertions(ask, problem) {
    const { text } = await ask(
      assertionWriterRole,
      renderPrompt(ASSERTIONS_PROMPT, challengeVariables(problem)),
    );
    return readAssertions(text, problem.entryPoint);
  },
};

/** The sampler for a base model, whose reply continues the prompt. */
const completion: CodeTSampler = {
  async solution(ask, problem, role) {
    const stub = stubOf(problem);
    const { text } = await ask(role, [{ role: "user", content: stub }]);
    return { program: stub + trimCompletion(text) };
  },
  async assertions(ask, problem) {
    const { entryPoint } = problem;
    const content = `${stubOf(problem)}    pass\n\n# Tests of ${entryPoint}\nassert `;
    const { text } = await ask(assertionWriterRole, [{ role: "user", content }]);
    return `assert ${text}`
      .split("assert ")
      .filter((piece) => piece.includes(entryPoint))
      .map((piece) => trimCompletion(`assert ${piece}`.trim()));
  },
};

export const CODET_SAMPLERS = { chat, completion };

/**
 * Returns the function's signature and docstring: the stub in the statement if there is one, or
 * else a stub built from the statement.
 */
function stubOf({ statement, signature, entryPoint }: PublicChallenge): string {
  const shown = /^```python\n([^]*)^```/m.exec(statement)?.[1];
  if (shown?.includes(`def ${entryPoint}(`)) return shown;
  const docstring = `r"""${statement.replaceAll('"""', "'''")}\n"""`.replace(/^(?=.)/gm, "    ");
  return `${signature ?? `def ${entryPoint}(*args)`}:\n${docstring}\n`;
}

/** Cuts a completion at the next top-level construct, as base models run on past the answer. */
function trimCompletion(text: string): string {
  return text.split(/\n(?:class|def|#|if|print)/, 1).join("");
}
