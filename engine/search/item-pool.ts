import {
  DIFFICULTIES,
  type Difficulty,
  type State,
  stateDistance,
  stateKey,
  type StateLabels,
  toCompleteState,
} from "../../concepts/state.js";
import { getOrCreate } from "../../support/collections.js";
import { pickRandom, pickWeighted, type Random } from "../../support/random.js";
import type { TaskItem } from "../../tasks/task.js";

/** How much likelier an item is to be drawn, beyond 1, if it has all the wanted concepts. */
const SHARED_CONCEPT_WEIGHT = 3;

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

  /** Returns the difficulties that have an item left, the easiest first. */
  levels(): Difficulty[] {
    const left = new Set(this.states().map(({ difficulty }) => difficulty));
    return DIFFICULTIES.filter((level) => left.has(level));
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

  /**
   * Draws any item of the state's difficulty, favouring those that share its concepts. Always taking
   * the nearest would pick mostly items with few and rare concepts, which misrepresent a bank.
   */
  drawAtLevel(
    { concepts, difficulty }: State,
    random: Random,
  ): { state: State; item: string } | undefined {
    const groups = [...this.groups.values()].filter(
      ({ state, ids }) => ids.length > 0 && state.difficulty === difficulty,
    );
    if (groups.length === 0) return undefined;
    const { state, ids } = pickWeighted(random, groups, (group) => {
      const shared = group.state.concepts.filter((concept) => concepts.includes(concept)).length;
      return group.ids.length * (1 + (SHARED_CONCEPT_WEIGHT * shared) / concepts.length);
    });
    return { state, item: pickRandom(random, ids) };
  }

  remove({ state, item }: { state: StateLabels; item?: string }): void {
    const group = this.groups.get(stateKey(state));
    if (group) group.ids = group.ids.filter((id) => id !== item);
  }
}
