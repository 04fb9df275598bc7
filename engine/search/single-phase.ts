/** The two searches that have one phase and learn nothing from outcomes. */

import { DIFFICULTIES, makeState, type State } from "../../concepts/state.js";
import { pickRandom, pickWeighted, type Random, shuffled } from "../../support/random.js";
import { attachToRoots, createRoots } from "./expansion.js";
import type { SearchContext, SearchPhase } from "./search.js";
import { openWithoutExpansion } from "./updates.js";

/** Evaluates each item of the list once, in order. Items with the same state share a node. */
export function* flatSearch(context: SearchContext): Iterable<SearchPhase> {
  const { graph, items = [], extendedBudget: budget = context.budget } = context;
  let spent = 0;
  yield {
    number: 1,
    stopReason: () => (spent >= budget && spent < items.length ? "budget" : undefined),
    select() {
      const item = items[spent];
      return item && { state: item, item: item.id };
    },
    open({ state }) {
      spent += 1;
      return openWithoutExpansion(context, graph.ensureNode(state, 1), 1);
    },
  };
}

/** The baseline: one phase, in which every state is as likely as any other. */
export function* uniformSearch(context: SearchContext): Iterable<SearchPhase> {
  const { graph, concepts, itemPool, settings, extendedBudget: budget = context.budget } = context;
  createRoots(graph, concepts, 0, context.random);
  let spent = 0;
  yield {
    number: 1,
    stopReason: () => (spent >= budget ? "budget" : undefined),
    select(random) {
      if (!itemPool) return { state: drawState(concepts, settings.mcts.maxConcepts, random) };
      const available = itemPool.states();
      return available.length > 0
        ? itemPool.drawNear(pickRandom(random, available), random)
        : undefined;
    },
    open({ state }) {
      spent += 1;
      return openWithoutExpansion(context, attachToRoots(graph, state as State, 1), 1);
    },
  };
}

/** Draws a uniformly random state, by weighting each size by its number of concept sets. */
function drawState(concepts: readonly string[], maxConcepts: number, random: Random): State {
  const sizes = Array.from({ length: Math.min(maxConcepts, concepts.length) }, (_, i) => i + 1);
  const size = pickWeighted(random, sizes, (k) => binomial(concepts.length, k));
  return makeState(shuffled(random, concepts).slice(0, size), pickRandom(random, DIFFICULTIES));
}

function binomial(n: number, k: number): number {
  return k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k;
}
