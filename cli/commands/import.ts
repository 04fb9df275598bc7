import { basename } from "node:path";
import { counted } from "../../reports/format.js";
import { saveImportedRun } from "../../trees/import-run.js";
import { readPrismBench } from "../../trees/read-prismbench.js";
import { summarizeRun } from "../../trees/run-summary.js";
import { command, type JsonFlag, printResult, warn } from "../output.js";

interface Flags extends JsonFlag {
  readonly out: string;
  readonly model?: string;
  readonly encoding?: string;
}

export async function importTree(file: string, flags: Flags): Promise<void> {
  const published = await readPrismBench(file, { encoding: flags.encoding, warn });
  const model = flags.model ?? basename(file).replace(/(?:[-_.]tree)?\.json(?:\.gz)?$/i, "");
  const run = await saveImportedRun(published, model, flags.out);
  const summary = summarizeRun(run);
  const nodes = run.tree.nodes.length;
  printResult(
    flags,
    { ...summary, nodes, challenges: summary.evaluations },
    () =>
      `Imported ${counted(nodes, "node")} and ${counted(summary.evaluations, "challenge")}.\n` +
      `Next: ${command("inspect", run.dir)}`,
  );
}
