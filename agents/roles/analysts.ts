/** The three analysts, which label tests, errors and solutions from fixed lists. */

import { definePrompt, type Prompt, renderPrompt } from "../prompt.js";
import { type AnalystLabels, readAnalystLabels } from "../replies/read-labels.js";
import type { AskModel, Role } from "./role.js";

/** A role that answers from fixed lists of labels, so that its answers can be counted. */
export interface Analyst extends Role {
  readonly title: string;
  readonly prompt: Prompt;
  readonly families: Readonly<Record<string, readonly string[]>>;
}

export function defineAnalyst(
  parts: Pick<Analyst, "name" | "title" | "families"> & { job: string; example: string },
): Analyst {
  const { job, example, ...rest } = parts;
  const system = [
    job,
    "Choose labels only from these lists, and only those that clearly apply. A section may be empty.",
    "{{labels}}",
    `Answer in exactly this form:\n\n${example}`,
  ].join("\n\n");
  const prompt = definePrompt(parts.name, { system, user: "{{material}}" });
  return { ...rest, prompt, playedBy: "analyst", temperature: 0.3 };
}

export async function askAnalyst(
  ask: AskModel,
  analyst: Analyst,
  material: readonly string[],
): Promise<AnalystLabels | undefined> {
  const lists = Object.entries(analyst.families).map(
    ([family, labels]) => `${family}: ${labels.join(", ")}`,
  );
  const variables = { labels: lists.join("\n"), material: material.join("\n\n") };
  const reply = await ask(analyst, renderPrompt(analyst.prompt, variables));
  return readAnalystLabels(reply.text, analyst.families);
}

export const testValidator = defineAnalyst({
  name: "testValidator",
  title: "Test validation",
  job: "You review a test suite against its challenge. Check each expected value against the statement, then look for what is not tested.",
  families: {
    missing_scenarios: [
      "typical_input",
      "invalid_input",
      "large_input",
      "stated_rule",
      "no_answer",
    ],
    wrong_assertions: [
      "wrong_expected_value",
      "unstated_behaviour",
      "input_outside_constraints",
      "wrong_call",
      "too_weak",
    ],
    coverage_gaps: ["untested_branch", "untested_parameter", "result_order", "result_type"],
    edge_cases: ["empty", "single_item", "duplicates", "ties", "negative", "zero", "bounds"],
  },
  example: `<missing_scenarios>large_input</missing_scenarios>
<wrong_assertions></wrong_assertions>
<coverage_gaps>result_order</coverage_gaps>
<edge_cases>empty, ties</edge_cases>
<note>No test has two equal scores, so the rule for ties is never checked.</note>`,
});

export const errorAnalyzer = defineAnalyst({
  name: "errorAnalyzer",
  title: "Error analysis",
  job: "You explain why a program fails the tests of its challenge. Read the statement, trace one failing test through the program, and give the root cause in the note, in one sentence.",
  families: {
    error_categories: [
      "misread_requirement",
      "wrong_algorithm",
      "off_by_one",
      "missed_edge_case",
      "wrong_condition",
      "wrong_order",
      "state_or_mutation",
      "type_or_format",
      "exception_handling",
      "recursion_depth",
      "too_slow",
      "syntax_or_name",
      "faulty_test",
    ],
  },
  example: `<error_categories>off_by_one, missed_edge_case</error_categories>
<note>The loop stops one item early, so a run that ends the list is never counted.</note>`,
});

export const patternAnalyzer = defineAnalyst({
  name: "patternAnalyzer",
  title: "Solution patterns",
  job: "You describe how a program is built. Report what the code does, whether or not it is right.",
  families: {
    algorithms: [
      "linear_scan",
      "brute_force",
      "sorting",
      "binary_search",
      "two_pointers",
      "sliding_window",
      "prefix_sums",
      "greedy",
      "divide_and_conquer",
      "backtracking",
      "dynamic_programming",
      "graph_search",
      "number_theory",
      "simulation",
    ],
    data_structures: ["list", "dict", "set", "stack", "queue", "heap", "tree", "graph", "matrix"],
    implementation_patterns: [
      "comprehension",
      "helper_function",
      "recursion",
      "memoization",
      "early_return",
      "nested_loops",
      "input_validation",
      "try_except",
      "in_place_mutation",
      "library_call",
    ],
  },
  example: `<algorithms>sorting, two_pointers</algorithms>
<data_structures>list</data_structures>
<implementation_patterns>early_return</implementation_patterns>
<note>It sorts the weights, then pairs the lightest with the heaviest.</note>`,
});
