/** Reads a tree as the PrismBench authors publish it. */

import { DirectedGraph } from "graphology";
import { hasCycle } from "graphology-dag";
import { z } from "zod";
import { difficultySchema } from "../challenges/challenge.js";
import type { Outcome, TranscriptStep } from "../challenges/outcome.js";
import { parseDifficulty } from "../concepts/state.js";
import { INPUT_LIMITS } from "../datasets/files/limits.js";
import { parseJson } from "../datasets/files/parse-document.js";
import { type ReadOptions, readText } from "../datasets/files/read-text.js";
import { InputError } from "../support/errors.js";
import { canonicalName } from "../support/names.js";
import type { TreeNode } from "./tree.js";

const text = z.string().nullish();
const count = z.int().nonnegative().nullish();
const attemptSchema = z.object({
  problem_statement: text,
  test_cases: text,
  solution_code: text,
  tests_passed_num: count,
  tests_failed_num: count,
  tests_errored_num: count,
  fixed_by_problem_fixer: z.boolean().nullish(),
});
const resultSchema = z.object({ success: z.boolean(), data_trail: z.array(attemptSchema) });
const nodeSchema = z.object({
  id: z.string(),
  concepts: z.array(z.string().transform(canonicalName)),
  difficulty: z.string().transform(parseDifficulty).pipe(difficultySchema),
  challenge_description: text,
  phase: z.literal([1, 2, 3]),
  depth: z.int(),
  visits: z.int(),
  value: z.number(),
  parents: z.array(z.string()).nullish(),
  run_results: z.array(resultSchema),
});
const fileSchema = z.object({ nodes: z.array(nodeSchema).min(1) });

export interface PrismBenchNode {
  readonly node: TreeNode;
  readonly outcomes: readonly Outcome[];
}

/** Reads the nodes and their outcomes. Nodes that share a state are not merged. */
export async function readPrismBench(
  path: string,
  options?: ReadOptions,
): Promise<PrismBenchNode[]> {
  const parsed = fileSchema.safeParse(
    parseJson(await readText(path, INPUT_LIMITS.dataBytes, options), path),
  );
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw invalidTreeError(path, `${issue?.path.join(".") ?? ""}: ${issue?.message ?? ""}`);
  }
  const published = parsed.data.nodes.map((source) => ({
    node: {
      id: source.id,
      concepts: [...new Set(source.concepts)].sort(),
      difficulty: source.difficulty,
      phase: source.phase,
      depth: source.depth,
      parents: [...new Set(source.parents)],
      variation: source.phase === 3 || undefined,
      // The file keeps one value for each node, and no total.
      byPhase: { [source.phase]: { value: source.value, total: 0, visits: source.visits } },
    },
    outcomes: source.run_results.map((result) => toOutcome(result, source.challenge_description)),
  }));
  checkGraph(
    published.map(({ node }) => node),
    path,
  );
  return published;
}

/**
 * Converts a published result to an outcome. In the file, an attempt's own `success` is always
 * false, and its test counts are totals over the run.
 */
function toOutcome(
  { success, data_trail: trail }: z.infer<typeof resultSchema>,
  description: string | null | undefined,
): Outcome {
  const attempts = trail.filter((each) => each.problem_statement ?? each.solution_code);
  const [first] = attempts;
  const statement = first?.problem_statement ?? description ?? "";
  const title = statement
    .trim()
    .split("\n", 1)
    .join("")
    .replace(/^[#*\s]+/, "")
    .trim()
    .slice(0, 120);
  const tests = attempts.findLast(({ test_cases }) => test_cases)?.test_cases ?? undefined;
  const [passed, failed, errored] = [
    first?.tests_passed_num ?? 0,
    first?.tests_failed_num ?? 0,
    first?.tests_errored_num ?? 0,
  ];
  const testCount = Math.max(1, passed + failed + errored);
  const transcript: TranscriptStep[] = [
    { title: "Challenge", text: statement },
    { title: "Tests", code: tests, text: tests ? undefined : "None were recorded." },
    ...attempts.map(({ solution_code: code }, i) => ({
      title: `Attempt ${i + 1}`,
      isAttempt: true,
      revises: i > 0 ? `Attempt ${i}` : undefined,
      ...(code ? { code } : { text: "No program was recorded." }),
    })),
  ];
  const fallbackReason = errored > 0 ? "exception" : "no-test-result";
  return {
    ...(!success && { reason: failed > 0 ? "wrong-answer" : fallbackReason }),
    verdict: success ? "passed" : "failed",
    passedShare: success ? 1 : passed / testCount,
    erroredShare: success ? 0 : errored / testCount,
    attempts: attempts.length,
    attemptsAllowed: Math.max(1, trail.length),
    fixerRan: trail.some((each) => each.fixed_by_problem_fixer),
    firstAttemptPassed: success && attempts.length === 1,
    challenge: title,
    title,
    transcript,
    posed: {
      id: title,
      title,
      statement,
      entryPoint: "solution",
      examples: [],
      concepts: [],
      difficulty: null,
      tests,
    },
  };
}

function checkGraph(nodes: readonly TreeNode[], path: string): void {
  const graph = new DirectedGraph();
  for (const { id } of nodes) {
    if (graph.hasNode(id)) throw invalidTreeError(path, `two nodes have the id "${id}"`);
    graph.addNode(id);
  }
  for (const { id, parents } of nodes) {
    for (const parent of parents) {
      if (!graph.hasNode(parent))
        throw invalidTreeError(path, `the parent "${parent}" is not among the nodes`);
      graph.addEdge(parent, id);
    }
  }
  if (new Set(nodes.flatMap(({ concepts }) => concepts)).size > INPUT_LIMITS.concepts) {
    throw invalidTreeError(path, `it has more than ${INPUT_LIMITS.concepts} concepts`);
  }
  if (hasCycle(graph)) throw invalidTreeError(path, "its parents form a cycle");
}

function invalidTreeError(path: string, cause: string): InputError {
  return new InputError(
    `${path} is not a PrismBench tree (${cause}). Give the JSON file with "nodes" that PrismBench saves.`,
  );
}
