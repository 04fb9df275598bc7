import { grade, type GradeOptions } from "../../engine/grade.js";
import { formatCount, formatPercent } from "../../reports/format.js";
import { renderTable } from "../../reports/table.js";
import type { Grades } from "../../tasks/coding/grade-samples.js";
import { type JsonFlag, printResult, printWarning } from "../output.js";
import { configFromFlags, type SettingFlags } from "../settings-from-flags.js";

const FAILURES_SHOWN = 50;

export async function gradeCommand({
  bank,
  samples,
  ...flags
}: Pick<GradeOptions, "bank" | "samples"> & SettingFlags & JsonFlag): Promise<void> {
  const grades = await grade({
    bank,
    samples,
    ...(await configFromFlags(flags)),
    onWarning: printWarning,
  });
  printResult(flags, grades, () => renderGrades(grades));
}

function renderGrades({ samples, passed, passAtK, results }: Grades): string {
  const failures = results.filter(({ status }) => status !== "passed");
  const rows = failures.slice(0, FAILURES_SHOWN).map(({ taskId, status, message, tests }) => {
    const cause = message ?? tests.find((test) => test.status !== "passed")?.message ?? "";
    return [taskId, status, cause.split("\n", 1).join("").slice(0, 100)];
  });
  const rates = Object.entries(passAtK).map(([k, rate]) => `pass@${k} ${formatPercent(rate)}`);
  return [
    ...(rows.length > 0
      ? [renderTable([{ title: "Task" }, { title: "Status" }, { title: "Cause" }], rows)]
      : []),
    ...(failures.length > rows.length
      ? [`${failures.length - rows.length} more did not pass; --json lists all.`]
      : []),
    `${passed} of ${formatCount(samples, "sample")} passed: ${rates.join(", ")}`,
  ].join("\n");
}
