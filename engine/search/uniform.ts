import { DIFFICULTIES } from "../../concepts/difficulty.js";
import { pick, pickWeighted, type Random, shuffled } from "../../concepts/random.js";
import { makeState, type State } from "../../concepts/state.js";
import { backUp } from "./backup.js";
import { plant, reachFromRoots } from "./expansion.js";
import { phaseReward } from "./rewards.js";
import type { Ground, Phase } from "./search.js";
import { Stock } from "./stock.js";

/** The baseline: one phase, in which every state is as likely as any other. */
export function* uniform(ground: Ground): Iterable<Phase> {
  const { graph, concepts, items, budget, settings } = ground;
  const stock = items && new Stock(items);
  plant(graph, concepts, 0, ground.random);
  let spent = 0;
  yield {
    number: 1,
    select(random) {
      if (spent++ >= budget) return { stop: "budget" };
      const offered = stock?.states();
      if (offered?.length === 0) return { stop: "complete" };
      const state = offered
        ? pick(random, offered)
        : drawState(concepts, settings.mcts.maxConcepts, random);
      const node = reachFromRoots(graph, state, 1);
      return {
        node,
        item: stock?.takeNear(state, random)?.item,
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
  return makeState(shuffled(random, concepts).slice(0, size), pick(random, DIFFICULTIES));
}

function choose(n: number, k: number): number {
  return k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k;
}
