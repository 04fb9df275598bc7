import type { Message } from "../models/model.js";
import { fixer, fixPrompt } from "../roles/fixer.js";
import { followUp, type Role } from "../roles/role.js";
import { retryRequest, solvePrompt, solver } from "../roles/solver.js";
import { passes, testedAttempt } from "./attempt.js";
import { feedbackOn } from "./feedback.js";
import type { Attempt, Strategy } from "./strategy.js";

/** The solver tries again on feedback until its attempts are spent. Then the fixer has one go. */
export function repair(attemptsAllowed: number): Strategy {
  return {
    name: "repair",
    roles: [solver, fixer],
    attemptsAllowed,
    calls: [1, attemptsAllowed + 1],
    async solve(problem, { ask, tests }) {
      const trace: Attempt[] = [];
      const tryOnce = async (
        title: string,
        role: Role,
        prompt: Message[],
      ): Promise<Attempt & { said: string }> => {
        const written = await testedAttempt({ ask, tests }, role, prompt, problem);
        const tried = { title, revises: trace.at(-1)?.title, ...written };
        trace.push(tried);
        return tried;
      };

      let messages = solvePrompt(problem);
      for (let n = 1; n <= attemptsAllowed; n++) {
        const tried = await tryOnce(`Attempt ${n}`, solver, messages);
        if (passes(tried.result))
          return { submitted: tried, trace, attemptsUsed: n, fixerRan: false };
        messages = followUp(messages, tried.said, retryRequest(feedbackOn(tried)));
      }

      const history = trace.map((tried) => ({ ...tried, feedback: feedbackOn(tried) }));
      const prompt = fixPrompt(problem, (await tests()).source, history);
      const submitted = await tryOnce("Fixer", fixer, prompt);
      return { submitted, trace, attemptsUsed: attemptsAllowed, fixerRan: true };
    },
  };
}
