import { defineAnalyst } from "./analyst.js";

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
