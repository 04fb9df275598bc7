import type { SearchResult } from "../../challenges/outcome.js";
import type { State, StateLabels } from "../../concepts/state.js";
import type { Random } from "../../support/random.js";
import type { TaskItem } from "../../tasks/task.js";
import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseNumber, PhaseStopReason } from "../../trees/tree.js";
import type { Settings } from "../settings/settings.js";
import type { ItemPool } from "./item-pool.js";

/** Yields its phases in turn. Each is asked for only after every outcome before it was applied. */
export type Search = (context: SearchContext) => Iterable<SearchPhase>;

export interface SearchContext {
  /** Empty at first. */
  readonly graph: StateGraph;
  readonly concepts: readonly string[];
  /** The task's fixed list, if it has one. */
  readonly items?: readonly TaskItem[];
  /** Those of the items that have not been posed yet. */
  readonly itemPool?: ItemPool;
  readonly budget: number;
  readonly settings: Pick<Settings, "mcts" | "guided" | "rewards">;
  /** For draws that belong to no evaluation. */
  readonly random: Random;
}

/** What to evaluate next. It is plain data, so that it can be journalled and replayed. */
export interface Selection {
  readonly state: StateLabels;
  /** The id of the item to pose, for a task with a fixed list. */
  readonly item?: string;
  /** The state that the rule asked for, where the list could only offer one near it. */
  readonly wanted?: State;
}

/** Choosing is kept apart from opening, so that a resume can open what an earlier rule chose. */
export interface SearchPhase {
  readonly number: PhaseNumber;
  /** Returns the reason if the phase should end now. */
  stopReason(): PhaseStopReason | undefined;
  /** Applies the selection rule, and changes nothing. Returns undefined if nothing is left to pose. */
  select(random: Random): Selection | undefined;
  /** Puts a selection into the graph, and counts it against the budget. */
  open(selection: Selection): OpenEvaluation;
}

export interface OpenEvaluation {
  readonly node: string;
  /** Backs the result up. It is called once, in the order of selection. */
  apply(result: SearchResult, random: Random): void;
}
