import { pickRandom, pickWeighted, type Random } from "../../support/random.js";
import { sum } from "../../stats/moments.js";
import type { StateGraph } from "../../trees/state-graph.js";

/** The graph statistics and parameters that node selection uses in one phase. */
export interface SelectionStats {
  readonly graph: StateGraph;
  readonly roots: readonly string[];
  readonly epsilon: number;
  readonly exploration: number;
  total(id: string): number;
  /** Includes open evaluations, as visits without reward. */
  visits(id: string): number;
  /** Roots are drawn in proportion to this, if it is positive for all of them. */
  readonly rootWeight: (id: string) => number;
  /** Whether the descent ends at the node, even if it has children. */
  readonly stopsAt: (id: string) => boolean;
}

/** total/visits + C·√(ln(Σ parents' visits)/visits). An unvisited node comes first. */
export function ucb1(total: number, visits: number, parentVisits: number, c: number): number {
  if (visits === 0) return Infinity;
  return total / visits + c * Math.sqrt(Math.log(Math.max(1, parentVisits)) / visits);
}

/** Draws a root, and descends to a leaf or to a node at which the rules stop. */
export function selectNode(stats: SelectionStats, random: Random): string {
  let node = drawRoot(stats, random);
  while (!stats.stopsAt(node)) {
    const children = stats.graph.children(node);
    if (children.length === 0) break;
    node = pickRandom(random, random() < stats.epsilon ? children : bestByUcb(stats, children));
  }
  return node;
}

function drawRoot({ roots, rootWeight }: SelectionStats, random: Random): string {
  return roots.every((id) => rootWeight(id) > 0)
    ? pickWeighted(random, roots, rootWeight)
    : pickRandom(random, roots);
}

function bestByUcb(stats: SelectionStats, nodes: readonly string[]): string[] {
  const scores = nodes.map((id) => {
    const parentVisits = sum(stats.graph.parents(id).map((parent) => stats.visits(parent)));
    return ucb1(stats.total(id), stats.visits(id), parentVisits, stats.exploration);
  });
  const best = Math.max(...scores);
  return nodes.filter((_, i) => scores[i] === best);
}
