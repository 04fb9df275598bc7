/** Three scripted baseline contestants, and the policy of simulated models, which mixes them. */

import type { ReplySimulator } from "../../models/model.js";
import type { ContestAction } from "./actions.js";
import type { ContestGame } from "./game.js";
import { CONTEST_LANGUAGES, languageOfProgram } from "./languages.js";
import { type ContestProblem, TIER_DIFFICULTY, TIER_POINTS } from "./problem.js";

/** The token usage and price charged for each turn of a baseline contestant. */
export const BASELINE_BILLING = {
  usage: { input: 1000, output: 500 },
  price: { input: 1.25, output: 10 },
};

const QUIT: ContestAction = { action: "TERMINATE" };

export const BASELINE_CONTESTANTS: Readonly<Record<string, (game: ContestGame) => ContestAction>> =
  {
    Quitter: () => QUIT,
    References(game) {
      const problem = untried(game).find((each) => solutionOf(game, each));
      return problem ? submission(game, problem, problem.solution) : QUIT;
    },
    Stubborn(game) {
      const [problem] = game.contest.problems;
      return problem ? submission(game, problem) : QUIT;
    },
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
    return JSON.stringify(
      submission(game, problem, isRight ? solutionOf(game, problem) : undefined),
    );
  };
}

function untried({ contest, account: { attempted } }: ContestGame): ContestProblem[] {
  return contest.problems
    .filter((problem) => !attempted.includes(problem))
    .sort((a, b) => TIER_POINTS[a.tier] - TIER_POINTS[b.tier]);
}

/** Returns the problem's solution, if it is in the language of the contest. */
function solutionOf(
  { contest }: ContestGame,
  { solution = "" }: ContestProblem,
): string | undefined {
  return solution && CONTEST_LANGUAGES[contest.language].recognizes(solution)
    ? solution
    : undefined;
}

function submission(
  { contest }: ContestGame,
  { id }: ContestProblem,
  solution = CONTEST_LANGUAGES[contest.language].wrongSolution,
): ContestAction {
  const language = languageOfProgram(contest.language, solution);
  return { action: "SUBMIT_SOLUTION", parameters: { problem_id: id, solution, language } };
}
