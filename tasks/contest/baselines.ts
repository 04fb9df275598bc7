/** Three scripted baseline contestants, and the policy of simulated models, which mixes them. */

import type { ReplySimulator } from "../../models/model.js";
import type { ContestAction } from "./actions.js";
import type { ContestGame } from "./game.js";
import { type ContestProblem, pythonSolution, TIER_DIFFICULTY, TIER_POINTS } from "./problem.js";

/** The token usage and price charged for each turn of a baseline contestant. */
export const BASELINE_BILLING = {
  usage: { input: 1000, output: 500 },
  price: { input: 1.25, output: 10 },
};

const QUIT: ContestAction = { action: "TERMINATE" };
const WRONG_SOLUTION = 'print("no idea")';

export const BASELINE_CONTESTANTS: Readonly<Record<string, (game: ContestGame) => ContestAction>> =
  {
    Quitter: () => QUIT,
    References(game) {
      const problem = untried(game).find(pythonSolution);
      return problem ? submission(problem, problem.solution) : QUIT;
    },
    Stubborn: ({
      contest: {
        problems: [problem],
      },
    }) => (problem ? submission(problem) : QUIT),
  };

/** Returns a simulated model's policy: try each problem once, easiest first. */
export function simulatedContestant(
  game: ContestGame,
  concepts: readonly string[],
): ReplySimulator {
  return ({ isAble }) => {
    const [problem] = untried(game);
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

function submission({ id }: ContestProblem, solution = WRONG_SOLUTION): ContestAction {
  return {
    action: "SUBMIT_SOLUTION",
    parameters: { problem_id: id, solution, language: "python" },
  };
}
