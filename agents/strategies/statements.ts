/** Runs pieces of Python that a model wrote, each by itself, in the sandbox. */

import { pythonLiteral } from "../../languages/python/literal.js";
import { type Job, type JobResult, runOrThrow, type Sandbox } from "../../sandbox/sandbox.js";

type Setting = Pick<Job, "program" | "prelude" | "timeoutSeconds">;

/** Each statement becomes a test. One that fails or loops costs no other its turn. */
export function runStatements(
  sandbox: Sandbox,
  setting: Setting,
  statements: readonly string[],
): Promise<JobResult> {
  return runOrThrow(sandbox, {
    ...setting,
    kind: "calls",
    continueAfterTimeouts: true,
    // The results are journalled by name, so the names are kept short.
    prelude: `${setting.prelude ?? ""}\n__statements__ = ${pythonLiteral(statements)}`,
    calls: statements.map((_, i) => `exec(__statements__[${i}])`),
  });
}

export async function checkStatements(
  sandbox: Sandbox,
  setting: Setting,
  statements: readonly string[],
): Promise<boolean[]> {
  const result =
    statements.length > 0 ? await runStatements(sandbox, setting, statements) : undefined;
  return statements.map((_, i) => result?.kind === "ran" && result.tests[i]?.status === "passed");
}

/** Each of these is only compiled. */
export async function filterCompilable(
  sandbox: Sandbox,
  sources: readonly string[],
): Promise<Set<string>> {
  const distinct = [...new Set(sources)];
  const checks = distinct.map((source) => `compile(${pythonLiteral(source)}, "", "exec")`);
  const compiles = await checkStatements(sandbox, { program: "" }, checks);
  return new Set(distinct.filter((_, i) => compiles[i]));
}
