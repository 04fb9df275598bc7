import { isScored, type Verdict } from "../../challenges/outcome.js";
import { DIFFICULTIES, type StateLabels, toRegressionCell } from "../../concepts/state.js";
import { estimatePopulationRates, type PopulationRates } from "../../stats/level-rates.js";
import type { Observation } from "../../stats/terms.js";
import type { ConceptSet } from "../../stats/weakness/hypotheses.js";
import { groupBy } from "../../support/collections.js";
import { randomStream, shuffled } from "../../support/random.js";
import type { Calibration, Manifest, RunProtocol, StateCount } from "../../trees/manifest.js";
import type { Evaluation, Tree } from "../../trees/tree.js";
import { passedFirstAttempt } from "../rates.js";
import { calibratedRates } from "./calibrated.js";
import { type GridDraws, sampleGridPosterior, scoreGridStates } from "./grid.js";

export interface ScorableRun {
  readonly dir: string;
  readonly manifest: {
    readonly protocol: Pick<RunProtocol, "flat" | "concepts" | "challenges">;
    readonly seed?: number | null;
    readonly settings?: Manifest["settings"];
    readonly bankStates?: readonly StateCount[];
    readonly calibration?: Calibration;
  };
  readonly tree: Tree;
}

export type LabelledEvaluation = Evaluation & StateLabels & { readonly dir: string };
export type WeightedEvaluation = LabelledEvaluation & { readonly weight: number };

/** The `passed` and `failed` outcomes of one model's runs, which share a protocol. */
export interface ScoreEvidence {
  readonly concepts: readonly string[];
  readonly outcomes: readonly WeightedEvaluation[];
  /** Absent if nothing was scored, and for a flat run, whose score is its plain success rate. */
  readonly grid?: GridDraws;
  /** Set where the score is an average over a bank's own challenges. */
  readonly isBankRate?: boolean;
  readonly calibration?: Calibration;
}

export function labelledEvaluations({
  dir,
  tree,
}: Pick<ScorableRun, "dir" | "tree">): LabelledEvaluation[] {
  const { nodes, evaluations } = tree;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  return evaluations.map((evaluation) => {
    const { concepts = [], difficulty = null } = byId.get(evaluation.node) ?? {};
    return { ...evaluation, concepts, difficulty, dir };
  });
}

/** Returns the verdict to use when scoring an evaluation. Only `passed` and `failed` count. */
export type VerdictRule = (evaluation: Evaluation) => Verdict;

/** Scores the first attempt whenever its result is known, however the evaluation ended. */
export const firstAttemptVerdict: VerdictRule = (each) => {
  if (!isScored(each) && each.firstAttemptPassed === undefined) return each.verdict;
  return passedFirstAttempt(each) ? "passed" : "failed";
};

/** Returns whether an evaluation is unscored because of a fault, not because it is excluded. */
export function isUndecided(each: Evaluation): boolean {
  return !isScored(each) && !each.excluded;
}

export function verdictRuleFor(verdict: Verdict): VerdictRule {
  return (each) => (isUndecided(each) ? verdict : each.verdict);
}

/** Returns the scored outcomes with weights. Repeats of one challenge share a total weight of 1. */
export function scoredOutcomes(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  verdictOf: VerdictRule = ({ verdict }) => verdict,
): WeightedEvaluation[] {
  const isBank = /^(?:the first \d+ of )?bank/.test(runs[0].manifest.protocol.challenges);
  const scored = runs.flatMap((run, i) =>
    labelledEvaluations(run)
      .map((each) => ({
        outcome: { ...each, verdict: verdictOf(each) },
        // Without a challenge bank, a challenge repeats only if two runs have the same seed.
        key: isBank
          ? each.challenge
          : JSON.stringify([run.manifest.seed ?? [i], each.number, each.challenge]),
      }))
      .filter(({ outcome }) => isScored(outcome)),
  );
  return groupBy(scored, ({ key }) => key).flatMap((repeats) =>
    repeats.map(({ outcome }) => ({ ...outcome, weight: 1 / repeats.length })),
  );
}

export function gatherEvidence(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  verdictOf?: VerdictRule,
): ScoreEvidence {
  const { flat, concepts } = runs[0].manifest.protocol;
  const outcomes = scoredOutcomes(runs, verdictOf);
  const calibration = calibrationOf(runs);
  if ((flat && !calibration) || outcomes.length === 0) return { concepts, outcomes };
  if (runs[0].manifest.bankStates === undefined)
    return { concepts, outcomes, grid: sampleGridPosterior(outcomes.map(observationOf), concepts) };
  const { overall, byConcept, byLevel } = populationRates(runs, outcomes);
  const byDifficulty = DIFFICULTIES.flatMap((name, level) => {
    const draws = byLevel.get(level)?.draws;
    return draws ? [[name, draws] as const] : [];
  });
  return {
    concepts,
    outcomes,
    isBankRate: true,
    calibration,
    grid: { overall, byConcept, byDifficulty: new Map(byDifficulty) },
  };
}

/** Returns the calibration, if any of one model's pooled runs had its challenges chosen by one. */
export function calibrationOf(runs: readonly ScorableRun[]): Calibration | undefined {
  return runs.findLast(({ manifest }) => manifest.calibration)?.manifest.calibration;
}

/** The most states that stand for the score's grid. More would only cost time. */
const MAX_GRID_STATES = 1000;

/** Estimates the rates of the run's source: its bank, a flat run's part of it, or the score's grid. */
export function populationRates(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  outcomes: readonly WeightedEvaluation[],
  weaknesses?: readonly ConceptSet[],
): PopulationRates {
  const calibration = calibrationOf(runs);
  if (calibration) return calibratedRates(calibration, outcomes);
  const { bankStates, protocol } = runs[0].manifest;
  const grid = (): StateLabels[] =>
    shuffled(randomStream("grid"), scoreGridStates(protocol.concepts)).slice(0, MAX_GRID_STATES);
  const states = protocol.flat
    ? outcomes
    : (bankStates?.map(({ count, ...state }) => ({ ...state, weight: count })) ??
      grid().map((state) => ({ ...state, weight: 1 })));
  const population = states.map(({ weight, ...state }) => ({ ...toRegressionCell(state), weight }));
  return estimatePopulationRates(outcomes.map(observationOf), population, weaknesses);
}

export function observationOf(outcome: WeightedEvaluation): Observation {
  const { verdict, weight } = outcome;
  return {
    ...toRegressionCell(outcome),
    successes: verdict === "passed" ? weight : 0,
    trials: weight,
  };
}
