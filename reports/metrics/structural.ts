import { childIdsByParent, type TreeNode } from "../../trees/tree.js";
import type { LabelledEvaluation } from "../score/evidence.js";
import type { Metric, RunSlice } from "./metric.js";
import {
  type Axis,
  CONCEPT_AXIS,
  countItems,
  defineMetric,
  DIFFICULTY_AXIS,
  meanOf,
} from "./tabulate.js";

const DEPTH: Axis<Pick<TreeNode, "depth">> = {
  dimension: "depth",
  namesOf: ({ depth }) => [String(depth)],
  all: ({ allNodes }) =>
    [...new Set(allNodes.map(({ depth }) => depth))].sort((a, b) => a - b).map(String),
};
const PHASE: Axis<TreeNode> = {
  dimension: "phase",
  namesOf: ({ phase }) => [String(phase)],
  all: () => ["1", "2", "3"],
};

const nodes = (slice: RunSlice): readonly TreeNode[] => slice.nodes;

/** Returns the mean number of children per node, as a share of all nodes in the tree. */
function branching(group: readonly TreeNode[], { allNodes }: RunSlice): number {
  const children = childIdsByParent(allNodes);
  return meanOf(({ id }: TreeNode) => (children.get(id)?.length ?? 0) / allNodes.length)(group);
}

/**
 * Returns the scored outcomes at nodes that had already been scored. Imported runs give none, as
 * they did not record the change in value.
 */
function reEvaluations({ scored }: RunSlice): LabelledEvaluation[] {
  return scored.filter(({ valueChange }) => valueChange !== undefined);
}
const meanValueChange = meanOf(({ valueChange = 0 }: LabelledEvaluation) => Math.abs(valueChange));

export const STRUCTURAL_METRICS = {
  nodesByConcept: defineMetric("Nodes by concept", "tally", nodes, [CONCEPT_AXIS], countItems),
  nodesByDifficulty: defineMetric(
    "Nodes by difficulty",
    "tally",
    nodes,
    [DIFFICULTY_AXIS],
    countItems,
  ),
  nodesByDepth: defineMetric("Nodes by depth", "tally", nodes, [DEPTH], countItems),
  growth: defineMetric("Growth by depth and phase", "tally", nodes, [DEPTH, PHASE], countItems),
  branching: defineMetric(
    "Branching: a node's children, of all nodes",
    "rate",
    nodes,
    [DEPTH],
    branching,
  ),
  convergence: defineMetric(
    "Change of value per re-evaluation",
    "number",
    reEvaluations,
    [],
    meanValueChange,
  ),
} satisfies Record<string, Metric>;
