/** Runs model-written Python statements in the sandbox, each as a separate test. */

import { pythonLiteral } from "../../languages/python/literal.js";
import { type Job, type JobResult, runOrThrow, type Sandbox } from "../../sandbox/sandbox.js";

type JobSetup = Pick<Job, "program" | "prelude" | "timeoutSeconds">;

/** Runs each statement as a test. A failure or a timeout does not stop the later statements. */
export function runStatements(
  sandbox: Sandbox,
  setup: JobSetup,
  statements: readonly string[],
): Promise<JobResult> {
  return runOrThrow(sandbox, {
    ...setup,
    kind: "calls",
    continueAfterTimeouts: true,
    // The results are journalled by name, so the names are kept short.
    prelude: `${setup.prelude ?? ""}\n__statements__ = ${pythonLiteral(statements)}`,
    calls: statements.map((_, i) => `exec(__statements__[${i}])`),
  });
}

export async function checkStatements(
  sandbox: Sandbox,
  setup: JobSetup,
  statements: readonly string[],
): Promise<boolean[]> {
  const result =
    statements.length > 0 ? await runStatements(sandbox, setup, statements) : undefined;
  return statements.map((_, i) => result?.kind === "ran" && result.tests[i]?.status === "passed");
}

/** Returns the distinct sources that compile as Python. None of them is executed. */
export async function filterCompilable(
  sandbox: Sandbox,
  sources: readonly string[],
): Promise<Set<string>> {
  const distinct = [...new Set(sources)];
  const checks = distinct.map((source) => `compile(${pythonLiteral(source)}, "", "exec")`);
  const compiles = await checkStatements(sandbox, { program: "" }, checks);
  return new Set(distinct.filter((_, i) => compiles[i]));
}
