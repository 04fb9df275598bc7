/** The tree of plans for one challenge. It has nothing to do with the tree of states. */

import { mean } from "../../../stats/moments.js";
import type { PlanStep } from "./pipeline.js";
import type { StepProposal } from "./read-replies.js";

export interface PlanNode extends PlanStep {
  readonly prior: number;
  /** Q: the best value that was backed up to it. */
  best: number;
  /** n. Its visits, N, start at 1 and so are one more. */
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

/** β = ln((N + cBase + 1)/cBase) + c. */
export function explorationWeight(visits: number, { c, cBase }: PlanSearchConstants): number {
  return Math.log((visits + cBase + 1) / cBase) + c;
}

/** Q + β·p·√(ln N)/(1 + n). */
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

/** The path from below the root to an untried step. Ties go to the larger prior, then the earlier. */
export function selectPlanPath(root: PlanNode, constants: PlanSearchConstants): PlanNode[] {
  const score = (child: PlanNode): number => pUcb(child, 1 + root.backups, constants);
  const [child] = root.children.toSorted((a, b) => score(b) - score(a) || b.prior - a.prior);
  return child ? [child, ...selectPlanPath(child, constants)] : [];
}

/** The value is multiplied by γ at each edge, the first included. */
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

/** A step's label is the mean hidden pass rate of all programs that were written at or beneath it. */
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
