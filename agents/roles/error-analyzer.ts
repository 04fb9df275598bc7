import { defineAnalyst } from "./analyst.js";

export const errorAnalyzer = defineAnalyst({
  name: "errorAnalyzer",
  title: "Error analysis",
  job: "You explain why a Python program fails the tests of its challenge. Read the statement, trace one failing test through the program, and give the root cause in the note, in one sentence.",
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
