import { sum } from "../../stats/moments.js";
import { rawSuccessRate } from "../rates.js";
import type { LabelledEvaluation } from "../score/evidence.js";
import { scoredEvaluations } from "./outcomes.js";
import type { Metric, RunSlice } from "./metric.js";
import { type Axis, CONCEPT_AXIS, countItems, defineMetric } from "./tabulate.js";

/** The label families that each metric counts. Any task may report labels in these families. */
export const LABEL_FAMILIES = {
  patterns: ["algorithms", "data_structures", "implementation_patterns"],
  tests: ["missing_scenarios", "wrong_assertions", "coverage_gaps", "edge_cases"],
  errors: ["error_categories", "exceptions"],
};

/** Returns an evaluation's labels in the given families, without duplicates. */
export function labelsInFamilies(
  { labels = {} }: LabelledEvaluation,
  families: readonly string[],
): string[] {
  return [...new Set(families.flatMap((family) => labels[family] ?? []))];
}

export const PATTERN_AXIS: Axis<LabelledEvaluation> = {
  dimension: "label",
  namesOf: (outcome) => labelsInFamilies(outcome, LABEL_FAMILIES.patterns),
};
/** Prefixes each label with its family, since `empty` alone would not say what is wrong. */
export const TEST_ISSUE_AXIS: Axis<LabelledEvaluation> = {
  dimension: "label",
  namesOf: (outcome) =>
    LABEL_FAMILIES.tests.flatMap((family) =>
      labelsInFamilies(outcome, [family]).map((label) => `${family}/${label}`),
    ),
};
/** Includes the failure's `reason`, which is available even without the analyst. */
export const ERROR_AXIS: Axis<LabelledEvaluation> = {
  dimension: "label",
  namesOf: (outcome) =>
    [outcome.reason ?? [], labelsInFamilies(outcome, LABEL_FAMILIES.errors)].flat(),
};

export const DIAGNOSTIC_METRICS = {
  patternsByConcept: defineMetric(
    "Solution patterns (model-labelled)",
    "tally",
    scoredEvaluations,
    [CONCEPT_AXIS, PATTERN_AXIS],
    countItems,
  ),
  patternSuccess: defineMetric(
    "Success by solution pattern",
    "rate",
    scoredEvaluations,
    [PATTERN_AXIS],
    rawSuccessRate,
  ),
  testIssuesByConcept: defineMetric(
    "Issues in the tests (model-labelled)",
    "tally",
    scoredEvaluations,
    [CONCEPT_AXIS, TEST_ISSUE_AXIS],
    countItems,
  ),
  errorsByConcept: defineMetric(
    "Error patterns",
    "tally",
    scoredEvaluations,
    [CONCEPT_AXIS, ERROR_AXIS],
    countItems,
  ),
} satisfies Record<string, Metric>;

/** The paper counts the errors themselves, and has no counterpart of a failure's `reason`. */
const RAISED_ERROR_AXIS: Axis<LabelledEvaluation> = {
  dimension: "label",
  namesOf: (outcome) => labelsInFamilies(outcome, LABEL_FAMILIES.errors),
};

/** Defines a metric that divides a count by the number of labels given in the whole run. */
function shareOfLabels(
  title: string,
  by: readonly Axis<LabelledEvaluation>[],
  labels: Axis<LabelledEvaluation>,
  count: (outcomes: readonly LabelledEvaluation[]) => number = countItems,
): Metric {
  const total = ({ allScored }: RunSlice): number =>
    sum(allScored.map((each) => labels.namesOf(each).length));
  const counts = defineMetric(title, "rate", scoredEvaluations, [...by, labels], count);
  return {
    ...counts,
    cells(slice) {
      const divisor = total(slice);
      return counts.cells(slice).map((cell) => ({ ...cell, value: (cell.value ?? 0) / divisor }));
    },
    isAbsentZero: (slice) => total(slice) > 0,
  };
}

/** The same four metrics as the PrismBench paper's Eqs. 24 to 27 define them. */
export const PAPER_DIAGNOSTIC_METRICS: typeof DIAGNOSTIC_METRICS = {
  patternsByConcept: shareOfLabels(
    "Solution patterns, as a share of all patterns (model-labelled)",
    [CONCEPT_AXIS],
    PATTERN_AXIS,
  ),
  patternSuccess: shareOfLabels(
    "Successes by solution pattern, as a share of all patterns",
    [],
    PATTERN_AXIS,
    (outcomes) => outcomes.filter(({ verdict }) => verdict === "passed").length,
  ),
  testIssuesByConcept: shareOfLabels(
    "Issues in the tests, as a share of all issues (model-labelled)",
    [CONCEPT_AXIS],
    TEST_ISSUE_AXIS,
  ),
  errorsByConcept: shareOfLabels(
    "Error patterns, as a share of all errors",
    [CONCEPT_AXIS],
    RAISED_ERROR_AXIS,
  ),
};
