import { pick, pickWeighted, type Random } from "../../concepts/random.js";
import { sum } from "../../stats/moments.js";
import type { StateGraph } from "../../trees/state-graph.js";

/** What selection sees of the graph in one phase. */
export interface Outlook {
  readonly graph: StateGraph;
  readonly roots: readonly string[];
  readonly epsilon: number;
  readonly exploration: number;
  total(id: string): number;
  /** Open evaluations count here, as visits without reward. */
  visits(id: string): number;
  /** Whether an evaluation was ever opened at the node itself. */
  wasOpened(id: string): boolean;
}

/** total/visits + C·√(ln(Σ parents' visits)/visits). An unvisited node comes first. */
export function ucb1(total: number, visits: number, parentVisits: number, c: number): number {
  if (visits === 0) return Infinity;
  return total / visits + c * Math.sqrt(Math.log(Math.max(1, parentVisits)) / visits);
}

/** Draws a root, and descends to a leaf or to a node that was never evaluated. */
export function descend(outlook: Outlook, random: Random): string {
  let node = drawRoot(outlook, random);
  while (outlook.wasOpened(node)) {
    const children = outlook.graph.children(node);
    if (children.length === 0) break;
    node = pick(random, random() < outlook.epsilon ? children : bestByUcb(outlook, children));
  }
  return node;
}

function drawRoot(outlook: Outlook, random: Random): string {
  const meanReward = (id: string): number => outlook.total(id) / outlook.visits(id);
  return outlook.roots.every((id) => meanReward(id) > 0)
    ? pickWeighted(random, outlook.roots, meanReward)
    : pick(random, outlook.roots);
}

function bestByUcb(outlook: Outlook, nodes: readonly string[]): string[] {
  const scores = nodes.map((id) => {
    const parentVisits = sum(outlook.graph.parents(id).map((parent) => outlook.visits(parent)));
    return ucb1(outlook.total(id), outlook.visits(id), parentVisits, outlook.exploration);
  });
  const best = Math.max(...scores);
  return nodes.filter((_, i) => scores[i] === best);
}
