import type { State } from "../../concepts/state.js";
import { backUp } from "./updates.js";
import { attachToRoots } from "./expansion.js";
import { phaseReward } from "./rewards.js";
import type { SearchContext, SearchPhase } from "./search.js";
import type { ItemPool } from "./item-pool.js";

/** Phase 3: several new challenges at each of the wanted states, as many as the budget allows. */
export function probingPhase(
  { graph, settings }: SearchContext,
  wanted: readonly State[],
  budget: number,
  itemPool?: ItemPool,
): SearchPhase {
  const { variations } = settings.mcts.phase3;
  const qualified = wanted.filter((state) => (itemPool?.countAt(state) ?? Infinity) >= variations);
  const targets = qualified
    .slice(0, Math.floor(budget / variations))
    .map((state) => ({ state, parent: attachToRoots(graph, state, 3) }));
  const cutShort = targets.length < qualified.length ? "budget" : "complete";
  const stop = qualified.length === 0 ? "none-qualified" : cutShort;

  // Round by round, because a state's next design waits for the title of its last.
  const queue = Array.from({ length: variations }, (_, round) =>
    targets.map((target) => ({ ...target, variation: round + 1 })),
  ).flat();
  return {
    number: 3,
    select(random) {
      const next = queue.shift();
      if (next === undefined) return { stop };
      const node = graph.addVariation(next.parent, next.variation);
      return {
        node,
        item: itemPool?.takeNear(next.state, random)?.item,
        apply(result) {
          const reward = phaseReward(3, result, next.state, settings.rewards);
          backUp(graph, node, 3, reward, settings.mcts);
        },
      };
    },
  };
}
