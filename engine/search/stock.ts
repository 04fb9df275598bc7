import { pick, type Random, randomInteger } from "../../concepts/random.js";
import { distanceBetween, type State, stateKey, stateOf } from "../../concepts/state.js";
import type { Item } from "../../tasks/task.js";

/** The items of a fixed list that a tree search has not yet posed, by state. */
export class Stock {
  private readonly shelves = new Map<string, { state: State; ids: string[] }>();

  constructor(items: readonly Item[]) {
    for (const item of items) {
      const state = stateOf(item);
      if (state === undefined) continue;
      const shelf = this.shelves.get(stateKey(state)) ?? { state, ids: [] };
      this.shelves.set(stateKey(state), shelf);
      shelf.ids.push(item.id);
    }
  }

  countAt(state: State): number {
    return this.shelves.get(stateKey(state))?.ids.length ?? 0;
  }

  /** The states that have an item left. */
  states(): State[] {
    return [...this.shelves.values()].flatMap(({ state, ids }) => (ids.length > 0 ? state : []));
  }

  /** Takes an item at the state, or else at the nearest state that has one left. */
  takeNear(wanted: State, random: Random): { state: State; item: string } | undefined {
    const stocked = [...this.shelves.values()].filter(({ ids }) => ids.length > 0);
    if (stocked.length === 0) return undefined;
    const distances = stocked.map(({ state }) => distanceBetween(state, wanted));
    const least = distances.reduce((a, b) => Math.min(a, b));
    const { state, ids } = pick(
      random,
      stocked.filter((_, i) => distances[i] === least),
    );
    const [item = ""] = ids.splice(randomInteger(random, 0, ids.length - 1), 1);
    return { state, item };
  }
}
