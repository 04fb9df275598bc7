import { junitReport } from "../../reports/export/junit.js";
import { markdownReport } from "../../reports/export/markdown.js";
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
  readonly markdown?: string;
  readonly junit?: string;
  readonly full?: boolean;
  readonly phase?: Exclude<PhaseFilter, "all">;
}

export async function reportCommand(paths: string[], flags: ReportFlags): Promise<void> {
  const { html, markdown, junit, full, phase } = flags;
  const { runs, warnings, warn } = await openRunsForDisplay(paths);
  const report = makeReport(runs);
  if (phase && !report.models.some(({ metrics }) => metrics[phase]))
    throw new InputError(`Nothing was evaluated in phase ${phase}. Leave out --phase.`);
  if (html !== undefined) await writeOutput(html, standalonePage(runs, report, warnings, warn));

  if (markdown !== undefined) await writeOutput(markdown, markdownReport(report));
  if (junit !== undefined) await writeOutput(junit, junitReport(runs, report));
  printResult(flags, { ...report, warnings }, () =>
    renderReport(report, phase ?? (full ? "all" : undefined)),
  );
  const written = [html, markdown, junit].filter((path) => path !== undefined);
  for (const path of written) printNotice(`Wrote ${path}`);
  if (written.length > 0 || flags.json) return;
  const tables = full || phase ? "" : "--full adds every table. ";
  printNotice(`
${tables}To browse it: ${formatCommand("view", paths[0] ?? "runs")}`);
}
