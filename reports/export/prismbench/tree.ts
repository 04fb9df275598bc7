import { countVerdicts, isScored, type Outcome } from "../../../challenges/outcome.js";
import { DIFFICULTIES } from "../../../concepts/state.js";
import { readJournal } from "../../../trees/journal.js";
import type { SavedRun } from "../../../trees/saved-run.js";
import { childIdsByParent } from "../../../trees/tree.js";
import { viewTree } from "../../tree-view.js";

interface Result {
  readonly success: boolean;
  readonly data_trail: readonly object[];
}

/** Returns a run's tree in the site's format, which has no place for void or error outcomes. */
export async function prismBenchTree(
  run: SavedRun,
  warn: (message: string) => void,
): Promise<object> {
  const results = new Map<number, Result & { statement: string }>();
  for await (const entry of readJournal(run.dir, { warn })) {
    if (entry.type === "outcome" && isScored(entry.outcome))
      results.set(entry.evaluation, resultOf(entry.outcome));
  }
  const { nodes } = viewTree(run);
  const children = childIdsByParent(nodes);
  return {
    nodes: nodes.map(
      ({ id, difficulty, concepts, depth, visits, phase, value, parents, evaluations }) => {
        const scored = evaluations.filter(isScored).map(
          ({ number, verdict }) =>
            results.get(number) ?? {
              success: verdict === "passed",
              data_trail: [emptyAttempt(verdict === "passed", "")],
              statement: "",
            },
        );
        const { passed, failed } = countVerdicts(evaluations);
        return {
          ...{ id, difficulty, concepts, depth, visits, phase, value, parents },
          challenge_description: scored.at(-1)?.statement ?? "",
          successes: passed,
          failures: failed,
          score: value,
          run_results: scored.map(({ statement, ...result }) => result),
          children: children.get(id) ?? [],
        };
      },
    ),
    concepts: run.manifest.protocol.concepts,
    difficulties: DIFFICULTIES,
  };
}

function resultOf({
  verdict,
  title,
  posed,
  transcript,
  fixerRan,
}: Outcome): Result & { statement: string } {
  const success = verdict === "passed";
  const text = posed?.statement ?? transcript[0]?.text ?? "";
  // The site uses the first line as the title.
  const statement = text.split("\n", 1).join("").includes(title) ? text : `## ${title}\n${text}`;
  const attempts = transcript.filter(({ isAttempt }) => isAttempt);
  const trail = attempts.map(({ code, checks }, i) => {
    const count = (wanted: (status: string) => boolean): number | null =>
      checks?.filter(({ status }) => wanted(status)).length ?? null;
    const problems = checks?.flatMap(({ name, message }) => (message ? `${name}: ${message}` : []));
    const isLast = i === attempts.length - 1;
    return {
      problem_statement: statement,
      test_cases: posed?.tests ?? null,
      solution_code: code ?? null,
      success: checks?.every(({ status }) => status === "passed") ?? (success && isLast),
      output: null,
      tests_passed_num: count((status) => status === "passed"),
      tests_failed_num: count((status) => status === "failed"),
      tests_errored_num: count((status) => status !== "passed" && status !== "failed"),
      fixed_by_problem_fixer: fixerRan && isLast,
      attempt_num: i,
      error_feedback: problems?.join("\n") || null,
    };
  });
  return {
    success,
    data_trail: trail.length > 0 ? trail : [emptyAttempt(success, statement)],
    statement,
  };
}

/** Returns a placeholder attempt. The site needs one per result, even if no program was written. */
function emptyAttempt(success: boolean, statement: string): object {
  return {
    problem_statement: statement,
    test_cases: null,
    solution_code: null,
    success,
    output: null,
    tests_passed_num: null,
    tests_failed_num: null,
    tests_errored_num: null,
    fixed_by_problem_fixer: false,
    attempt_num: 0,
    error_feedback: null,
  };
}
