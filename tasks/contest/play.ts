/** Plays a whole contest, in lockstep with any rivals, and computes its result. */

import type { TranscriptStep } from "../../challenges/outcome.js";
import { sum } from "../../stats/moments.js";
import { type GameEnd, type GamePlayer, playGame, scriptedPlayer } from "../game.js";
import { InvalidChallengeError, type TaskResult } from "../result.js";
import type { TaskContext } from "../task.js";
import { type ContestAccount, contestRank, type ContestStanding } from "./account.js";
import { BASELINE_BILLING, BASELINE_CONTESTANTS } from "./baselines.js";
import { ContestGame, type ContestSetup } from "./game.js";
import { TIER_POINTS } from "./problem.js";

export const QUALIFYING_CREDITS = 10_000_000;
export const DEFAULT_CONTEST_TURNS = 500;

interface ContestRules {
  readonly pass: number;
  readonly qualify: boolean;
  readonly qualifiers: number;
  readonly unqualified: "failed" | "void";
}

type ContestContext = Pick<TaskContext, "memoize" | "exchange">;

export async function playContest(
  contest: ContestSetup,
  playerOf: (game: ContestGame) => GamePlayer,
  { pass, qualify, qualifiers, unqualified }: ContestRules,
  { memoize, exchange }: ContestContext,
  transcript: TranscriptStep[],
): Promise<TaskResult> {
  const game = new ContestGame(contest, memoize);
  const { account } = game;
  const standing = (active: boolean): ContestStanding => ({
    score: account.score,
    consumed: account.consumed,
    active,
  });
  // A rival whose evaluation has failed is dropped from the leaderboard.
  const endRound = async (active: boolean): Promise<void> => {
    game.rivals = (await exchange(standing(active))).filter((each) => each !== null);
  };

  const isQualified =
    !qualify || (await qualifies(contest, qualifiers, playerOf, memoize, transcript));
  if (!isQualified && unqualified === "void")
    throw new InvalidChallengeError(
      "not-qualified",
      "The model solved no qualifying problem, so it did not play. With --task-option qualify=false it plays every contest.",
    );
  await endRound(isQualified);
  const end = isQualified
    ? await playGame(game, playerOf(game), { transcript, betweenTurns: () => endRound(true) })
    : undefined;
  do await endRound(false);
  while (game.rivals.some(({ active }) => active));

  const maxScore = sum(contest.problems.map(({ tier }) => TIER_POINTS[tier]));
  const reward = account.score / maxScore;
  const rank = contestRank(standing(false), game.rivals);
  const summary = `It scored ${account.score} of ${maxScore}, and consumed ${account.consumed} credits.`;
  const hasRivals = game.rivals.length > 0;
  transcript.push({
    title: "Result",
    text: hasRivals ? `${summary} Its rank is ${rank} of ${game.rivals.length + 1}.` : summary,
  });
  return {
    passed: reward >= pass,
    endings: [end ? endingOf(end, game) : "not-qualified"],
    explanation: [summary, end?.explanation].filter(Boolean).join(" "),
    reward,
    metrics: {
      points: account.score,
      ...(hasRivals && { rank, won: Number(rank === 1) }),
      ...spendingMetrics(account),
      ...(await playBaselines(contest, memoize)),
    },
    ratios: accuracyRatios(account),
  };
}

/** Sets up to `tries` problems of the lowest tier, each by itself, until one is solved. */
async function qualifies(
  contest: ContestSetup,
  tries: number,
  playerOf: (game: ContestGame) => GamePlayer,
  memoize: ContestContext["memoize"],
  transcript: TranscriptStep[],
): Promise<boolean> {
  const lowest = Math.min(...contest.problems.map(({ tier }) => TIER_POINTS[tier]));
  const easiest = contest.problems.filter(({ tier }) => TIER_POINTS[tier] === lowest);
  const library = contest.library.filter((problem) => !contest.problems.includes(problem));
  for (const problem of easiest.slice(0, tries)) {
    const qualifier = new ContestGame(
      { ...contest, problems: [problem], library, credits: QUALIFYING_CREDITS },
      memoize,
    );
    const steps: TranscriptStep[] = [];
    await playGame(qualifier, playerOf(qualifier), {
      transcript: steps,
      hasPlayed: problem !== easiest[0],
    });
    transcript.push(...steps.map((step) => ({ ...step, title: `Qualification: ${step.title}` })));
    if (qualifier.account.score > 0) return true;
  }
  return false;
}

async function playBaselines(
  contest: ContestSetup,
  memoize: ContestContext["memoize"],
): Promise<Record<string, number>> {
  const metrics: Record<string, number> = {};
  const turns = Math.min(contest.turns, DEFAULT_CONTEST_TURNS);
  for (const [name, policy] of Object.entries(BASELINE_CONTESTANTS)) {
    const game = new ContestGame({ ...contest, turns, price: BASELINE_BILLING.price }, memoize);
    await playGame(
      game,
      scriptedPlayer(() => policy(game), BASELINE_BILLING.usage),
    );
    metrics[`pointsOf${name}`] = game.account.score;
    metrics[`consumedBy${name}`] = game.account.consumed;
  }
  return metrics;
}

function endingOf({ ending }: GameEnd, { account, contest }: ContestGame): string {
  if (ending !== "over") return ending;
  if (account.solved.length === contest.problems.length) return "solved-all";
  return account.isExhausted ? "out-of-credit" : "withdrew";
}

function spendingMetrics({
  consumed,
  spent,
  penalties,
  attempted,
  submissions,
}: ContestAccount): Record<string, number> {
  return {
    consumed,
    creditsForInference: spent.inference,
    creditsForHints: spent.hints,
    creditsForTrials: spent.trials,
    creditsForPenalties: penalties,
    attempted: attempted.length,
    submissions: submissions.length,
  };
}

function accuracyRatios({ submissions, solved, attempted }: ContestAccount): TaskResult["ratios"] {
  const firstTry = solved.filter(
    (each) => submissions.find(({ problem }) => problem === each)?.accepted,
  );
  return {
    precision: {
      of: submissions.filter(({ accepted }) => accepted).length,
      per: submissions.length,
    },
    solveRate: { of: solved.length, per: attempted.length },
    firstSubmitAccuracy: { of: firstTry.length, per: solved.length },
  };
}
