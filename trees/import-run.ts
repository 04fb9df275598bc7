import { randomUUID } from "node:crypto";
import { outcomeSummarySchema } from "../challenges/outcome.js";
import { JournalWriter } from "./journal.js";
import { FORMAT_VERSION, type Manifest, NO_RUN_DETAILS, VERSION } from "./manifest.js";
import type { PrismBenchNode } from "./read-prismbench.js";
import type { SavedRun } from "./saved-run.js";
import type { Tree } from "./tree.js";
import { createRun } from "./write-run.js";

/** Saves a published tree as a run. Evaluations are sorted by phase, as their order is unknown. */
export async function saveImportedRun(
  published: readonly PrismBenchNode[],
  model: string,
  dir: string,
): Promise<SavedRun> {
  const finished = published
    .toSorted((a, b) => a.node.phase - b.node.phase)
    .flatMap(({ node, outcomes }) => outcomes.map((outcome) => ({ node, outcome })));
  const tree: Tree = {
    nodes: published.map(({ node }) => node),
    evaluations: finished.map(({ node, outcome }, i) => ({
      number: i + 1,
      node: node.id,
      phase: node.phase,
      ...outcomeSummarySchema.parse(outcome),
    })),
    phases: ([1, 2, 3] as const).map((phase) => ({
      phase,
      evaluations: finished.filter(({ node }) => node.phase === phase).length,
      stop: null,
    })),
  };
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    faultlineVersion: VERSION,
    batch: randomUUID(),
    createdAt: new Date().toISOString(),
    status: "done",
    model,
    simulated: false,
    budget: finished.length,
    protocol: {
      task: "coding",
      strategy: "prismbench",
      attempts: finished[0]?.outcome.attemptsAllowed ?? 1,
      flat: false,
      concepts: [...new Set(tree.nodes.flatMap(({ concepts }) => concepts))].sort(),
      challenges: "imported",
      designer: null,
      audit: false,
    },
    ...NO_RUN_DETAILS,
  };

  await createRun(dir, manifest, tree);
  const journal = new JournalWriter(dir);
  try {
    for (const [i, { node, outcome }] of finished.entries()) {
      const { concepts, difficulty } = node;
      const posed = outcome.posed && { ...outcome.posed, concepts, difficulty };
      journal.append({
        evaluation: i + 1,
        type: "outcome",
        node: node.id,
        phase: node.phase,
        state: { concepts, difficulty },
        key: "",
        outcome: { ...outcome, posed },
      });
    }
  } finally {
    journal.close();
  }
  return { dir, manifest, tree };
}
