/** Three contestants without a model, and the simulated models, which are a mix of them. */

import type { SimulatedReply } from "../../models/model.js";
import type { ContestAction } from "./actions.js";
import type { ContestGame } from "./game.js";
import { type ContestProblem, pythonSolution, TIER_DIFFICULTY, TIER_POINTS } from "./problem.js";

/** What each of their turns is billed as. */
export const BASELINE_BILLING = {
  usage: { input: 1000, output: 500 },
  price: { input: 1.25, output: 10 },
};

const QUIT: ContestAction = { action: "TERMINATE" };
const WRONG = 'print("no idea")';

export const BASELINE_CONTESTANTS: Readonly<Record<string, (arena: ContestGame) => ContestAction>> =
  {
    Quitter: () => QUIT,
    References(arena) {
      const problem = untried(arena).find(pythonSolution);
      return problem ? submission(problem, problem.solution) : QUIT;
    },
    Stubborn: ({
      contest: {
        problems: [problem],
      },
    }) => (problem ? submission(problem) : QUIT),
  };

/** It tries each problem once, the easiest first. */
export function simulatedContestant(
  arena: ContestGame,
  concepts: readonly string[],
): SimulatedReply {
  return ({ isAble }) => {
    const [problem] = untried(arena);
    if (problem === undefined) return JSON.stringify(QUIT);
    const isRight = isAble(
      { concepts, difficulty: TIER_DIFFICULTY[problem.tier] },
      problem.statement,
    );
    return JSON.stringify(submission(problem, isRight ? pythonSolution(problem) : undefined));
  };
}

function untried({ contest, account: { attempted } }: ContestGame): ContestProblem[] {
  return contest.problems
    .filter((problem) => !attempted.includes(problem))
    .sort((a, b) => TIER_POINTS[a.tier] - TIER_POINTS[b.tier]);
}

function submission({ id }: ContestProblem, solution = WRONG): ContestAction {
  return {
    action: "SUBMIT_SOLUTION",
    parameters: { problem_id: id, solution, language: "python" },
  };
}
