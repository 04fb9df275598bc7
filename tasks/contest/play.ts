/** A contest from start to finish, in step with any rivals, and its result. */

import type { TranscriptStep } from "../../challenges/outcome.js";
import { sum } from "../../stats/moments.js";
import { type GameEnd, type GamePlayer, playGame, scriptedPlayer } from "../game.js";
import type { TaskResult } from "../result.js";
import type { TaskContext } from "../task.js";
import { type ContestAccount, contestRank, type ContestStanding } from "./account.js";
import { BASELINE_BILLING, BASELINE_CONTESTANTS } from "./baselines.js";
import { ContestGame, type ContestSetup } from "./game.js";
import { TIER_POINTS } from "./problem.js";

export const QUALIFYING_CREDITS = 10_000_000;

type ContestContext = Pick<TaskContext, "memoize" | "exchange">;

export async function playContest(
  contest: ContestSetup,
  playerOf: (arena: ContestGame) => GamePlayer,
  { pass, qualify }: { pass: number; qualify: boolean },
  { memoize, exchange }: ContestContext,
  transcript: TranscriptStep[],
): Promise<TaskResult> {
  const arena = new ContestGame(contest, memoize);
  const { account } = arena;
  const standing = (active: boolean): ContestStanding => ({
    score: account.score,
    consumed: account.consumed,
    active,
  });
  // A rival whose evaluation has broken down drops off the board.
  const endRound = async (active: boolean): Promise<void> => {
    arena.rivals = (await exchange(standing(active))).filter((each) => each !== null);
  };

  const isIn = !qualify || (await qualifies(contest, playerOf, memoize, transcript));
  await endRound(isIn);
  const end = isIn
    ? await playGame(arena, playerOf(arena), { transcript, between: () => endRound(true) })
    : undefined;
  do await endRound(false);
  while (arena.rivals.some(({ active }) => active));

  const attainable = sum(contest.problems.map(({ tier }) => TIER_POINTS[tier]));
  const reward = account.score / attainable;
  const rank = contestRank(standing(false), arena.rivals);
  const result = `It scored ${account.score} of ${attainable}, and consumed ${account.consumed} credits.`;
  const hasRivals = arena.rivals.length > 0;
  transcript.push({
    title: "Result",
    text: hasRivals ? `${result} Its rank is ${rank} of ${arena.rivals.length + 1}.` : result,
  });
  return {
    passed: reward >= pass,
    endings: [end ? endingOf(end, arena) : "not-qualified"],
    explanation: [result, end?.explanation].filter(Boolean).join(" "),
    reward,
    metrics: {
      points: account.score,
      ...(hasRivals && { rank, won: Number(rank === 1) }),
      ...spending(account),
      ...(await playBaselines(contest, memoize)),
    },
    ratios: accuracy(account),
  };
}

async function qualifies(
  contest: ContestSetup,
  playerOf: (arena: ContestGame) => GamePlayer,
  memoize: ContestContext["memoize"],
  transcript: TranscriptStep[],
): Promise<boolean> {
  const easiest = contest.problems
    .toSorted((a, b) => TIER_POINTS[a.tier] - TIER_POINTS[b.tier])
    .slice(0, 1);
  const library = contest.library.filter((problem) => !contest.problems.includes(problem));
  const alone = new ContestGame(
    { ...contest, problems: easiest, library, credits: QUALIFYING_CREDITS },
    memoize,
  );
  const steps: TranscriptStep[] = [];
  await playGame(alone, playerOf(alone), { transcript: steps });
  transcript.push(...steps.map((step) => ({ ...step, title: `Qualification: ${step.title}` })));
  return alone.account.score > 0;
}

async function playBaselines(
  contest: ContestSetup,
  memoize: ContestContext["memoize"],
): Promise<Record<string, number>> {
  const metrics: Record<string, number> = {};
  for (const [name, policy] of Object.entries(BASELINE_CONTESTANTS)) {
    const arena = new ContestGame({ ...contest, price: BASELINE_BILLING.price }, memoize);
    await playGame(
      arena,
      scriptedPlayer(() => policy(arena), BASELINE_BILLING.usage),
    );
    metrics[`pointsOf${name}`] = arena.account.score;
    metrics[`consumedBy${name}`] = arena.account.consumed;
  }
  return metrics;
}

function endingOf({ ending }: GameEnd, { account, contest }: ContestGame): string {
  if (ending !== "over") return ending;
  if (account.solved.length === contest.problems.length) return "solved-all";
  return account.isExhausted ? "out-of-credit" : "withdrew";
}

function spending({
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

function accuracy({ submissions, solved, attempted }: ContestAccount): TaskResult["ratios"] {
  const atOnce = solved.filter(
    (each) => submissions.find(({ problem }) => problem === each)?.accepted,
  );
  return {
    precision: {
      of: submissions.filter(({ accepted }) => accepted).length,
      per: submissions.length,
    },
    solveRate: { of: solved.length, per: attempted.length },
    firstSubmitAccuracy: { of: atOnce.length, per: solved.length },
  };
}
