/** The two searches that have one phase and learn nothing from outcomes. */

import { DIFFICULTIES, makeState, type State } from "../../concepts/state.js";
import { pickRandom, pickWeighted, type Random, shuffled } from "../../support/random.js";
import { attachToRoots, createRoots } from "./expansion.js";
import { ItemPool } from "./item-pool.js";
import { phaseReward } from "./rewards.js";
import type { SearchContext, SearchPhase } from "./search.js";
import { backUp } from "./updates.js";

/** Each item of the list once, in order, grouped by state. */
export function* flatSearch({
  graph,
  items = [],
  budget,
  settings,
}: SearchContext): Iterable<SearchPhase> {
  let spent = 0;
  yield {
    number: 1,
    select() {
      const item = items[spent];
      if (item === undefined) return { stop: "complete" };
      if (spent++ >= budget) return { stop: "budget" };
      const node = graph.ensureNode(item, 1);
      return {
        node,
        item: item.id,
        apply(result) {
          backUp(graph, node, 1, phaseReward(1, result, item, settings.rewards), settings.mcts);
        },
      };
    },
  };
}

/** The baseline: one phase, in which every state is as likely as any other. */
export function* uniformSearch(context: SearchContext): Iterable<SearchPhase> {
  const { graph, concepts, items, budget, settings } = context;
  const itemPool = items && new ItemPool(items);
  createRoots(graph, concepts, 0, context.random);
  let spent = 0;
  yield {
    number: 1,
    select(random) {
      if (spent++ >= budget) return { stop: "budget" };
      const offered = itemPool?.states();
      if (offered?.length === 0) return { stop: "complete" };
      const state = offered
        ? pickRandom(random, offered)
        : drawState(concepts, settings.mcts.maxConcepts, random);
      const node = attachToRoots(graph, state, 1);
      return {
        node,
        item: itemPool?.takeNear(state, random)?.item,
        apply(result) {
          backUp(graph, node, 1, phaseReward(1, result, state, settings.rewards), settings.mcts);
        },
      };
    },
  };
}

/** A size is drawn by the number of sets that have it. */
function drawState(concepts: readonly string[], maxConcepts: number, random: Random): State {
  const sizes = Array.from({ length: Math.min(maxConcepts, concepts.length) }, (_, i) => i + 1);
  const size = pickWeighted(random, sizes, (k) => choose(concepts.length, k));
  return makeState(shuffled(random, concepts).slice(0, size), pickRandom(random, DIFFICULTIES));
}

function choose(n: number, k: number): number {
  return k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k;
}
