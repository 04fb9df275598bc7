import { grade as gradeFiles, type GradeOptions } from "../../engine/grade.js";
import { counted, percent } from "../../reports/format.js";
import { table } from "../../reports/table.js";
import type { Grades } from "../../tasks/coding/grade-samples.js";
import { type JsonFlag, printResult, warn } from "../output.js";
import { configFromFlags } from "../settings-from-flags.js";

const FAILURES_SHOWN = 50;

export async function grade({ bank, samples, ...flags }: GradeOptions & JsonFlag): Promise<void> {
  const grades = await gradeFiles({
    bank,
    samples,
    ...(await configFromFlags(flags)),
    onWarning: warn,
  });
  printResult(flags, grades, () => render(grades));
}

function render({ samples, passed, passAtK, results }: Grades): string {
  const failures = results.filter(({ status }) => status !== "passed");
  const rows = failures.slice(0, FAILURES_SHOWN).map(({ taskId, status, message, tests }) => {
    const cause = message ?? tests.find((test) => test.status !== "passed")?.message ?? "";
    return [taskId, status, cause.split("\n", 1).join("").slice(0, 100)];
  });
  const rates = Object.entries(passAtK).map(([k, rate]) => `pass@${k} ${percent(rate)}`);
  return [
    ...(rows.length > 0
      ? [table([{ title: "Task" }, { title: "Status" }, { title: "Cause" }], rows)]
      : []),
    ...(failures.length > rows.length
      ? [`${failures.length - rows.length} more did not pass; --json lists all.`]
      : []),
    `${passed} of ${counted(samples, "sample")} passed: ${rates.join(", ")}`,
  ].join("\n");
}
