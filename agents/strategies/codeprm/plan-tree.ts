/** The tree of plans for one challenge. It has nothing to do with the tree of states. */

import type { PlanStep } from "./pipeline.js";
import type { Proposal } from "./read-replies.js";

export interface PlanNode extends PlanStep {
  readonly prior: number;
  /** Q: the best value that was backed up to it. */
  best: number;
  /** n. Its visits, N, start at 1 and so are one more. */
  backups: number;
  children: PlanNode[];
}

export interface Constants {
  readonly c: number;
  readonly cBase: number;
  readonly gamma: number;
}

export function planNode({ step, prior }: Proposal): PlanNode {
  return { step, prior, best: 0, backups: 0, children: [] };
}

/** β = ln((N + cBase + 1)/cBase) + c. */
export function beta(visits: number, { c, cBase }: Constants): number {
  return Math.log((visits + cBase + 1) / cBase) + c;
}

/** Q + β·p·√(ln N)/(1 + n). */
export function pUcb(
  { best, prior, backups }: PlanNode,
  visits: number,
  constants: Constants,
): number {
  return best + (beta(visits, constants) * prior * Math.sqrt(Math.log(visits))) / (1 + backups);
}

/** The path from below the root to an untried step. Ties go to the larger prior, then the earlier. */
export function select(root: PlanNode, constants: Constants): PlanNode[] {
  const score = (child: PlanNode): number => pUcb(child, 1 + root.backups, constants);
  const [child] = root.children.toSorted((a, b) => score(b) - score(a) || b.prior - a.prior);
  return child ? [child, ...select(child, constants)] : [];
}

/** The value is multiplied by γ at each edge, the first included. */
export function backUp(
  root: PlanNode,
  path: readonly PlanNode[],
  value: number,
  { gamma }: Constants,
): void {
  for (const [i, node] of path.toReversed().entries()) {
    node.best = Math.max(node.best, value * gamma ** (i + 1));
    node.backups += 1;
  }
  root.backups += 1;
}
