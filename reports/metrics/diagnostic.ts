import { rawSuccessRate } from "../rates.js";
import type { Labelled } from "../score/evidence.js";
import { scored } from "./mastery.js";
import type { Metric } from "./metric.js";
import { type Axis, CONCEPT, howMany, tabulated } from "./tabulate.js";

/** The families of labels that each metric counts. Any task may give labels in them. */
export const LABEL_FAMILIES = {
  patterns: ["algorithms", "data_structures", "implementation_patterns"],
  tests: ["missing_scenarios", "wrong_assertions", "coverage_gaps", "edge_cases"],
  errors: ["error_categories", "exceptions"],
};

/** Each label once, though two families may hold it. */
export function labelsIn({ labels = {} }: Labelled, families: readonly string[]): string[] {
  return [...new Set(families.flatMap((family) => labels[family] ?? []))];
}

export const PATTERN: Axis<Labelled> = {
  dimension: "label",
  namesOf: (outcome) => labelsIn(outcome, LABEL_FAMILIES.patterns),
};
/** Named with their family, since `empty` alone would not say what is wrong. */
export const TEST_ISSUE: Axis<Labelled> = {
  dimension: "label",
  namesOf: (outcome) =>
    LABEL_FAMILIES.tests.flatMap((family) =>
      labelsIn(outcome, [family]).map((label) => `${family}/${label}`),
    ),
};
/** A failure's reason needs no analyst. */
export const ERROR: Axis<Labelled> = {
  dimension: "label",
  namesOf: (outcome) => [outcome.reason ?? [], labelsIn(outcome, LABEL_FAMILIES.errors)].flat(),
};

export const DIAGNOSTIC = {
  patternsByConcept: tabulated(
    "Solution patterns (model-labelled)",
    "tally",
    scored,
    [CONCEPT, PATTERN],
    howMany,
  ),
  patternSuccess: tabulated(
    "Success by solution pattern",
    "rate",
    scored,
    [PATTERN],
    rawSuccessRate,
  ),
  testIssuesByConcept: tabulated(
    "Issues in the tests (model-labelled)",
    "tally",
    scored,
    [CONCEPT, TEST_ISSUE],
    howMany,
  ),
  errorsByConcept: tabulated("Error patterns", "tally", scored, [CONCEPT, ERROR], howMany),
} satisfies Record<string, Metric>;
