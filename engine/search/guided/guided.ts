import type { State } from "../../../concepts/state.js";
import { attachToRoots, stateAt } from "../expansion.js";
import { TreePhaseRunner } from "../exploration.js";
import { probingPhase } from "../probing.js";
import type { SearchContext, SearchPhase } from "../search.js";
import { openWithoutExpansion } from "../updates.js";
import { GuidedSelector } from "./guide.js";

/** Runs a short phase 1, then the most informative states, then probes of likely weaknesses. */
export function* guidedSearch(context: SearchContext): Iterable<SearchPhase> {
  const { graph, concepts, budget, settings, random, itemPool } = context;
  const { maxConcepts, phase1, phase3 } = settings.mcts;
  const exploration = new TreePhaseRunner(context);
  yield exploration.phase(1, phase1, Math.round(budget * settings.guided.phase1Share));
  exploration.rescore();

  const guide = new GuidedSelector(concepts, maxConcepts);
  for (const { node, result } of exploration.history) guide.record(stateAt(graph, node), result);
  let { spent } = exploration;
  const probes = Math.floor((budget * settings.guided.phase3Share) / phase3.variations);
  const limit = budget - probes * phase3.variations;
  yield {
    number: 2,
    stopReason: () => (spent >= limit ? "budget" : undefined),
    select(rng) {
      const state = guide.choose(rng, itemPool?.states());
      return state && itemPool ? itemPool.drawNear(state, rng) : state && { state };
    },
    open(selection) {
      const state = selection.state as State;
      spent += 1;
      guide.markPending(state);
      const evaluation = openWithoutExpansion(context, attachToRoots(graph, state, 2), 2);
      return {
        node: evaluation.node,
        apply(result, rng) {
          guide.record(state, result);
          evaluation.apply(result, rng);
        },
      };
    },
  };

  yield probingPhase(context, guide.candidateStates(random), budget - spent);
}
