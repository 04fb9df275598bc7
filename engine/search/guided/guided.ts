import { backUp } from "../backup.js";
import { reachFromRoots, stateAt } from "../expansion.js";
import { Exploration } from "../exploration.js";
import { probing } from "../probing.js";
import { phaseReward } from "../rewards.js";
import type { Ground, Phase } from "../search.js";
import { Guide } from "./guide.js";

/** A short phase 1, then the states that tell most about weaknesses, then probes of the suspects. */
export function* guided(ground: Ground): Iterable<Phase> {
  const { graph, concepts, budget, settings, random } = ground;
  const { maxConcepts, phase1, phase3 } = settings.mcts;
  const exploration = new Exploration(ground);
  const { stock } = exploration;
  yield exploration.phase(1, phase1, Math.round(budget * settings.guided.phase1Share));
  exploration.rescore();

  const guide = new Guide(concepts, maxConcepts);
  for (const { node, result } of exploration.history) guide.record(stateAt(graph, node), result);
  let { spent } = exploration;
  const probes = Math.floor((budget * settings.guided.phase3Share) / phase3.variations);
  const limit = budget - probes * phase3.variations;
  yield {
    number: 2,
    select(draw) {
      if (spent >= limit) return { stop: "budget" };
      const state = guide.choose(draw, stock?.states());
      if (state === undefined) return { stop: "complete" };
      spent += 1;
      guide.await(state);
      const node = reachFromRoots(graph, state, 2);
      return {
        node,
        item: stock?.takeNear(state, draw)?.item,
        apply(result) {
          guide.record(state, result);
          backUp(graph, node, 2, phaseReward(2, result, state, settings.rewards), settings.mcts);
        },
      };
    },
  };
  yield probing(ground, guide.suspectStates(random), budget - spent, stock);
}
