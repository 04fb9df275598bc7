import { countVerdicts, isScored } from "../../challenges/outcome.js";
import { groupBy } from "../../support/collections.js";
import type { SavedRun } from "../../trees/saved-run.js";
import type { Evaluation, PhaseNumber } from "../../trees/tree.js";
import { differingKeys, entryName, groupByConditions, runConditions } from "../comparability.js";
import { unusedId } from "../file-names.js";
import { formatCount, formatPhase } from "../format.js";

/** What a figure is about: one model's runs under one set of conditions. */
export interface Subject {
  readonly id: string;
  /** As on the leaderboard, so with "(simulated)" where that applies. */
  readonly name: string;
  readonly runs: readonly [SavedRun, ...SavedRun[]];
}

export function subjectsOf(runs: readonly SavedRun[]): Subject[] {
  const members = groupByConditions(runs);
  const groups = members.map(([{ manifest }]) => ({ conditions: runConditions(manifest) }));
  const board = { groups, differences: differingKeys(groups.map(({ conditions }) => conditions)) };
  const subjects: Subject[] = [];
  for (const [i, group] of members.entries()) {
    for (const pooled of groupBy(group, ({ manifest }) => manifest.model)) {
      const [{ manifest }] = pooled;
      const isFinished = pooled.every((run) => run.manifest.status === "done");
      subjects.push({
        id: unusedId(manifest.model, subjects),
        name: entryName(board, { ...manifest, group: i + 1 }) + (isFinished ? "" : ", unfinished"),
        runs: pooled,
      });
    }
  }
  return subjects;
}

/** Says so if a search's tree was rebuilt from its journal, which has no edges, values or visits. */
export function whyTreeIsLost(runs: readonly SavedRun[]): string | undefined {
  const isLost = ({ manifest, tree }: SavedRun): boolean =>
    !manifest.protocol.flat &&
    tree.evaluations.length > 0 &&
    tree.nodes.every(({ byPhase }) => Object.keys(byPhase).length === 0);
  return runs.some(isLost) ? `A run's tree is damaged. "faultline resume" rebuilds it.` : undefined;
}

/** Says why there is no tree to draw. Returns undefined if there is one. */
export function whyNoTree(runs: readonly SavedRun[]): string | undefined {
  // A run that has lost its manifest is also taken for flat, but its nodes have parents.
  const isFlat = ({ manifest, tree }: SavedRun): boolean =>
    manifest.protocol.flat && tree.nodes.every(({ parents }) => parents.length === 0);
  return runs.some(isFlat)
    ? "A flat run goes through a list, and grows no tree."
    : whyTreeIsLost(runs);
}

/** Says why a phase has no evaluations. Returns undefined if it has some in any of the runs. */
export function whyNoPhase({ runs }: Subject, phase: PhaseNumber): string | undefined {
  if (runs.some(({ tree }) => tree.evaluations.some((each) => each.phase === phase))) return;
  const [{ manifest, tree }] = runs;
  const record = tree.phases.find((each) => each.phase === phase);
  if (record?.stop) return `${formatPhase(record)}.`;
  return manifest.status === "done"
    ? `The search had no phase ${phase}.`
    : `The run has evaluated nothing in phase ${phase} so far.`;
}

/** Says how many outcomes are not scored, if any, and what an imported file made of them. */
export function unscoredNotes(evaluations: readonly Evaluation[]): string[] {
  const unscored = evaluations.filter((each) => !isScored(each));
  if (unscored.length === 0) return [];
  const recorded = unscored.flatMap(({ recordedVerdict: verdict }) => (verdict ? { verdict } : []));
  const { passed, failed } = countVerdicts(recorded);
  return [
    `Left out as void or error: ${unscored.length} of ${formatCount(evaluations.length, "outcome")}.` +
      (recorded.length > 0
        ? ` The imported file has ${failed} of them as failed and ${passed} as passed.`
        : ""),
  ];
}
