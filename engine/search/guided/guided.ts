import { backUp } from "../updates.js";
import { attachToRoots, stateAt } from "../expansion.js";
import { TreeExploration } from "../exploration.js";
import { probingPhase } from "../probing.js";
import { phaseReward } from "../rewards.js";
import type { SearchContext, SearchPhase } from "../search.js";
import { WeaknessGuide } from "./guide.js";

/** A short phase 1, then the states that tell most about weaknesses, then probes of the suspects. */
export function* guidedSearch(context: SearchContext): Iterable<SearchPhase> {
  const { graph, concepts, budget, settings, random } = context;
  const { maxConcepts, phase1, phase3 } = settings.mcts;
  const exploration = new TreeExploration(context);
  const { itemPool } = exploration;
  yield exploration.phase(1, phase1, Math.round(budget * settings.guided.phase1Share));
  exploration.rescore();

  const guide = new WeaknessGuide(concepts, maxConcepts);
  for (const { node, result } of exploration.history) guide.record(stateAt(graph, node), result);
  let { spent } = exploration;
  const probes = Math.floor((budget * settings.guided.phase3Share) / phase3.variations);
  const limit = budget - probes * phase3.variations;
  yield {
    number: 2,
    select(draw) {
      if (spent >= limit) return { stop: "budget" };
      const state = guide.choose(draw, itemPool?.states());
      if (state === undefined) return { stop: "complete" };
      spent += 1;
      guide.await(state);
      const node = attachToRoots(graph, state, 2);
      return {
        node,
        item: itemPool?.takeNear(state, draw)?.item,
        apply(result) {
          guide.record(state, result);
          backUp(graph, node, 2, phaseReward(2, result, state, settings.rewards), settings.mcts);
        },
      };
    },
  };
  yield probingPhase(context, guide.candidateStates(random), budget - spent, itemPool);
}
