import { basename } from "node:path";
import { importPrismBench } from "../../engine/import.js";
import { command } from "../../reports/command.js";
import { counted, verdictCounts } from "../../reports/format.js";
import { summarizeRun } from "../../trees/run-summary.js";
import { type JsonFlag, printResult, warn } from "../output.js";

interface Flags extends JsonFlag {
  readonly out: string;
  readonly model?: string;
  readonly encoding?: string;
}

export async function importTree(file: string, flags: Flags): Promise<void> {
  const model = flags.model ?? basename(file).replace(/(?:[-_.]tree)?\.json(?:\.gz)?$/i, "");
  const run = await importPrismBench(file, model, flags.out, { encoding: flags.encoding, warn });
  const summary = summarizeRun(run);
  const nodes = run.tree.nodes.length;
  printResult(
    flags,
    { ...summary, nodes, challenges: summary.evaluations },
    () =>
      `Imported ${counted(nodes, "node")} and ${counted(summary.evaluations, "challenge")} (${verdictCounts(summary.verdicts)}).\n` +
      `Next: ${command("inspect", run.dir)}`,
  );
}
