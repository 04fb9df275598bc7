/** The search tree of plans for one challenge. It is unrelated to the search tree of states. */

import { mean } from "../../../stats/moments.js";
import type { PlanStep } from "./pipeline.js";
import type { StepProposal } from "./read-replies.js";

export interface PlanNode extends PlanStep {
  readonly prior: number;
  /** Q in the P-UCB formula: the best value backed up to this node. */
  best: number;
  /** n in the P-UCB formula. The visit count N starts at 1, so N = n + 1. */
  backups: number;
  children: PlanNode[];
}

export interface PlanSearchConstants {
  readonly c: number;
  readonly cBase: number;
  readonly gamma: number;
}

export function createPlanNode({ step, prior }: StepProposal): PlanNode {
  return { step, prior, best: 0, backups: 0, children: [] };
}

/** Returns β = ln((N + cBase + 1)/cBase) + c, where N is `visits`. */
export function explorationWeight(visits: number, { c, cBase }: PlanSearchConstants): number {
  return Math.log((visits + cBase + 1) / cBase) + c;
}

/** Returns the P-UCB score Q + β·p·√(ln N)/(1 + n), where N is the parent's `visits`. */
export function pUcb(
  { best, prior, backups }: PlanNode,
  visits: number,
  constants: PlanSearchConstants,
): number {
  return (
    best +
    (explorationWeight(visits, constants) * prior * Math.sqrt(Math.log(visits))) / (1 + backups)
  );
}

/**
 * Returns the path to an untried step, excluding the root. Ties go to the larger prior, and then to
 * the earlier child.
 */
export function selectPlanPath(root: PlanNode, constants: PlanSearchConstants): PlanNode[] {
  const score = (child: PlanNode): number => pUcb(child, 1 + root.backups, constants);
  const [child] = root.children.toSorted((a, b) => score(b) - score(a) || b.prior - a.prior);
  return child ? [child, ...selectPlanPath(child, constants)] : [];
}

/** Backs a value up the path, discounting it by γ at every edge, including the first. */
export function backUpPlanValue(
  root: PlanNode,
  path: readonly PlanNode[],
  value: number,
  { gamma }: PlanSearchConstants,
): void {
  for (const [i, node] of path.toReversed().entries()) {
    node.best = Math.max(node.best, value * gamma ** (i + 1));
    node.backups += 1;
  }
  root.backups += 1;
}

/** Labels each step with the mean hidden pass rate of the programs whose plans contain it. */
export function stepLabels(
  programs: readonly { plan: readonly PlanStep[]; hiddenPassRate: number }[],
): number[][] {
  const labelOf = (step: PlanStep): number =>
    mean(
      programs
        .filter(({ plan }) => plan.includes(step))
        .map(({ hiddenPassRate }) => hiddenPassRate),
    );
  return programs.map(({ plan }) => plan.map(labelOf));
}
