import { formatCommand } from "../../reports/format.js";
import { renderNode, viewNode } from "../../reports/node-view.js";
import { openRunLeniently } from "../../reports/open-run.js";
import { renderTree, viewTree } from "../../reports/tree-view.js";
import { InputError } from "../../support/errors.js";
import { findRun } from "../../trees/find-runs.js";
import type { SavedRun } from "../../trees/saved-run.js";
import { type JsonFlag, printResult, printWarning } from "../output.js";

interface InspectFlags extends JsonFlag {
  readonly node?: string;
  readonly evaluation?: string;
  readonly prompts?: boolean;
}

export async function inspectCommand(path: string | undefined, flags: InspectFlags): Promise<void> {
  if (flags.prompts && (flags.node ?? flags.evaluation) === undefined)
    throw new InputError("--prompts needs --node ID or --evaluation N.");
  const run = await openRunLeniently(await findRun(path), printWarning);
  const node = flags.node ?? nodeOfEvaluation(run, flags.evaluation);
  if (node === undefined) {
    const next = `Next: ${formatCommand("inspect", run.dir, "--node ID")}`;
    printResult(flags, viewTree(run), () => `${renderTree(run)}\n\n${next}`);
    return;
  }
  const view = await viewNode(run, node, {
    evaluation: flags.evaluation,
    warn: printWarning,
  });
  try {
    printResult(flags, view, () => renderNode(view, flags.prompts ?? false));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `${node} holds too much text to show at once. Narrow it with --evaluation N, or use --json.`,
    );
  }
}

function nodeOfEvaluation({ dir, tree }: SavedRun, wanted: string | undefined): string | undefined {
  if (wanted === undefined) return undefined;
  const found = tree.evaluations.find(({ number }) => String(number) === wanted);
  if (found) return found.node;
  throw new InputError(
    `${dir} has no evaluation "${wanted}". It has ${tree.evaluations.length}, numbered from 1.`,
  );
}
