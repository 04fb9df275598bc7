/** Runs a problem's own checker, for problems that have several right outputs. */

import type { Checker, IoCase } from "../../../challenges/harness.js";
import { languageOf } from "../../../languages/languages.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../../result.js";
import { runScriptOnce, type ScriptRun } from "../../scripts.js";

const CHECKER_SECONDS = 30;

/**
 * Returns whether the checker accepts the output. Throws `InvalidChallengeError` if it refuses the
 * expected output too, since then the fault is not the program's.
 */
export async function checkerAccepts(
  sandbox: Sandbox,
  checker: Checker,
  { input, output: answer }: IoCase,
  output: string,
): Promise<boolean> {
  const { build } = languageOf(checker);
  const run = (candidate: string): Promise<ScriptRun> =>
    runScriptOnce(sandbox, checker.source, "", {
      build: build?.language === "cpp" ? { ...build, includes: checker.includes } : build,
      args: ["input.txt", "output.txt", "answer.txt"],
      files: { "input.txt": input, "output.txt": candidate, "answer.txt": answer },
      timeoutSeconds: CHECKER_SECONDS,
    });
  const verdict = await run(output);
  if (verdict.status === "passed") return true;
  const control = output === answer ? verdict : await run(answer);
  if (control.status === "passed") return false;
  throw new InvalidChallengeError(
    "broken-item",
    `Its checker refuses the expected output. ${control.message ?? ""}`,
  );
}
