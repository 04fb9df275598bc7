import { InputError } from "../../concepts/input-error.js";
import { command } from "../../reports/command.js";
import type { Scope } from "../../reports/metrics/sheets.js";
import { renderReport } from "../../reports/render-report.js";
import { makeReport } from "../../reports/report.js";
import { standalonePage } from "../../reports/viewer/standalone.js";
import { runsToShow } from "../open-run.js";
import { type JsonFlag, printResult, say } from "../output.js";
import { writeOutput } from "../write-file.js";

interface Flags extends JsonFlag {
  readonly html?: string;
  readonly phase?: Exclude<Scope, "all">;
}

export async function report(paths: string[], flags: Flags): Promise<void> {
  const { html, phase } = flags;
  const { runs, warnings, warn } = await runsToShow(paths);
  const made = makeReport(runs);
  if (phase && !made.models.some(({ metrics }) => metrics[phase]))
    throw new InputError(`Nothing was evaluated in phase ${phase}. Leave out --phase.`);
  if (html !== undefined) await writeOutput(html, standalonePage(runs, made, warnings, warn));

  printResult(flags, { ...made, warnings }, () => renderReport(made, phase ?? "all"));
  if (html !== undefined) say(`Wrote ${html}`);
  else if (!flags.json) say(`\nTo browse it: ${command("view", paths[0] ?? "runs")}`);
}
