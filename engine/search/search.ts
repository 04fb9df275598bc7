import type { SearchResult } from "../../challenges/outcome.js";
import type { State, StateLabels } from "../../concepts/state.js";
import type { Random } from "../../support/random.js";
import type { TaskItem } from "../../tasks/task.js";
import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseNumber, PhaseStopReason } from "../../trees/tree.js";
import type { Settings } from "../settings/settings.js";
import type { ItemPool } from "./item-pool.js";
import { LevelBalance } from "./level-balance.js";

/** Yields a search's phases. The next is requested only after all earlier outcomes are applied. */
export type Search = (context: SearchContext) => Iterable<SearchPhase>;

export interface SearchContext {
  /** Empty at first. */
  readonly graph: StateGraph;
  readonly concepts: readonly string[];
  /** The task's fixed list, if it has one. */
  readonly items?: readonly TaskItem[];
  /** The items that have not been used yet. */
  readonly itemPool?: ItemPool;
  /** The budget that the run began with, which the phases share. */
  readonly budget: number;
  /** The whole budget, if a resume has raised it. The rest is spent after the usual phases. */
  readonly extendedBudget?: number;
  /** What the search has opened and learned so far. */
  readonly progress: SearchProgress;
  readonly settings: Pick<Settings, "mcts" | "guided" | "rewards">;
  /** The random source for choices that belong to no single evaluation. */
  readonly random: Random;
}

export interface SearchProgress {
  readonly levels: LevelBalance;
  /** The outcomes that have been applied, in order. */
  readonly history: readonly { readonly node: string; readonly result: SearchResult }[];
}

/** What to evaluate next. It is plain data, so that it can be journalled and replayed. */
export interface Selection {
  readonly state: StateLabels;
  /** The id of the item to evaluate, for a task with a fixed list. */
  readonly item?: string;
  /** The state that the selection rule asked for. A fixed list may only have a nearby one. */
  readonly wanted?: State;
}

/** One phase of a search. `select` and `open` are separate so a resume can open saved choices. */
export interface SearchPhase {
  readonly number: PhaseNumber;
  /** Returns the reason if the phase should end now. */
  stopReason(): PhaseStopReason | undefined;
  /** Applies the selection rule without side effects. Returns undefined if nothing is left. */
  select(random: Random): Selection | undefined;
  /** Puts a selection into the graph, and counts it against the budget. */
  open(selection: Selection): OpenEvaluation;
}

export interface OpenEvaluation {
  readonly node: string;
  /** Backs up the result through the graph. Called once, in selection order. */
  apply(result: SearchResult, random: Random): void;
}
