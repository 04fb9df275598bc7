import { isScored } from "../../concepts/outcome.js";
import { type Labels, stateOf } from "../../concepts/state.js";
import type { Protocol } from "../../trees/manifest.js";
import type { Evaluation, Tree } from "../../trees/tree.js";
import { groupBy } from "../group-by.js";
import { drawGrid, type GridDraws } from "./grid.js";

export interface Scorable {
  readonly manifest: { readonly protocol: Pick<Protocol, "flat" | "concepts" | "challenges"> };
  readonly tree: Tree;
}

export type Labelled = Evaluation & Labels;

/** The `passed` and `failed` outcomes of one model's runs, which share a protocol. */
export interface Evidence {
  readonly concepts: readonly string[];
  readonly outcomes: readonly (Labelled & { readonly weight: number })[];
  /** Absent for a flat run, whose score is its plain rate, and where nothing was scored. */
  readonly grid?: GridDraws;
}

export function labelledEvaluations({ nodes, evaluations }: Tree): Labelled[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  return evaluations.map((evaluation) => {
    const { concepts = [], difficulty = null } = byId.get(evaluation.node) ?? {};
    return { ...evaluation, concepts, difficulty };
  });
}

/** With "first attempts", an outcome counts as passed only if its first attempt did. */
export function gatherEvidence(
  runs: readonly [Scorable, ...Scorable[]],
  only?: "first attempts",
): Evidence {
  const { flat, concepts, challenges } = runs[0].manifest.protocol;
  const scored = runs
    .flatMap(({ tree }) => labelledEvaluations(tree))
    .filter(isScored)
    .map((each): Labelled => {
      const atOnce = each.firstAttemptPassed ?? (each.verdict === "passed" && each.attempts <= 1);
      return only ? { ...each, verdict: atOnce ? "passed" : "failed" } : each;
    });
  // Runs over one bank meet the same challenges again, and a repeat is not a new question.
  const repeats = challenges.startsWith("bank")
    ? groupBy(scored, (each) => each.challenge)
    : scored.map((each) => [each]);
  const outcomes = repeats.flatMap((same) =>
    same.map((each) => ({ ...each, weight: 1 / same.length })),
  );
  if (flat || outcomes.length === 0) return { concepts, outcomes };

  const observations = outcomes.flatMap((each) => {
    const state = stateOf(each);
    return state ? { ...state, success: each.verdict === "passed", weight: each.weight } : [];
  });
  return { concepts, outcomes, grid: drawGrid(observations, concepts) };
}
