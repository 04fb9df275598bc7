/** Every metric is a list of cells, so that pooling, tables and the viewer handle all alike. */

import type { Interval } from "../../stats/intervals.js";
import type { TreeNode } from "../../trees/tree.js";
import type { LabelledEvaluation } from "../score/evidence.js";

export type Dimension =
  "concept" | "pair" | "difficulty" | "band" | "depth" | "phase" | "label" | "rating";

export interface MetricValue {
  /** Null if there is nothing to measure. Over several runs, the mean of their non-null values. */
  readonly value: number | null;
  /** The number of outcomes or nodes measured, summed over runs. */
  readonly count: number;
  /** The 95% t interval, present if at least two runs have a value. */
  readonly interval?: Interval;
  readonly marks?: readonly string[];
}

/** One value of a metric. `at` holds its coordinates: one name for each dimension. */
export interface MetricCell extends MetricValue {
  readonly at: readonly string[];
}

/** The data of one run, or of one phase of a run. */
export interface RunSlice {
  readonly concepts: readonly string[];
  /** The nodes created in the phase. */
  readonly nodes: readonly TreeNode[];
  readonly allNodes: readonly TreeNode[];
  readonly evaluations: readonly LabelledEvaluation[];
  /** The evaluations whose verdict is `passed` or `failed`. */
  readonly scored: readonly LabelledEvaluation[];
  /** The same, of every phase. */
  readonly allScored: readonly LabelledEvaluation[];
}

export interface MetricHeading {
  readonly title: string;
  /** A `tally` is a count, so a cell that is missing from a run counts as 0. */
  readonly unit: "rate" | "number" | "tally";
  readonly by: readonly Dimension[];
}

export interface Metric extends MetricHeading {
  cells(slice: RunSlice): MetricCell[];
  /** Returns whether a cell that the run lacks counts as 0 when runs are pooled, as in a tally. */
  isAbsentZero?(slice: RunSlice): boolean;
  /** Adds `marks` to the cells after the runs are pooled. */
  mark?(cells: readonly MetricCell[], slices: readonly RunSlice[]): MetricCell[];
}

export interface ComputedMetric extends MetricHeading {
  readonly cells: readonly MetricCell[];
}
