/** The pass rate at each difficulty, and the level at which it falls below one half. */

import { DIFFICULTIES, type Difficulty, difficultyLevel } from "../../concepts/state.js";
import { crossingLevel } from "../../stats/crossing.js";
import { estimateFromDraws } from "../../stats/draws.js";
import type { Interval } from "../../stats/intervals.js";
import type { RateEstimate } from "../../stats/level-rates.js";
import { sum } from "../../stats/moments.js";
import type { ConceptSet } from "../../stats/weakness/hypotheses.js";
import { roundedInterval, roundToFourPlaces } from "../format.js";
import {
  calibrationOf,
  labelledEvaluations,
  populationRates,
  type ScorableRun,
  type WeightedEvaluation,
} from "../score/evidence.js";

export interface LevelRate {
  readonly difficulty: Difficulty;
  /** The passed and failed outcomes at this level. */
  readonly count: number;
  readonly passed: number;
  /** Corrected for which concepts the search chose, so it may differ from `passed / count`. */
  readonly rate: number | null;
  readonly interval: Interval | null;
  /** Set where the rate also rests on earlier models' results, and so needs no outcomes here. */
  readonly calibrated?: true;
}

type LevelEvidence = Pick<LevelRate, "difficulty" | "count" | "calibrated">;

export interface BreakPoint {
  /** A `ceiling` passes most of the source's hardest level, and a `floor` fails most of its easiest. */
  readonly kind: "crossing" | "ceiling" | "floor" | "unknown";
  /** From 0 for very easy to 4 for very hard. Null unless it is a crossing. */
  readonly level: number | null;
  readonly interval: Interval | null;
}

export interface LevelProfile {
  /** Each level that the source has, the easiest first. */
  readonly levels: readonly LevelRate[];
  readonly breakPoint: BreakPoint;
}

/** A level with fewer outcomes has no part in the break point. */
const MIN_LEVEL_OUTCOMES = 3;
const MIN_OUTCOMES = 10;

export function profileLevels(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  outcomes: readonly WeightedEvaluation[],
  weaknesses?: readonly ConceptSet[],
): LevelProfile {
  const estimates =
    outcomes.length > 0 ? populationRates(runs, outcomes, weaknesses).byLevel : undefined;
  const isCalibrated = estimates !== undefined && calibrationOf(runs) !== undefined;
  const levels = DIFFICULTIES.filter((level) => challengesAt(runs, level) > 0).map((difficulty) => {
    const at = outcomes.filter((each) => each.difficulty === difficulty);
    const estimate =
      at.length > 0 || isCalibrated ? estimates?.get(difficultyLevel(difficulty)) : undefined;
    const passed = at.filter(({ verdict }) => verdict === "passed").length;
    return {
      difficulty,
      count: at.length,
      passed,
      ...(isCalibrated && { calibrated: true as const }),
      estimate,
    };
  });
  return {
    levels: levels.map(({ estimate, ...counts }) => ({
      ...counts,
      rate: estimate ? roundToFourPlaces(estimate.value) : null,
      interval: estimate ? roundedInterval(estimate.interval) : null,
    })),
    // A level of which the source has too few challenges can never decide, at any budget.
    breakPoint: findBreakPoint(
      levels.filter(({ difficulty }) => challengesAt(runs, difficulty) >= MIN_LEVEL_OUTCOMES),
    ),
  };
}

/** Returns how many challenges the source has at a level. */
export function challengesAt(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  level: Difficulty,
): number {
  const { bankStates, protocol } = runs[0].manifest;
  if (bankStates)
    return sum(bankStates.map(({ difficulty, count }) => (difficulty === level ? count : 0)));
  if (!protocol.flat) return Infinity;
  return labelledEvaluations(runs[0]).filter(
    ({ excluded, difficulty }) => !excluded && difficulty === level,
  ).length;
}

/** Returns the levels that have enough outcomes to have a part in the break point. */
export function decidingLevels({ levels }: LevelProfile): LevelRate[] {
  return levels.filter((level) => hasEvidence(level, MIN_LEVEL_OUTCOMES));
}

export function hasEvidence({ count, calibrated }: LevelEvidence, minOutcomes: number): boolean {
  return calibrated ?? count >= minOutcomes;
}

/** Returns whether a crossing's interval reaches the end of the levels asked, and so may lie past it. */
export function isOpenEnded(profile: LevelProfile): boolean {
  const asked = decidingLevels(profile).map(({ difficulty }) => difficultyLevel(difficulty));
  return (
    profile.breakPoint.interval?.some((bound) => bound === asked[0] || bound === asked.at(-1)) ??
    false
  );
}

function findBreakPoint(
  levels: readonly (LevelEvidence & { estimate?: RateEstimate })[],
): BreakPoint {
  const without = (kind: BreakPoint["kind"]): BreakPoint => ({ kind, level: null, interval: null });
  const asked = levels.flatMap(({ estimate, ...each }) =>
    estimate && hasEvidence(each, MIN_LEVEL_OUTCOMES)
      ? {
          ...each,
          level: difficultyLevel(each.difficulty),
          weight: Math.max(1, each.count),
          ...estimate,
        }
      : [],
  );
  const [easiest, hardest] = [asked[0], asked.at(-1)];
  if (!easiest || !hardest || sum(asked.map(({ count }) => count)) < MIN_OUTCOMES)
    return without("unknown");

  const level = crossingLevel(asked.map((each) => ({ ...each, rate: each.value })));
  if (level === Infinity)
    return without(hardest.difficulty === levels.at(-1)?.difficulty ? "ceiling" : "unknown");
  if (level === -Infinity)
    return without(easiest.difficulty === levels[0]?.difficulty ? "floor" : "unknown");
  const draws = easiest.draws.map((_, i) => {
    const crossing = crossingLevel(asked.map((each) => ({ ...each, rate: each.draws[i] ?? NaN })));
    return Math.min(hardest.level, Math.max(easiest.level, crossing));
  });
  const [low, high] = estimateFromDraws(draws).interval;
  return {
    kind: "crossing",
    level: roundToFourPlaces(level),
    interval: roundedInterval([Math.min(low, level), Math.max(high, level)]),
  };
}
