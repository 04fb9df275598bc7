import {
  type State,
  stateDistance,
  stateKey,
  type StateLabels,
  toCompleteState,
} from "../../concepts/state.js";
import { getOrCreate } from "../../support/collections.js";
import { pickRandom, type Random } from "../../support/random.js";
import type { TaskItem } from "../../tasks/task.js";

/** The items of a fixed list that a tree search has not used yet, grouped by state. */
export class ItemPool {
  private readonly groups = new Map<string, { state: State; ids: string[] }>();

  constructor(items: readonly TaskItem[]) {
    for (const item of items) {
      const state = toCompleteState(item);
      if (state === undefined) continue;
      getOrCreate(this.groups, stateKey(state), () => ({ state, ids: [] })).ids.push(item.id);
    }
  }

  countAt(state: State): number {
    return this.groups.get(stateKey(state))?.ids.length ?? 0;
  }

  /** Returns the states that have an item left. */
  states(): State[] {
    return [...this.groups.values()].flatMap(({ state, ids }) => (ids.length > 0 ? state : []));
  }

  /** Draws an item at the state, or else at the nearest state that has one left. */
  drawNear(wanted: State, random: Random): { state: State; item: string } | undefined {
    const nonEmpty = [...this.groups.values()].filter(({ ids }) => ids.length > 0);
    if (nonEmpty.length === 0) return undefined;
    const distances = nonEmpty.map(({ state }) => stateDistance(state, wanted));
    const nearest = distances.reduce((a, b) => Math.min(a, b));
    const { state, ids } = pickRandom(
      random,
      nonEmpty.filter((_, i) => distances[i] === nearest),
    );
    return { state, item: pickRandom(random, ids) };
  }

  remove({ state, item }: { state: StateLabels; item?: string }): void {
    const group = this.groups.get(stateKey(state));
    if (group) group.ids = group.ids.filter((id) => id !== item);
  }
}
