import { basename, resolve } from "node:path";
import { InputError } from "../support/errors.js";
import { outcomeSummarySchema } from "../challenges/outcome.js";
import { FORMAT_VERSION, type Manifest, NO_RUN_DETAILS } from "./manifest.js";
import { readJournal } from "./journal.js";
import { DamagedFileError, readManifest, readTree, type SavedRun } from "./saved-run.js";
import type { Evaluation, Tree, TreeNode } from "./tree.js";

/**
 * Reads a possibly damaged run for display. A damaged tree or manifest is rebuilt from the journal,
 * as far as possible.
 */
export async function readDamagedRun(
  dir: string,
  warn: (message: string) => void,
): Promise<SavedRun> {
  const ignoreDamage = (error: unknown): undefined => {
    if (!(error instanceof DamagedFileError)) throw error;
    return undefined;
  };
  let manifest = await readManifest(dir).catch(ignoreDamage);
  let tree = await readTree(dir).catch(ignoreDamage);
  if (tree === undefined) {
    tree = await treeFromJournal(dir, warn);
    warn(
      `The tree of ${dir} is damaged. Its ${tree.evaluations.length} outcomes are read from the ` +
        'journal, without the links between nodes. "faultline resume" rebuilds it.',
    );
  }
  if (manifest === undefined) {
    if (tree.nodes.length === 0) throw new InputError(`Nothing in ${dir} can be read.`);
    manifest = await placeholderManifest(dir, tree);
    warn(`The manifest of ${dir} is damaged, so its model, settings and cost are not known.`);
  }
  return { dir, manifest, tree };
}

async function treeFromJournal(dir: string, warn: (message: string) => void): Promise<Tree> {
  const nodes = new Map<string, TreeNode>();
  const evaluations: Evaluation[] = [];
  for await (const entry of readJournal(dir, { warn })) {
    if (entry.type !== "outcome") continue;
    const { evaluation: number, node: id, outcome, phase = 1 } = entry;
    const { concepts = [], difficulty = null } = entry.state ?? outcome.posed ?? {};
    if (!nodes.has(id))
      nodes.set(id, { id, concepts, difficulty, phase, depth: 0, parents: [], byPhase: {} });
    evaluations.push({ number, node: id, phase, ...outcomeSummarySchema.parse(outcome) });
  }
  evaluations.sort((a, b) => a.number - b.number);
  return { nodes: [...nodes.values()], evaluations, phases: [] };
}

/** Builds a manifest whose protocol matches no other run's, so that it is never ranked with one. */
async function placeholderManifest(dir: string, tree: Tree): Promise<Manifest> {
  let simulated = false;
  for await (const entry of readJournal(dir))
    simulated ||= entry.type === "call" && entry.model.startsWith("sim:");
  const unknown = `unknown (${dir})`;
  return {
    formatVersion: FORMAT_VERSION,
    faultlineVersion: "",
    batch: dir,
    createdAt: "",
    status: "stopped",
    model: `the model of ${basename(resolve(dir))}`,
    simulated,
    budget: tree.evaluations.length,
    protocol: {
      task: "unknown",
      strategy: "unknown",
      attempts: tree.evaluations[0]?.attemptsAllowed ?? 1,
      // Without the settings, only a plain pass rate can be reported reliably.
      flat: true,
      concepts: [...new Set(tree.nodes.flatMap(({ concepts }) => concepts))].sort(),
      challenges: unknown,
      designer: null,
      audit: false,
    },
    ...NO_RUN_DETAILS,
  };
}
