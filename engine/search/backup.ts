import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseNumber } from "../../trees/tree.js";

/** TD(0): v ← v + α(r − v). */
export function updatedValue(value: number, reward: number, alpha: number): number {
  return value + alpha * (reward - value);
}

/**
 * Adds γᵏ·r and one visit to the node and, once, to each ancestor at shortest distance k.
 * Without a reward it adds only the visit. Returns how far the node's value moved.
 */
export function backUp(
  graph: StateGraph,
  node: string,
  phase: PhaseNumber,
  reward: number | undefined,
  { alpha, gamma }: { alpha: number; gamma: number },
): number {
  const before = graph.tally(node, phase).value;
  const after = reward === undefined ? before : updatedValue(before, reward, alpha);
  for (const [id, distance] of graph.lineage(node)) {
    const { value, total, visits } = graph.tally(id, phase);
    graph.setTally(id, phase, {
      value: id === node ? after : value,
      total: total + gamma ** distance * (reward ?? 0),
      visits: visits + 1,
    });
  }
  return Math.abs(after - before);
}
