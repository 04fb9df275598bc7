import { join } from "node:path";
import { lookUpByName } from "../../support/names.js";
import { EXPORTERS } from "../../reports/export/exporters.js";
import { formatCount } from "../../reports/format.js";
import { openRunsForDisplay } from "../open-run.js";
import { type JsonFlag, printResult } from "../output.js";
import { writeOutput } from "../write-file.js";

export async function exportCommand(
  paths: string[],
  flags: JsonFlag & { format: string; out: string },
): Promise<void> {
  const { format, out } = flags;
  const exporter = lookUpByName("format", format, EXPORTERS);
  const { runs, warn } = await openRunsForDisplay(paths);
  const { content, count, noun, next } = await exporter(runs, warn);
  if (typeof content === "string") await writeOutput(out, content);
  else for (const [path, text] of content) await writeOutput(join(out, path), text);

  printResult(
    flags,
    { format, out, [`${noun}s`]: count },
    () => `Wrote ${formatCount(count, noun)} to ${out}.${next ? `\nNext: ${next(out)}` : ""}`,
  );
}
