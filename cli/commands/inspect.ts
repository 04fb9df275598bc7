import { InputError } from "../../support/errors.js";
import { formatCommand } from "../../reports/format.js";
import { renderNode, viewNode } from "../../reports/node-view.js";
import { openRunLeniently } from "../../reports/open-run.js";
import { renderTree, viewTree } from "../../reports/tree-view.js";
import { findRun } from "../../trees/find-runs.js";
import { type JsonFlag, printResult, printWarning } from "../output.js";

interface InspectFlags extends JsonFlag {
  readonly node?: string;
  readonly evaluation?: string;
  readonly prompts?: boolean;
}

export async function inspectCommand(path: string | undefined, flags: InspectFlags): Promise<void> {
  const detail = (["prompts", "evaluation"] as const).find((name) => flags[name] !== undefined);
  if (detail && flags.node === undefined) throw new InputError(`--${detail} needs --node ID.`);
  const run = await openRunLeniently(await findRun(path), printWarning);
  if (flags.node === undefined) {
    const next = `Next: ${formatCommand("inspect", run.dir, "--node ID")}`;
    printResult(flags, viewTree(run), () => `${renderTree(run)}\n\n${next}`);
    return;
  }
  const view = await viewNode(run, flags.node, {
    evaluation: flags.evaluation,
    warn: printWarning,
  });
  try {
    printResult(flags, view, () => renderNode(view, flags.prompts ?? false));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `${flags.node} holds too much text to show at once. Narrow it with --evaluation N, or use --json.`,
    );
  }
}
