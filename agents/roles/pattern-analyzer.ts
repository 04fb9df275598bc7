import { defineAnalyst } from "./analyst.js";

export const patternAnalyzer = defineAnalyst({
  name: "patternAnalyzer",
  title: "Solution patterns",
  job: "You describe how a Python program is built. Report what the code does, whether or not it is right.",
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
