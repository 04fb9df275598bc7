import { z } from "zod";

export const conceptSchema = z.strictObject({
  name: z.string().trim().min(1),
  description: z.string().optional(),
});
export type Concept = z.infer<typeof conceptSchema>;

export const BUILT_IN_CONCEPTS: readonly Concept[] = Object.entries({
  loops: "iteration, accumulators and nested loops",
  conditionals: "branching on several interacting cases",
  functions: "splitting work into functions; closures and higher-order functions",
  data_structures: "choosing and using dictionaries, sets, stacks, queues, heaps or trees",
  algorithms: "techniques such as greedy choice, two pointers, sliding windows or number theory",
  error_handling: "validating input, and raising or catching the right exceptions",
  recursion: "reducing a problem to smaller copies of itself; backtracking",
  sorting: "ordering by custom keys, stability and tie-breaking",
  searching: "linear, binary or graph search",
  dynamic_programming: "optimal substructure and overlapping subproblems",
}).map(([name, description]) => ({ name, description }));
