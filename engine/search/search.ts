import type { Result } from "../../concepts/outcome.js";
import type { Random } from "../../concepts/random.js";
import type { Item } from "../../tasks/task.js";
import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseNumber, PhaseStop } from "../../trees/tree.js";
import type { Settings } from "../settings/settings.js";

/** Yields its phases in turn. Each is asked for only after every outcome before it was applied. */
export type Search = (ground: Ground) => Iterable<Phase>;

export interface Ground {
  /** Empty at first. */
  readonly graph: StateGraph;
  readonly concepts: readonly string[];
  /** The task's fixed list, if it has one. */
  readonly items?: readonly Item[];
  readonly budget: number;
  readonly settings: Pick<Settings, "mcts" | "guided" | "rewards">;
  /** For draws that belong to no evaluation. */
  readonly random: Random;
}

export interface Phase {
  readonly number: PhaseNumber;
  /** Opens one more evaluation, or ends the phase. */
  select(random: Random): Selection | { readonly stop: PhaseStop };
}

export interface Selection {
  readonly node: string;
  readonly item?: string;
  /** Called once, in the order of selection. */
  apply(result: Result, random: Random): void;
}
