/** On resume, repeats the journalled selections. A new run has none, and only uses its rule. */

import { stateKey } from "../../concepts/state.js";
import { randomStream } from "../../support/random.js";
import type { SavedSelection } from "../../trees/journal.js";
import type { PhaseStopReason } from "../../trees/tree.js";
import type { ItemPool } from "./item-pool.js";
import type { SearchPhase, Selection } from "./search.js";

/** The journalled selections, each with its evaluation's number, in order. */
type NumberedSelections = readonly (readonly [number, SavedSelection])[];

/** Returns the id that each state's node had, so that the rebuilt graph uses the same ids. */
export function savedNodeIds(saved: NumberedSelections): Map<string, string> {
  // Phase 3 adds variations of a node, whose ids are the node's id followed by `.<number>`.
  return new Map(saved.map(([, { state, node }]) => [stateKey(state), node.replace(/\.\d+$/, "")]));
}

/** Returns a function that gives an evaluation's selection, or the reason that the phase is over. */
export function createSelector(
  seed: number,
  saved: NumberedSelections,
  itemPool: ItemPool | undefined,
): (phase: SearchPhase, number: number) => Selection | PhaseStopReason {
  const remaining = [...saved];
  const savedItems = new Set(saved.flatMap(([, { item }]) => item ?? []));
  return (phase, number) => {
    while ((remaining[0]?.[0] ?? Infinity) < number) remaining.shift();
    const [nextNumber, next] = remaining[0] ?? [];
    // A phase cannot end while the journal still has selections for it.
    const mustContinue = next?.phase === phase.number;
    const stop = mustContinue ? undefined : phase.stopReason();
    if (stop) return stop;

    const select = (): Selection | undefined => phase.select(randomStream(seed, "select", number));
    let fresh = select();
    if (next !== undefined && nextNumber === number) {
      if (!mustContinue) return fresh ? "budget" : "complete";
      // If the rule agrees with the journal, use its selection, which has fields that are not saved.
      return fresh && fresh.item === next.item && stateKey(fresh.state) === stateKey(next.state)
        ? fresh
        : next;
    }
    // Leave a bank's items to the later evaluations that the journal gives them to.
    while (itemPool && fresh && savedItems.delete(fresh.item ?? "")) {
      itemPool.remove(fresh);
      fresh = select();
    }
    return fresh ?? (mustContinue && !itemPool ? next : "complete");
  };
}
