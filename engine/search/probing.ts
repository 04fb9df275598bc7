import { type State, stateKey } from "../../concepts/state.js";
import { range } from "../../support/collections.js";
import { attachToRoots } from "./expansion.js";
import type { SearchContext, SearchPhase } from "./search.js";
import { openWithoutExpansion } from "./updates.js";

/** Phase 3: several new challenges at each of the wanted states, as many as the budget allows. */
export function probingPhase(
  context: SearchContext,
  wanted: readonly State[],
  budget: number,
): SearchPhase {
  const { graph, settings, itemPool } = context;
  const { variations } = settings.mcts.phase3;
  const qualified = wanted.filter((state) => (itemPool?.countAt(state) ?? Infinity) >= variations);
  const targets = qualified.slice(0, Math.floor(budget / variations));
  for (const state of targets) attachToRoots(graph, state, 3);
  const endReason = targets.length < qualified.length ? "budget" : "complete";
  const stop = qualified.length === 0 ? "none-qualified" : endReason;

  // Use round-robin order, because each design at a state waits for the previous one's title.
  const queue = range(variations).flatMap(() => targets);
  let spent = 0;

  return {
    number: 3,
    stopReason: () => (queue.length === 0 || spent >= budget ? stop : undefined),
    select(random) {
      const [state] = queue;
      return state && itemPool ? itemPool.drawNear(state, random) : state && { state };
    },
    open({ state }) {
      const index = queue.findIndex((each) => stateKey(each) === stateKey(state));
      if (index >= 0) queue.splice(index, 1);
      spent += 1;
      const node = graph.addVariation(attachToRoots(graph, state as State, 3));
      return openWithoutExpansion(context, node, 3);
    },
  };
}
