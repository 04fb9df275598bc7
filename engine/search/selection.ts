import { pickRandom, pickWeighted, type Random } from "../../support/random.js";
import { sum } from "../../stats/moments.js";
import type { StateGraph } from "../../trees/state-graph.js";

/** What selection sees of the graph in one phase. */
export interface SelectionStats {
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
export function selectNode(selectionStats: SelectionStats, random: Random): string {
  let node = drawRoot(selectionStats, random);
  while (selectionStats.wasOpened(node)) {
    const children = selectionStats.graph.children(node);
    if (children.length === 0) break;
    node = pickRandom(
      random,
      random() < selectionStats.epsilon ? children : bestByUcb(selectionStats, children),
    );
  }
  return node;
}

function drawRoot(selectionStats: SelectionStats, random: Random): string {
  const meanReward = (id: string): number => selectionStats.total(id) / selectionStats.visits(id);
  return selectionStats.roots.every((id) => meanReward(id) > 0)
    ? pickWeighted(random, selectionStats.roots, meanReward)
    : pickRandom(random, selectionStats.roots);
}

function bestByUcb(selectionStats: SelectionStats, nodes: readonly string[]): string[] {
  const scores = nodes.map((id) => {
    const parentVisits = sum(
      selectionStats.graph.parents(id).map((parent) => selectionStats.visits(parent)),
    );
    return ucb1(
      selectionStats.total(id),
      selectionStats.visits(id),
      parentVisits,
      selectionStats.exploration,
    );
  });
  const best = Math.max(...scores);
  return nodes.filter((_, i) => scores[i] === best);
}
