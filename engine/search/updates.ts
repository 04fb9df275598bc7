/** How an outcome updates the values in the graph, and when they count as converged. */

import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseNumber } from "../../trees/tree.js";
import { phaseReward } from "./rewards.js";
import type { OpenEvaluation, SearchContext } from "./search.js";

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
  const before = graph.stats(node, phase).value;
  const after = reward === undefined ? before : updatedValue(before, reward, alpha);
  for (const [id, distance] of graph.ancestry(node)) {
    const { value, total, visits } = graph.stats(id, phase);
    graph.setStats(id, phase, {
      value: id === node ? after : value,
      total: total + gamma ** distance * (reward ?? 0),
      visits: visits + 1,
    });
  }
  return Math.abs(after - before);
}

/**
 * The paper's backup (Eqs. 2 and 3): each ancestor's value itself grows by γᵏ·r. UCB1 divides that
 * value by the visits (Eq. 7), so it is kept as the `total` too. Returns how far the node's moved.
 */
export const backUpIntoValues: typeof backUp = (graph, node, phase, reward, parameters) => {
  const change = backUp(graph, node, phase, reward, parameters);
  for (const [id, distance] of graph.ancestry(node)) {
    const stats = graph.stats(id, phase);
    const value = stats.value + (id === node ? 0 : parameters.gamma ** distance * (reward ?? 0));
    graph.setStats(id, phase, { ...stats, value, total: value });
  }
  return change;
};

/**
 * Counts consecutive re-evaluations that moved a value by less than Δ. A first evaluation resets
 * the count: otherwise five early failures, each from 0 to 0, would end the search.
 */
export function convergenceStreak(
  streak: number,
  isFirst: boolean,
  change: number,
  delta: number,
): number {
  return !isFirst && change < delta ? streak + 1 : 0;
}

/** Opens an evaluation whose result is backed up but does not expand the node. */
export function openWithoutExpansion(
  { graph, settings }: SearchContext,
  node: string,
  phase: PhaseNumber,
): OpenEvaluation {
  return {
    node,
    apply(result) {
      const reward = phaseReward(phase, result, graph.node(node), settings.rewards);
      backUp(graph, node, phase, reward, settings.mcts);
    },
  };
}
