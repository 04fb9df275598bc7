/** Every metric is a list of cells, so that pooling, tables and the page treat all of them alike. */

import type { Interval } from "../../stats/wilson.js";
import type { TreeNode } from "../../trees/tree.js";
import type { Labelled } from "../score/evidence.js";

export type Dimension = "concept" | "pair" | "difficulty" | "band" | "depth" | "phase" | "label";

export interface Figure {
  /** Null where there is nothing to measure. Over several runs, the mean of those that have one. */
  readonly value: number | null;
  /** What it rests on: outcomes, or nodes. Summed over runs. */
  readonly count: number;
  /** The 95% t interval, where two runs or more have a value. */
  readonly interval?: Interval;
  readonly marks?: readonly string[];
}

/** `at` has one name for each of the metric's dimensions. */
export interface Cell extends Figure {
  readonly at: readonly string[];
}

/** One run, or one phase of it. */
export interface Slice {
  readonly concepts: readonly string[];
  /** Those created in the phase. */
  readonly nodes: readonly TreeNode[];
  readonly allNodes: readonly TreeNode[];
  readonly evaluations: readonly Labelled[];
  /** The `passed` and `failed` ones. */
  readonly scored: readonly Labelled[];
}

export interface Heading {
  readonly title: string;
  /** A `tally` counts things, so a run that lacks its cell has 0 there. */
  readonly unit: "rate" | "number" | "tally";
  readonly by: readonly Dimension[];
}

export interface Metric extends Heading {
  cells(slice: Slice): Cell[];
  /** Marks cells once the runs are pooled. */
  mark?(cells: readonly Cell[], slices: readonly Slice[]): Cell[];
}

export interface Measured extends Heading {
  readonly cells: readonly Cell[];
}
