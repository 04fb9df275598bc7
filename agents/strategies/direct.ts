import { solvePrompt, solver } from "../roles/solver.js";
import { attempt } from "./attempt.js";
import type { Strategy } from "./strategy.js";

/** One attempt, with no feedback. */
export const direct: Strategy = {
  name: "direct",
  roles: [solver],
  sees: "nothing",
  attemptsAllowed: 1,
  calls: [1, 1],
  async solve(problem, { ask }) {
    const only = {
      title: "Attempt 1",
      ...(await attempt(ask, solver, solvePrompt(problem), problem)),
    };
    return { submitted: only, trace: [only], attemptsUsed: 1, fixerRan: false };
  },
};
