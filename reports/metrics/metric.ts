/** Every metric is a list of cells, so that pooling, tables and the page treat all of them alike. */

import type { Interval } from "../../stats/intervals.js";
import type { TreeNode } from "../../trees/tree.js";
import type { LabelledEvaluation } from "../score/evidence.js";

export type Dimension = "concept" | "pair" | "difficulty" | "band" | "depth" | "phase" | "label";

export interface MetricValue {
  /** Null where there is nothing to measure. Over several runs, the mean of those that have one. */
  readonly value: number | null;
  /** What it rests on: outcomes, or nodes. Summed over runs. */
  readonly count: number;
  /** The 95% t interval, where two runs or more have a value. */
  readonly interval?: Interval;
  readonly marks?: readonly string[];
}

/** `at` has one name for each of the metric's dimensions. */
export interface MetricCell extends MetricValue {
  readonly at: readonly string[];
}

/** One run, or one phase of it. */
export interface RunSlice {
  readonly concepts: readonly string[];
  /** Those created in the phase. */
  readonly nodes: readonly TreeNode[];
  readonly allNodes: readonly TreeNode[];
  readonly evaluations: readonly LabelledEvaluation[];
  /** The `passed` and `failed` ones. */
  readonly scored: readonly LabelledEvaluation[];
}

export interface MetricHeading {
  readonly title: string;
  /** A `tally` counts things, so a run that lacks its cell has 0 there. */
  readonly unit: "rate" | "number" | "tally";
  readonly by: readonly Dimension[];
}

export interface Metric extends MetricHeading {
  cells(slice: RunSlice): MetricCell[];
  /** Marks cells once the runs are pooled. */
  mark?(cells: readonly MetricCell[], slices: readonly RunSlice[]): MetricCell[];
}

export interface ComputedMetric extends MetricHeading {
  readonly cells: readonly MetricCell[];
}
