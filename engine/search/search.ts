import type { SearchResult } from "../../challenges/outcome.js";
import type { Random } from "../../support/random.js";
import type { TaskItem } from "../../tasks/task.js";
import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseNumber, PhaseStopReason } from "../../trees/tree.js";
import type { Settings } from "../settings/settings.js";

/** Yields its phases in turn. Each is asked for only after every outcome before it was applied. */
export type Search = (context: SearchContext) => Iterable<SearchPhase>;

export interface SearchContext {
  /** Empty at first. */
  readonly graph: StateGraph;
  readonly concepts: readonly string[];
  /** The task's fixed list, if it has one. */
  readonly items?: readonly TaskItem[];
  readonly budget: number;
  readonly settings: Pick<Settings, "mcts" | "guided" | "rewards">;
  /** For draws that belong to no evaluation. */
  readonly random: Random;
}

export interface SearchPhase {
  readonly number: PhaseNumber;
  /** Opens one more evaluation, or ends the phase. */
  select(random: Random): OpenEvaluation | { readonly stop: PhaseStopReason };
}

export interface OpenEvaluation {
  readonly node: string;
  readonly item?: string;
  /** Called once, in the order of selection. */
  apply(result: SearchResult, random: Random): void;
}
