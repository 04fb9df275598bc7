import { type State, stateDistance, stateKey, toCompleteState } from "../../concepts/state.js";
import { pickRandom, type Random, randomInteger } from "../../support/random.js";
import type { TaskItem } from "../../tasks/task.js";

/** The items of a fixed list that a tree search has not yet posed, by state. */
export class ItemPool {
  private readonly groups = new Map<string, { state: State; ids: string[] }>();

  constructor(items: readonly TaskItem[]) {
    for (const item of items) {
      const state = toCompleteState(item);
      if (state === undefined) continue;
      const group = this.groups.get(stateKey(state)) ?? { state, ids: [] };
      this.groups.set(stateKey(state), group);
      group.ids.push(item.id);
    }
  }

  countAt(state: State): number {
    return this.groups.get(stateKey(state))?.ids.length ?? 0;
  }

  /** The states that have an item left. */
  states(): State[] {
    return [...this.groups.values()].flatMap(({ state, ids }) => (ids.length > 0 ? state : []));
  }

  /** Takes an item at the state, or else at the nearest state that has one left. */
  takeNear(wanted: State, random: Random): { state: State; item: string } | undefined {
    const stocked = [...this.groups.values()].filter(({ ids }) => ids.length > 0);
    if (stocked.length === 0) return undefined;
    const distances = stocked.map(({ state }) => stateDistance(state, wanted));
    const least = distances.reduce((a, b) => Math.min(a, b));
    const { state, ids } = pickRandom(
      random,
      stocked.filter((_, i) => distances[i] === least),
    );
    const [item = ""] = ids.splice(randomInteger(random, 0, ids.length - 1), 1);
    return { state, item };
  }
}
