import { formatCommand } from "../../reports/format.js";
import type { PhaseFilter } from "../../reports/metrics/tables.js";
import { renderReport } from "../../reports/render-report.js";
import { makeReport } from "../../reports/report.js";
import { standalonePage } from "../../reports/viewer/standalone.js";
import { InputError } from "../../support/errors.js";
import { openRunsForDisplay } from "../open-run.js";
import { type JsonFlag, printNotice, printResult } from "../output.js";
import { writeOutput } from "../write-file.js";

interface ReportFlags extends JsonFlag {
  readonly html?: string;
  readonly phase?: Exclude<PhaseFilter, "all">;
}

export async function reportCommand(paths: string[], flags: ReportFlags): Promise<void> {
  const { html, phase } = flags;
  const { runs, warnings, warn } = await openRunsForDisplay(paths);
  const report = makeReport(runs);
  if (phase && !report.models.some(({ metrics }) => metrics[phase]))
    throw new InputError(`Nothing was evaluated in phase ${phase}. Leave out --phase.`);
  if (html !== undefined) await writeOutput(html, standalonePage(runs, report, warnings, warn));

  printResult(flags, { ...report, warnings }, () => renderReport(report, phase ?? "all"));
  if (html !== undefined) printNotice(`Wrote ${html}`);
  else if (!flags.json) printNotice(`\nTo browse it: ${formatCommand("view", paths[0] ?? "runs")}`);
}
