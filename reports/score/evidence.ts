import { isScored, type Verdict } from "../../challenges/outcome.js";
import { type StateLabels, toRegressionCell } from "../../concepts/state.js";
import type { Observation } from "../../stats/terms.js";
import { groupBy } from "../../support/collections.js";
import type { Protocol } from "../../trees/manifest.js";
import type { Evaluation, Tree } from "../../trees/tree.js";
import { passedFirstAttempt } from "../rates.js";
import { type GridDraws, sampleGridPosterior } from "./grid.js";

export interface ScorableRun {
  readonly dir: string;
  readonly manifest: {
    readonly protocol: Pick<Protocol, "flat" | "concepts" | "challenges">;
    readonly seed?: number | null;
  };
  readonly tree: Tree;
}

export type LabelledEvaluation = Evaluation & StateLabels & { readonly dir: string };
export type WeightedEvaluation = LabelledEvaluation & { readonly weight: number };

/** The `passed` and `failed` outcomes of one model's runs, which share a protocol. */
export interface ScoreEvidence {
  readonly concepts: readonly string[];
  readonly outcomes: readonly WeightedEvaluation[];
  /** Absent for a flat run, whose score is its plain rate, and where nothing was scored. */
  readonly grid?: GridDraws;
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

/** The verdict that an evaluation counts with, if it counts. */
export type VerdictRule = (evaluation: Evaluation) => Verdict;

/** A first attempt counts once its result is known, however the evaluation ended. */
export const firstAttemptVerdict: VerdictRule = (each) => {
  if (!isScored(each) && each.firstAttemptPassed === undefined) return each.verdict;
  return passedFirstAttempt(each) ? "passed" : "failed";
};

/** Whether it could have been scored, had nothing gone wrong. An excluded item never could. */
export function isUndecided(each: Evaluation): boolean {
  return !isScored(each) && !each.excluded;
}

export function undecidedAs(verdict: Verdict): VerdictRule {
  return (each) => (isUndecided(each) ? verdict : each.verdict);
}

/** A repeat is not a new question, so the outcomes of one challenge share a weight of one. */
export function scoredOutcomes(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  counting: VerdictRule = ({ verdict }) => verdict,
): WeightedEvaluation[] {
  const isList = /^(?:the first \d+ of )?bank/.test(runs[0].manifest.protocol.challenges);
  const scored = runs.flatMap((run, i) =>
    labelledEvaluations(run)
      .map((each) => ({
        outcome: { ...each, verdict: counting(each) },
        // Without a list, a challenge comes again only where two runs have the same seed.
        key: isList
          ? each.challenge
          : JSON.stringify([run.manifest.seed ?? [i], each.number, each.challenge]),
      }))
      .filter(({ outcome }) => isScored(outcome)),
  );
  return groupBy(scored, ({ key }) => key).flatMap((same) =>
    same.map(({ outcome }) => ({ ...outcome, weight: 1 / same.length })),
  );
}

export function gatherEvidence(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  counting?: VerdictRule,
): ScoreEvidence {
  const { flat, concepts } = runs[0].manifest.protocol;
  const outcomes = scoredOutcomes(runs, counting);
  if (flat || outcomes.length === 0) return { concepts, outcomes };
  return { concepts, outcomes, grid: sampleGridPosterior(outcomes.map(observationOf), concepts) };
}

export function observationOf(outcome: WeightedEvaluation): Observation {
  const { verdict, weight } = outcome;
  return {
    ...toRegressionCell(outcome),
    successes: verdict === "passed" ? weight : 0,
    trials: weight,
  };
}
