/** The shape of tree.json. It has no timestamps or long text, so equal runs give equal files. */

import { z } from "zod";
import { difficultySchema } from "../challenges/challenge.js";
import { outcomeSummarySchema } from "../challenges/outcome.js";

export const phaseNumberSchema = z.literal([1, 2, 3]);
export type PhaseNumber = z.infer<typeof phaseNumberSchema>;

const nodeStatsSchema = z.object({
  /** The TD(0) estimate from the node's own evaluations. */
  value: z.number(),
  /** `total` (the summed reward) and `visits` include the evaluations of descendants. */
  total: z.number(),
  visits: z.int(),
});
export type NodeStats = z.infer<typeof nodeStatsSchema>;

const nodeSchema = z.object({
  id: z.string(),
  concepts: z.array(z.string()),
  difficulty: difficultySchema.nullable(),
  /** The phase that created the node. */
  phase: phaseNumberSchema,
  depth: z.int(),
  parents: z.array(z.string()),
  /** Set on a leaf that represents one more challenge at its parent's state. */
  variation: z.boolean().optional(),
  /** Statistics are kept per phase, because the phases' rewards point in opposite directions. */
  byPhase: z.object({ 1: nodeStatsSchema, 2: nodeStatsSchema, 3: nodeStatsSchema }).partial(),
});
export type TreeNode = z.infer<typeof nodeSchema>;

const evaluationSchema = z.object({
  /** Counts from 1, in the order selected. */
  number: z.int(),
  node: z.string(),
  phase: phaseNumberSchema,
  ...outcomeSummarySchema.shape,
  /** The change in the node's value, if the node had been scored before. */
  valueChange: z.number().optional(),
});
export type Evaluation = z.infer<typeof evaluationSchema>;

const phaseSchema = z.object({
  phase: phaseNumberSchema,
  evaluations: z.int(),
  /** Null while the phase is open, and in an imported run. */
  stop: z.enum(["budget", "converged", "complete", "none-qualified"]).nullable(),
});
export type PhaseRecord = z.infer<typeof phaseSchema>;
export type PhaseStopReason = NonNullable<PhaseRecord["stop"]>;

export const treeSchema = z.object({
  nodes: z.array(nodeSchema),
  evaluations: z.array(evaluationSchema),
  phases: z.array(phaseSchema),
});
export type Tree = z.infer<typeof treeSchema>;

/** Maps each node's id to its children's ids, in node order. A leaf has no entry. */
export function childIdsByParent(nodes: readonly TreeNode[]): Map<string, string[]> {
  const children = new Map<string, string[]>();
  for (const { id, parents } of nodes) {
    for (const parent of parents) children.set(parent, [...(children.get(parent) ?? []), id]);
  }
  return children;
}
