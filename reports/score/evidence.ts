import { isScored, type Verdict } from "../../concepts/verdict.js";
import { cellOf, type Labels } from "../../concepts/state.js";
import type { Observation } from "../../stats/terms.js";
import type { Protocol } from "../../trees/manifest.js";
import type { Evaluation, Tree } from "../../trees/tree.js";
import { groupBy } from "../../stats/group-by.js";
import { passedAtOnce } from "../rates.js";
import { drawGrid, type GridDraws } from "./grid.js";

export interface Scorable {
  readonly dir: string;
  readonly manifest: {
    readonly protocol: Pick<Protocol, "flat" | "concepts" | "challenges">;
    readonly seed?: number | null;
  };
  readonly tree: Tree;
}

export type Labelled = Evaluation & Labels & { readonly dir: string };
export type Weighted = Labelled & { readonly weight: number };

/** The `passed` and `failed` outcomes of one model's runs, which share a protocol. */
export interface Evidence {
  readonly concepts: readonly string[];
  readonly outcomes: readonly Weighted[];
  /** Absent for a flat run, whose score is its plain rate, and where nothing was scored. */
  readonly grid?: GridDraws;
}

export function labelledEvaluations({ dir, tree }: Pick<Scorable, "dir" | "tree">): Labelled[] {
  const { nodes, evaluations } = tree;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  return evaluations.map((evaluation) => {
    const { concepts = [], difficulty = null } = byId.get(evaluation.node) ?? {};
    return { ...evaluation, concepts, difficulty, dir };
  });
}

/** The verdict that an evaluation counts with, if it counts. */
export type Counting = (evaluation: Evaluation) => Verdict;

/** A first attempt counts once its result is known, however the evaluation ended. */
export const firstAttempts: Counting = (each) => {
  if (!isScored(each) && each.firstAttemptPassed === undefined) return each.verdict;
  return passedAtOnce(each) ? "passed" : "failed";
};

/** Whether it could have been scored, had nothing gone wrong. An excluded item never could. */
export function isUndecided(each: Evaluation): boolean {
  return !isScored(each) && !each.excluded;
}

export function undecidedAs(verdict: Verdict): Counting {
  return (each) => (isUndecided(each) ? verdict : each.verdict);
}

/** A repeat is not a new question, so the outcomes of one challenge share a weight of one. */
export function scoredOutcomes(
  runs: readonly [Scorable, ...Scorable[]],
  counting: Counting = ({ verdict }) => verdict,
): Weighted[] {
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
  runs: readonly [Scorable, ...Scorable[]],
  counting?: Counting,
): Evidence {
  const { flat, concepts } = runs[0].manifest.protocol;
  const outcomes = scoredOutcomes(runs, counting);
  if (flat || outcomes.length === 0) return { concepts, outcomes };
  return { concepts, outcomes, grid: drawGrid(outcomes.map(observationOf), concepts) };
}

export function observationOf(outcome: Weighted): Observation {
  const { verdict, weight } = outcome;
  return { ...cellOf(outcome), successes: verdict === "passed" ? weight : 0, trials: weight };
}
