import type { Example } from "../../../concepts/challenge.js";
import type { JobResult, Sandbox } from "../../../sandbox/sandbox.js";
import { FIELD_LIMIT, type Problem, shorten } from "../../roles/quote.js";
import { firstFailure } from "../feedback.js";
import { runOrThrow } from "../../../sandbox/run-or-throw.js";
import type { Attempt } from "../strategy.js";
import type { Scored } from "./ranking.js";

export interface Execution extends Scored {
  /** Of the test with the lowest score, the earliest on ties. */
  readonly failure: string;
}

/** Lines equal to the expected one at their place, over the longer of the two counts. */
export function lineScore(expected: string, actual: string): number {
  const linesOf = (text: string): string[] =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => line.trimEnd());
  const [wanted, got] = [linesOf(expected), linesOf(actual)];
  return wanted.filter((line, i) => line === got[i]).length / Math.max(wanted.length, got.length);
}

/** A test scores 0 or 1. An example that expects several lines of text adds a score with partial credit. */
export async function execute(
  attempt: Pick<Attempt, "program" | "absence" | "result">,
  problem: Problem,
  sandbox: Sandbox,
  strictStderr: boolean,
): Promise<Execution> {
  const { program, result } = attempt;
  if (program === undefined || result?.kind !== "ran")
    return { scores: [], failure: firstFailure(attempt) };
  if (strictStderr && result.stderr !== "")
    return { scores: [], failure: `It wrote to stderr:\n${shorten(result.stderr, FIELD_LIMIT)}` };

  const failure = firstFailure(attempt);
  const outcomes = result.tests.map(({ status }) => ({
    score: Number(status === "passed"),
    failure,
  }));
  for (const example of problem.examples.filter(({ expected }) => /^["'].*\\n/.test(expected))) {
    const calls = [example.expected, example.call].map((text) => `str(${text}).encode().hex()`);
    const run = await runOrThrow(sandbox, {
      kind: "calls",
      program,
      prelude: problem.prelude,
      calls,
    });
    outcomes.push(partialCredit(example, run));
  }
  const scores = outcomes.map(({ score }) => score);
  return { scores, failure: outcomes[scores.indexOf(Math.min(...scores))]?.failure ?? "" };
}

function partialCredit(
  { call, expected }: Example,
  run: JobResult,
): { score: number; failure: string } {
  const [wanted, got] = (run.kind === "ran" ? run.tests : []).map(
    ({ value }) => value && Buffer.from(value.slice(1, -1), "hex").toString(),
  );
  if (wanted === undefined || got === undefined)
    return { score: 0, failure: firstFailure({ result: run }) };
  return {
    score: lineScore(wanted, got),
    failure: shorten(`${call} must return ${expected}, but returned:\n${got}`, FIELD_LIMIT),
  };
}
