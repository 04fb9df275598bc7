import { lookUp } from "../../concepts/unknown-name.js";
import { command } from "../../reports/command.js";
import { counted } from "../../reports/format.js";
import { exportBank } from "../../trees/export-bank.js";
import { openRuns } from "../open-run.js";
import { type JsonFlag, printResult, warn } from "../output.js";
import { writeOutput } from "../write-file.js";

const FORMATS = { bank: exportBank };

export async function exportRuns(
  paths: string[],
  flags: JsonFlag & { format: string; out: string },
): Promise<void> {
  const { format, out } = flags;
  const lines = await lookUp("format", format, FORMATS)(await openRuns(paths), warn);
  writeOutput(out, `${lines.join("\n")}\n`);
  const next = command("run --search flat --challenges", out, "--model MODEL");
  printResult(
    flags,
    { format, out, challenges: lines.length },
    () => `Wrote ${counted(lines.length, "challenge")}.\nNext: ${next}`,
  );
}
