import { grade, type GradeOptions } from "../../engine/grade.js";
import { formatCount, formatPercent } from "../../reports/format.js";
import { renderTable } from "../../reports/table.js";
import type { Grades } from "../../tasks/coding/grade-samples.js";
import type { GradeSummary } from "../../tasks/coding/grade-summary.js";
import { describeProblems } from "../../tasks/items.js";
import { type JsonFlag, printResult, printWarning } from "../output.js";
import { configFromFlags, type SettingFlags } from "../settings-from-flags.js";

const FAILURES_SHOWN = 50;

export async function gradeCommand({
  bank,
  samples,
  k,
  extract,
  skipUnknown,
  ...flags
}: Pick<GradeOptions, "bank" | "samples" | "k" | "extract" | "skipUnknown"> &
  Omit<SettingFlags, "samples"> &
  JsonFlag): Promise<void> {
  const grades = await grade({
    ...(await configFromFlags(flags)),
    bank,
    samples,
    k,
    extract,
    skipUnknown,
    onWarning: printWarning,
  });
  printResult(flags, grades, () => renderGrades(grades));
}

function renderGrades(grades: Grades): string {
  const { results, base, excluded = [] } = grades;
  const failures = results.filter(
    ({ status, excluded: isExcluded }) => status !== "passed" && !isExcluded,
  );
  const rows = failures.slice(0, FAILURES_SHOWN).map(({ taskId, status, message, tests }) => {
    const cause = message ?? tests.find((test) => test.status !== "passed")?.message ?? "";
    return [taskId, status, cause.split("\n", 1).join("").slice(0, 100)];
  });
  return [
    ...(rows.length > 0
      ? [renderTable([{ title: "Task" }, { title: "Status" }, { title: "Cause" }], rows)]
      : []),
    ...(failures.length > rows.length
      ? [`${failures.length - rows.length} more did not pass; --json lists all.`]
      : []),
    ...(excluded.length > 0
      ? [
          `${formatCount(excluded.length, "task")} cannot be graded here. No figure counts their samples.`,
          describeProblems(
            excluded.map(({ taskId: id, ...problem }) => ({ id, excluded: problem })),
            "excluded",
          ),
        ]
      : []),
    ...(base
      ? [`Base tests: ${describeSummary(base)}`, `Plus tests: ${describeSummary(grades)}`]
      : [describeSummary(grades)]),
  ].join("\n");
}

function describeSummary({ samples, passed, passAtK }: GradeSummary): string {
  const rates = Object.entries(passAtK).map(([k, rate]) => `pass@${k} ${formatPercent(rate)}`);
  return `${passed} of ${formatCount(samples, "sample")} passed: ${rates.join(", ")}`;
}
