/** The two basic strategies: one attempt, or several with feedback and then the fixer. */

import type { Message } from "../../models/model.js";
import { followUp, renderPrompt } from "../prompt.js";
import { readSuite } from "../replies/read-code.js";
import type { AskModel, Role } from "../roles/role.js";
import {
  fixerRole,
  fixPrompt,
  solvePrompt,
  SOLVER_RETRY_PROMPT,
  solverRole,
} from "../roles/solver.js";
import {
  allTestsPassed,
  formatFeedback,
  requestAndTestProgram,
  requestProgram,
} from "./attempt.js";
import type { Attempt, Strategy } from "./strategy.js";

/** The solver retries with feedback up to `attemptsAllowed` attempts, then the fixer tries once. */
export function repairStrategy(attemptsAllowed: number, fixerRevisesTests = false): Strategy {
  return {
    name: "repair",
    roles: [solverRole, fixerRole],
    attemptsAllowed,
    calls: [1, attemptsAllowed + 1],
    async solve(problem, { ask, tests }) {
      const trace: Attempt[] = [];
      const tryOnce = async (
        title: string,
        role: Role,
        prompt: Message[],
        askModel = ask,
      ): Promise<Attempt & { said: string }> => {
        const written = await requestAndTestProgram(
          { ask: askModel, tests },
          role,
          prompt,
          problem,
        );
        const tried = { title, revises: trace.at(-1)?.title, ...written };
        trace.push(tried);
        return tried;
      };

      let messages = solvePrompt(problem);
      for (let n = 1; n <= attemptsAllowed; n++) {
        const tried = await tryOnce(`Attempt ${n}`, solverRole, messages);
        if (allTestsPassed(tried.result))
          return { submitted: tried, trace, attemptsUsed: n, fixerRan: false };
        messages = followUp(
          messages,
          tried.said,
          renderPrompt(SOLVER_RETRY_PROMPT, { feedback: formatFeedback(tried) }),
        );
      }

      const history = trace.map((tried) => ({ ...tried, feedback: formatFeedback(tried) }));
      const prompt = fixPrompt(problem, (await tests()).source, history, fixerRevisesTests);
      let revisedTests: string | undefined;
      const askFixer: AskModel = async (role, messages) => {
        const reply = await ask(role, messages);
        const suite = fixerRevisesTests ? readSuite(reply) : undefined;
        if (suite && "code" in suite) revisedTests = suite.code;
        return reply;
      };
      const submitted = await tryOnce("Fixer", fixerRole, prompt, askFixer);
      return { submitted, trace, attemptsUsed: attemptsAllowed, fixerRan: true, revisedTests };
    },
  };
}

/** One attempt, with no feedback. */
export const directStrategy: Strategy = {
  name: "direct",
  roles: [solverRole],
  sees: "nothing",
  attemptsAllowed: 1,
  calls: [1, 1],
  async solve(problem, { ask }) {
    const attempt = {
      title: "Attempt 1",
      ...(await requestProgram(ask, solverRole, solvePrompt(problem), problem)),
    };
    return { submitted: attempt, trace: [attempt], attemptsUsed: 1, fixerRan: false };
  },
};
