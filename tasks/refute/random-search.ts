import type { Sandbox } from "../../sandbox/sandbox.js";
import { sum } from "../../stats/moments.js";
import { runScript } from "../scripts.js";
import { type RefuteItem, type Solution, solutionOf } from "./item.js";
import { isJsonList, judgeInput, type RefutationResult } from "./judge.js";
import { runSolution, SOLUTION_SECONDS, solutionOutputsMatch } from "./run-solution.js";

const MAX_BATCH_SIZE = 128;
/** The approximate limit on the total length of a batch's inputs. */
const BATCH_CHARACTERS = 2 ** 20;

export interface RandomSearchLimits {
  readonly searchSeconds: number;
  readonly searchInputs: number;
}

/**
 * Draws inputs until the incorrect code disagrees with `bruteForce` (by default, the reference),
 * and judges the first such input. Each program runs in its own process.
 */
export async function searchAtRandom(
  sandbox: Sandbox,
  item: RefuteItem,
  { generator, bruteForce }: { generator: string; bruteForce?: Solution },
  { searchSeconds, searchInputs }: RandomSearchLimits,
): Promise<RefutationResult> {
  const trusted = bruteForce ?? solutionOf(item, "reference");
  const incorrect = solutionOf(item, "incorrect");
  let [drawn, spent, size] = [0, 0, 1];
  while (drawn < searchInputs && spent < searchSeconds) {
    const seconds = Math.min(SOLUTION_SECONDS, searchSeconds);
    const emptyInputs = Array<string>(Math.min(size, searchInputs - drawn)).fill("");
    const runs = await runScript(sandbox, generator, emptyInputs, {
      timeoutSeconds: seconds,
      firstSeed: drawn,
    });
    const failed = runs.findIndex(({ status }) => status !== "passed");
    const inputs = runs.slice(0, failed < 0 ? undefined : failed).map(({ value = "" }) => value);
    if (item.entryPoint !== undefined) {
      // A function cannot be called on an input that is not a list of arguments.
      const malformed = inputs.find((input) => !isJsonList(input));
      if (malformed !== undefined) return judgeInput(sandbox, item, malformed);
    }
    const expected = await runSolution(sandbox, item, trusted, inputs, { seconds });
    const actual = await runSolution(sandbox, item, incorrect, inputs, { seconds });

    for (const [i, right] of expected.entries()) {
      if (right.kind !== "answer" && bruteForce !== undefined)
        return { verdict: "generator_error", message: `The brute force failed. ${right.text}` };
      const wrong = actual[i];
      if (right.kind !== "answer" || !wrong || !solutionOutputsMatch(right, wrong))
        return judgeInput(sandbox, item, inputs[i] ?? "");
    }
    if (failed >= 0)
      return {
        verdict: "generator_error",
        message: `The generator failed. ${runs[failed]?.message ?? ""}`,
      };

    drawn += inputs.length;
    const ms = sum([...runs, ...expected, ...actual].map((run) => run.ms ?? 0));
    spent += ms / 1000;
    const maxGrowth = Math.min(
      BATCH_CHARACTERS / sum(inputs.map(({ length }) => length)),
      (1000 * (searchSeconds - spent)) / ms,
    );
    size = Math.max(1, Math.min(4 * size, MAX_BATCH_SIZE, Math.floor(maxGrowth * inputs.length)));
  }
  return {
    verdict: "search_exhausted",
    message: "The search found no disagreement within its limits.",
  };
}
