import { basename } from "node:path";
import { importPrismBench } from "../../engine/import.js";
import { formatCommand, formatCount, formatVerdictCounts } from "../../reports/format.js";
import { summarizeRun } from "../../trees/run-summary.js";
import { type JsonFlag, printResult, printWarning } from "../output.js";

interface ImportFlags extends JsonFlag {
  readonly out: string;
  readonly model?: string;
  readonly encoding?: string;
}

export async function importCommand(file: string, flags: ImportFlags): Promise<void> {
  const model = flags.model ?? basename(file).replace(/(?:[-_.]tree)?\.json(?:\.gz)?$/i, "");
  const run = await importPrismBench(file, model, flags.out, {
    encoding: flags.encoding,
    warn: printWarning,
  });
  const summary = summarizeRun(run);
  const nodes = run.tree.nodes.length;
  printResult(
    flags,
    { ...summary, nodes, challenges: summary.evaluations },
    () =>
      `Imported ${formatCount(nodes, "node")} and ${formatCount(summary.evaluations, "challenge")} (${formatVerdictCounts(summary.verdicts)}).\n` +
      `Next: ${formatCommand("inspect", run.dir)}`,
  );
}
