import { definePrompt, renderPrompt } from "../../prompt.js";
import { readProgram } from "../../replies/read-code.js";
import { challengeVariables, type PublicChallenge } from "../../roles/format.js";
import type { AskModel, Role } from "../../roles/role.js";
import { PROGRAM_FORMAT, solverRole } from "../../roles/solver.js";
import { ASSERTIONS_FORMAT, readAssertions } from "../assertion-samples.js";
import type { Attempt } from "../strategy.js";

export const assertionWriterRole: Role = { name: "asserter", playedBy: "model", temperature: 0.8 };

const SOLUTION_PROMPT = definePrompt("codet.solution", {
  system: `You write one complete {{language}} function from its description. ${PROGRAM_FORMAT}`,
  user: "{{challenge}}",
});
const ASSERTIONS_PROMPT = definePrompt("codet.assertions", {
  system: `You write several assertions that check a {{language}} function, from its description alone. ${ASSERTIONS_FORMAT}`,
  user: "{{challenge}}",
});

/** One way to ask a model for a solution and for assertions. Neither sees the other. */
export interface CodeTSampler {
  solution(ask: AskModel, problem: PublicChallenge): Promise<Pick<Attempt, "program" | "absence">>;
  assertions(ask: AskModel, problem: PublicChallenge): Promise<string[]>;
}

const chat: CodeTSampler = {
  async solution(ask, problem) {
    const reading = readProgram(
      await ask(solverRole, renderPrompt(SOLUTION_PROMPT, challengeVariables(problem))),
      problem,
    );
    return "code" in reading ? { program: reading.code } : reading;
  },
  async assertions(ask, problem) {
    const { text } = await ask(
      assertionWriterRole,
      renderPrompt(ASSERTIONS_PROMPT, challengeVariables(problem)),
    );
    return readAssertions(text, problem.entryPoint);
  },
};

/** For a base model, whose reply goes on from where the prompt ends. */
const completion: CodeTSampler = {
  async solution(ask, problem) {
    const opening = openingOf(problem);
    const { text } = await ask(solverRole, [{ role: "user", content: opening }]);
    return { program: opening + cut(text) };
  },
  async assertions(ask, problem) {
    const { entryPoint } = problem;
    const content = `${openingOf(problem)}    pass\n\n# Tests of ${entryPoint}\nassert `;
    const { text } = await ask(assertionWriterRole, [{ role: "user", content }]);
    return `assert ${text}`
      .split("assert ")
      .filter((piece) => piece.includes(entryPoint))
      .map((piece) => cut(`assert ${piece}`.trim()));
  },
};

export const CODET_SAMPLERS = { chat, completion };

/** The function up to the end of its docstring: the one that the statement shows, or one made from it. */
function openingOf({ statement, signature, entryPoint }: PublicChallenge): string {
  const shown = /^```python\n([^]*)^```/m.exec(statement)?.[1];
  if (shown?.includes(`def ${entryPoint}(`)) return shown;
  const docstring = `r"""${statement.replaceAll('"""', "'''")}\n"""`.replace(/^(?=.)/gm, "    ");
  return `${signature ?? `def ${entryPoint}(*args)`}:\n${docstring}\n`;
}

/** A completion runs on past its answer. It ends where the next thing at the top level begins. */
function cut(text: string): string {
  return text.split(/\n(?:class|def|#|if|print)/, 1).join("");
}
