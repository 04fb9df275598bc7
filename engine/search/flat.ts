import { backUp } from "./backup.js";
import { phaseReward } from "./rewards.js";
import type { Ground, Phase } from "./search.js";

/** Each item of the list once, in order, grouped by state. */
export function* flat({ graph, items = [], budget, settings }: Ground): Iterable<Phase> {
  let spent = 0;
  yield {
    number: 1,
    select() {
      const item = items[spent];
      if (item === undefined) return { stop: "complete" };
      if (spent++ >= budget) return { stop: "budget" };
      const node = graph.reach(item, 1);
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
