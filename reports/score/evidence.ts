import { isScored } from "../../concepts/verdict.js";
import { cellOf, type Labels } from "../../concepts/state.js";
import type { Observation } from "../../stats/terms.js";
import type { Protocol } from "../../trees/manifest.js";
import type { Evaluation, Tree } from "../../trees/tree.js";
import { groupBy } from "../../stats/group-by.js";
import { passedAtOnce } from "../rates.js";
import { drawGrid, type GridDraws } from "./grid.js";

export interface Scorable {
  readonly dir: string;
  readonly manifest: { readonly protocol: Pick<Protocol, "flat" | "concepts" | "challenges"> };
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

export function scoredOutcomes(runs: readonly [Scorable, ...Scorable[]]): Weighted[] {
  const scored = runs.flatMap(labelledEvaluations).filter(isScored);
  // Runs over one bank meet the same challenges again, and a repeat is not a new question.
  const repeats = runs[0].manifest.protocol.challenges.startsWith("bank")
    ? groupBy(scored, (each) => each.challenge)
    : scored.map((each) => [each]);
  return repeats.flatMap((same) => same.map((each) => ({ ...each, weight: 1 / same.length })));
}

/** With "first attempts", an outcome counts as passed only if its first attempt did. */
export function gatherEvidence(
  runs: readonly [Scorable, ...Scorable[]],
  only?: "first attempts",
): Evidence {
  const { flat, concepts } = runs[0].manifest.protocol;
  const outcomes = scoredOutcomes(runs).map((each): Weighted =>
    only ? { ...each, verdict: passedAtOnce(each) ? "passed" : "failed" } : each,
  );
  if (flat || outcomes.length === 0) return { concepts, outcomes };
  return { concepts, outcomes, grid: drawGrid(outcomes.map(observationOf), concepts) };
}

export function observationOf(outcome: Weighted): Observation {
  const { verdict, weight } = outcome;
  return { ...cellOf(outcome), successes: verdict === "passed" ? weight : 0, trials: weight };
}
