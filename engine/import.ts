import type { ReadOptions } from "../datasets/files/read-text.js";
import type { Outcome } from "../challenges/outcome.js";
import { pythonLiteral } from "../languages/python/literal.js";
import { openSandbox } from "../sandbox/open-sandbox.js";
import type { TestResult } from "../sandbox/sandbox.js";
import { saveImportedRun } from "../trees/import-run.js";
import { readPrismBench } from "../trees/read-prismbench.js";
import type { SavedRun } from "../trees/saved-run.js";
import { assertNoExistingRun } from "../trees/write-run.js";

/**
 * Saves a published PrismBench tree as a run. Outcomes whose tests are missing or do not compile
 * are marked void.
 */
export async function importPrismBench(
  file: string,
  model: string,
  out: string,
  options?: ReadOptions,
): Promise<SavedRun> {
  assertNoExistingRun(out);
  const published = await readPrismBench(file, options);
  const outcomes = published.flatMap((each) => each.outcomes);
  const compiled = await compileAll(outcomes.map(({ posed }) => posed?.tests ?? ""));
  const checked = new Map(
    outcomes.map((outcome, i) => [outcome, voidIfUntested(outcome, compiled[i])]),
  );
  const corrected = published.map(({ node, outcomes: own }) => ({
    node,
    outcomes: own.map((outcome) => checked.get(outcome) ?? outcome),
  }));
  return saveImportedRun(corrected, model, out);
}

/** Compiles each test suite in the sandbox, without running any of its code. */
async function compileAll(suites: readonly string[]): Promise<TestResult[]> {
  const sandbox = await openSandbox({ threads: 1 });
  try {
    const calls = suites.map((suite) => `compile(${pythonLiteral(suite)}, "tests", "exec")`);
    const result = await sandbox.run({
      kind: "calls",
      program: "",
      calls,
      continueAfterTimeouts: true,
    });
    if (result.kind !== "ran") throw new Error(result.message);
    return result.tests;
  } finally {
    await sandbox.close();
  }
}

function voidIfUntested(outcome: Outcome, compilation: TestResult | undefined): Outcome {
  const voided = (reason: string, explanation: string): Outcome => ({
    ...outcome,
    verdict: "void",
    recordedVerdict: outcome.verdict,
    reason,
    explanation,
  });
  if (!outcome.posed?.tests?.trim()) return voided("no-suite", "No tests were recorded.");
  if (compilation?.status === "passed") return outcome;
  return voided("broken-suite", `The tests do not compile. ${compilation?.message ?? ""}`);
}
