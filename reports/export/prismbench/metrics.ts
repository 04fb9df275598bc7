/**
 * Builds the PrismBench site's metric files. Rates pool a model's runs; counts are means per run. A
 * key is left empty if its definition is unpublished and the site does not read it.
 */

import type { StateLabels } from "../../../concepts/state.js";
import { mean } from "../../../stats/moments.js";
import { groupToMap } from "../../../support/collections.js";
import type { SavedRun } from "../../../trees/saved-run.js";
import { childIdsByParent, type PhaseNumber, type TreeNode } from "../../../trees/tree.js";
import {
  ERROR_AXIS,
  labelsInFamilies,
  PATTERN_AXIS,
  TEST_ISSUE_AXIS,
} from "../../metrics/diagnostic.js";
import { sliceRun } from "../../metrics/measure.js";
import { CONCEPT_AXIS, DIFFICULTY_AXIS, meanOf } from "../../metrics/tabulate.js";
import { rawSuccessRate } from "../../rates.js";
import type { LabelledEvaluation } from "../../score/evidence.js";

type Outcome = LabelledEvaluation & Pick<TreeNode, "depth">;
type Names<T> = (item: T) => readonly string[];

interface Pool {
  readonly nodes: readonly (TreeNode & { children: number })[];
  readonly outcomes: readonly Outcome[];
  readonly count: (items: readonly unknown[]) => number;
}

const concept: Names<StateLabels> = (item) => CONCEPT_AXIS.namesOf(item);
const difficulty: Names<StateLabels> = (item) => DIFFICULTY_AXIS.namesOf(item);
const depth: Names<Pick<TreeNode, "depth">> = (item) => [String(item.depth)];
const pathLength: Names<Outcome> = (item) => [String(item.depth + 1)];
const attempts = meanOf((each: Outcome) => each.attempts);
const fixer = meanOf((each: Outcome) => each.fixerRan);

/** Maps each of the site's broad error categories to the Faultline labels that it covers. */
export const ERROR_KINDS = {
  logic_errors: ["misread_requirement", "wrong_algorithm", "wrong_condition", "wrong_order"],
  implementation_errors: [
    "off_by_one",
    "state_or_mutation",
    "type_or_format",
    "exception_handling",
    "recursion_depth",
    "too_slow",
    "syntax_or_name",
  ],
  edge_case_errors: ["missed_edge_case"],
  test_setup_errors: ["faulty_test"],
};
/** Maps each of the site's pattern categories to Faultline's label families. */
const PATTERN_KINDS = {
  algorithmic_patterns: ["algorithms"],
  data_structure_patterns: ["data_structures"],
  optimization_patterns: [],
  implementation_patterns: ["implementation_patterns"],
};
const TEST_KINDS = {
  missing_scenarios: ["missing_scenarios"],
  incorrect_assertions: ["wrong_assertions"],
  coverage_gaps: ["coverage_gaps"],
  edge_cases: ["edge_cases"],
};

export function prismBenchMetrics(runs: readonly SavedRun[]): {
  mastery: object;
  metricFiles: [string, object][];
} {
  const overall = poolOf(runs);
  const scopes = { final: overall, phase_1: poolOf(runs, 1), phase_2: poolOf(runs, 2) };
  const errorLabels = (each: Outcome, labels: readonly string[]): string[] =>
    ERROR_AXIS.namesOf(each).filter((label) => labels.includes(label));
  return {
    mastery: masteryOf(overall),
    metricFiles: [
      ...Object.entries(scopes).flatMap(([name, pool]): [string, object][] => [
        [`basic/${name}`, basic(pool)],
        [`concept/${name}`, concepts(pool)],
        [`tree/${name}`, tree(pool)],
      ]),
      [
        "error/error_metrics",
        diagnosticFile(
          overall,
          "error_patterns",
          "error",
          (each) => ERROR_AXIS.namesOf(each),
          ERROR_KINDS,
          errorLabels,
        ),
      ],
      [
        "pattern/pattern_metrics",
        diagnosticFile(
          overall,
          "patterns",
          "pattern",
          (each) => PATTERN_AXIS.namesOf(each),
          PATTERN_KINDS,
          labelsInFamilies,
        ),
      ],
      [
        "test/test_metrics",
        diagnosticFile(
          overall,
          "validation_issues",
          "validation",
          (each) => TEST_ISSUE_AXIS.namesOf(each),
          TEST_KINDS,
          labelsInFamilies,
        ),
      ],
    ],
  };
}

function poolOf(runs: readonly SavedRun[], phase?: PhaseNumber): Pool {
  const slices = runs.map((run) => {
    const { nodes, allNodes, scored } = sliceRun(run, phase);
    const depths = new Map(allNodes.map((node) => [node.id, node.depth]));
    const children = childIdsByParent(allNodes);
    return {
      nodes: nodes.map((node) => ({ ...node, children: children.get(node.id)?.length ?? 0 })),
      outcomes: scored.map((each) => ({ ...each, depth: depths.get(each.node) ?? 0 })),
    };
  });
  return {
    nodes: slices.flatMap(({ nodes }) => nodes),
    outcomes: slices.flatMap(({ outcomes }) => outcomes),
    count: ({ length }) => length / runs.length,
  };
}

/** Measures the items under each name. An unused name gets no key; the site shows it as empty. */
function by<T>(
  items: readonly T[],
  namesOf: Names<NoInfer<T>>,
  measure: (part: T[]) => unknown,
): object {
  const named = items.flatMap((item) => namesOf(item).map((name) => ({ name, item })));
  return Object.fromEntries(
    [...groupToMap(named, ({ name }) => name)].map(([name, part]) => [
      name,
      measure(part.map(({ item }) => item)),
    ]),
  );
}

function basic({ outcomes }: Pool): object {
  return {
    success_rates_by_concept: by(outcomes, concept, rawSuccessRate),
    success_rates_by_difficulty: by(outcomes, difficulty, rawSuccessRate),
    avg_attempts_by_concept: by(outcomes, concept, attempts),
    avg_attempts_by_difficulty: by(outcomes, difficulty, attempts),
    fixer_intervention_rate_difficulty: by(outcomes, difficulty, fixer),
    fixer_intervention_rate_concept: by(outcomes, concept, fixer),
  };
}

function masteryOf({ outcomes, count }: Pool): object {
  return by(outcomes, concept, (part) =>
    by(part, difficulty, (cell) => ({ success_rate: rawSuccessRate(cell), visits: count(cell) })),
  );
}

function concepts(pool: Pool): object {
  const { outcomes, count } = pool;
  const combined = outcomes.filter((each) => each.concepts.length > 1);
  return {
    concept_mastery_distribution: masteryOf(pool),
    performance_degradation: {},
    difficulty_scaling_patterns: {},
    concept_combinations: by(
      combined,
      (each) => [each.concepts.join("+")],
      (part) => ({
        success_rate: rawSuccessRate(part),
        total_attempts: count(part),
        successful_attempts: count(part.filter(({ verdict }) => verdict === "passed")),
        average_value: null,
        difficulty_distribution: by(part, difficulty, count),
        visits: count(part),
        visits_by_difficulty: by(part, difficulty, count),
      }),
    ),
  };
}

function tree({ nodes, outcomes, count }: Pool): object {
  const parents = nodes.filter(({ children }) => children > 0);
  return {
    tree_growth_patterns: by(nodes, depth, count),
    nodes_by_concept: by(nodes, depth, (part) => by(part, concept, count)),
    nodes_by_difficulty: by(nodes, depth, (part) => by(part, difficulty, count)),
    depth_breadth_stats: {
      max_depth: nodes.reduce((deepest, node) => Math.max(deepest, node.depth), 0),
      branching_factors: by(parents, depth, (part) => mean(part.map(({ children }) => children))),
    },
    convergence_speeds: {},
    convergence_by_difficulty: {},
    path_success_rates: by(outcomes, pathLength, rawSuccessRate),
    path_success_by_concept: by(outcomes, concept, (part) => by(part, pathLength, rawSuccessRate)),
    tree_balance_metrics: {},
    concept_depth_distribution: by(nodes, concept, (part) => by(part, depth, count)),
  };
}

/** Builds the error, pattern or test metrics file. The three differ only in key names. */
function diagnosticFile(
  { outcomes, count }: Pool,
  plural: string,
  singular: string,
  labelsOf: Names<Outcome>,
  kinds: Readonly<Record<string, readonly string[]>>,
  labelsOfKind: (outcome: Outcome, members: readonly string[]) => string[],
): object {
  const tally = (part: readonly Outcome[]): object => by(part, labelsOf, count);
  const byGroup = by(outcomes, (each) => [each.concepts.join("-")], tally);
  return {
    [`${plural}_by_concept_group`]: byGroup,
    [`${plural}_by_difficulty`]: by(outcomes, difficulty, tally),
    [`total_${plural}`]: tally(outcomes),
    comparative_analysis: by(
      outcomes,
      (each) => [[...each.concepts, each.difficulty].join("-")],
      (part) => ({
        success_rate: rawSuccessRate(part),
        avg_attempts: attempts(part),
        [plural]: tally(part),
        [`${singular}_distribution`]: Object.fromEntries(
          Object.entries(kinds).map(([kind, members]) => [
            kind,
            count(part.flatMap((each) => labelsOfKind(each, members))),
          ]),
        ),
      }),
    ),
    [`${singular}_distributions`]: byGroup,
  };
}
