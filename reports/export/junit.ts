/** Writes runs as JUnit XML: a suite for each run, and a test case for each evaluation. */

import { countVerdicts } from "../../challenges/outcome.js";
import { describeState } from "../../concepts/state.js";
import type { SavedRun } from "../../trees/saved-run.js";
import { toFailureExample } from "../findings/findings.js";
import { explainOutcome, formatModelName } from "../format.js";
import type { Report } from "../report.js";
import { escapeXml, toSafeLine } from "../safe-text.js";
import { type LabelledEvaluation, labelledEvaluations } from "../score/evidence.js";

const ELEMENTS = { failed: "failure", error: "error", void: "skipped" } as const;

export function junitReport(runs: readonly SavedRun[], report: Report): string {
  const suites = runs.map((run) => {
    const model = report.models.find((each) => each.runs.some(({ dir }) => dir === run.dir));
    const name = formatModelName(run.manifest);
    const evaluations = labelledEvaluations(run);
    const { failed: failures, error: errors, void: skipped } = countVerdicts(evaluations);
    const totals = {
      name: `${name} (${run.dir})`,
      tests: evaluations.length,
      failures,
      errors,
      skipped,
      time: run.manifest.seconds,
    };
    return [
      `  <testsuite${attributes(totals)}>`,
      ...evaluations.map((evaluation) => `    ${testCase(name, evaluation)}`),
      `    <system-out>${escapeXml(model?.profile.summary.join("\n") ?? "")}</system-out>`,
      "  </testsuite>",
    ].join("\n");
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites name="Faultline">',
    ...suites,
    "</testsuites>\n",
  ].join("\n");
}

function testCase(model: string, evaluation: LabelledEvaluation): string {
  const { number, title, challenge, verdict, reason = verdict, explanation = reason } = evaluation;
  const name = `${number}. ${title || challenge} (${describeState(evaluation)})`;
  const opening = `<testcase${attributes({ classname: model, name })}`;
  if (verdict === "passed") return `${opening}/>`;
  const element = ELEMENTS[verdict];
  const details = [explainOutcome(evaluation), toFailureExample(evaluation).command]
    .filter(Boolean)
    .join("\n");
  const facts = { message: explanation, ...(verdict !== "void" && { type: reason }) };
  return `${opening}><${element}${attributes(facts)}>${escapeXml(details)}</${element}></testcase>`;
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeXml(toSafeLine(String(value)))}"`)
    .join("");
}
