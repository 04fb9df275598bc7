import { isScored } from "../../concepts/outcome.js";
import { backUp } from "./backup.js";
import { stateAt } from "./expansion.js";
import { challengeReward } from "./rewards.js";
import type { Ground, Phase } from "./search.js";
import type { Stock } from "./stock.js";

/** Phase 3: several new challenges at each of the hardest states, as many as the budget allows. */
export function probing({ graph, settings }: Ground, budget: number, stock?: Stock): Phase {
  const { threshold, variations } = settings.mcts.phase3;
  const hardness = (id: string): number => graph.tally(id, 2).value;
  const qualified = graph
    .ids()
    .filter((id) => hardness(id) > threshold)
    .filter((id) => (stock?.countAt(stateAt(graph, id)) ?? Infinity) >= variations)
    .sort((a, b) => hardness(b) - hardness(a));
  const targets = qualified.slice(0, Math.floor(budget / variations));
  const cutShort = targets.length < qualified.length ? "budget" : "complete";
  const stop = qualified.length === 0 ? "none-qualified" : cutShort;

  // Round by round, because a state's next design waits for the title of its last.
  const queue = Array.from({ length: variations }, (_, round) =>
    targets.map((parent) => ({ parent, variation: round + 1 })),
  ).flat();
  return {
    number: 3,
    select(random) {
      const next = queue.shift();
      if (next === undefined) return { stop };
      const node = graph.addVariation(next.parent, next.variation);
      return {
        node,
        item: stock?.takeNear(stateAt(graph, node), random)?.item,
        apply(result) {
          const reward = isScored(result)
            ? challengeReward(result, settings.rewards.challenge)
            : undefined;
          backUp(graph, node, 3, reward, settings.mcts);
        },
      };
    },
  };
}
