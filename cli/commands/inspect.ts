import { InputError } from "../../concepts/input-error.js";
import { command } from "../../reports/command.js";
import { renderNode, viewNode } from "../../reports/node-view.js";
import { openAnyRun } from "../../reports/open-run.js";
import { renderTree, viewTree } from "../../reports/tree-view.js";
import { findRun } from "../../trees/find-runs.js";
import { type JsonFlag, printResult, warn } from "../output.js";

interface Flags extends JsonFlag {
  readonly node?: string;
  readonly evaluation?: string;
  readonly prompts?: boolean;
}

export async function inspect(path: string | undefined, flags: Flags): Promise<void> {
  const detail = (["prompts", "evaluation"] as const).find((name) => flags[name] !== undefined);
  if (detail && flags.node === undefined) throw new InputError(`--${detail} needs --node ID.`);
  const run = await openAnyRun(await findRun(path), warn);
  if (flags.node === undefined) {
    const next = `Next: ${command("inspect", run.dir, "--node ID")}`;
    printResult(flags, viewTree(run), () => `${renderTree(run)}\n\n${next}`);
    return;
  }
  const view = await viewNode(run, flags.node, { evaluation: flags.evaluation, warn });
  try {
    printResult(flags, view, () => renderNode(view, flags.prompts ?? false));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `${flags.node} holds too much text to show at once. Narrow it with --evaluation N, or use --json.`,
    );
  }
}
