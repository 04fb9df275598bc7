/** The simulated solver, and faulty variants of the built-in families' reference programs. */

import { fenceCode } from "../../languages/language.js";
import type { ReplySimulator } from "../../models/model.js";
import { pickRandom } from "../../support/random.js";
import type { InteractiveProblem } from "./problem.js";
import { cppPrograms } from "./simulated-cpp.js";

const SUCCESS_RATE_WHEN_ABLE = 0.9;

export function faultyVariants(
  reference: string,
): Record<"wrong" | "malformed" | "wasteful", string> {
  const withPrelude = (lines: readonly string[]): string =>
    `import builtins\n${lines.join("\n")}\n${reference}`;
  return {
    // Changes the first token of the answer to another that is legal in every family.
    wrong: withPrelude([
      "def print(mark, first, *rest, flush):",
      "    if mark == '!' and isinstance(first, str):",
      "        first = 'ab'[first[0] == 'a'] + first[1:]",
      "    elif mark == '!':",
      "        first = first - 1 if first > 1 else 1 if first == 0 else 0 if 0 in rest else 2",
      "    builtins.print(mark, first, *rest, flush=flush)",
    ]),
    malformed: `print("thinking...", flush=True)\n${reference}`,
    // Repeats the first query until the budget is used up.
    wasteful: withPrelude([
      "header = builtins.input()",
      "lines = iter([header])",
      "repeats = iter(range(int(header.split()[1])))",
      "def input():",
      "    return next(lines, None) or builtins.input()",
      "def print(*words, flush):",
      "    for _ in repeats:",
      "        builtins.print(*words, flush=flush)",
      "        builtins.input()",
      "    builtins.print(*words, flush=flush)",
    ]),
  };
}

/** Simulates a model that usually submits the reference if able enough, else a faulty variant. */
export function simulatedInteractiveSolver(
  problem: InteractiveProblem,
  language?: string,
): ReplySimulator {
  return ({ isAble, random }) => {
    const { reference, cases } = problem;
    const programs = reference && (language === "cpp" ? cppPrograms : pythonPrograms)(reference);
    if (!programs) return "I am simulated, and can only solve problems that have a reference.";
    const isRight = isAble(problem, cases.at(-1) ?? "") && random() < SUCCESS_RATE_WHEN_ABLE;
    return fenceCode(isRight ? programs.right : pickRandom(random, programs.faulty), language);
  };
}

function pythonPrograms(reference: string): { right: string; faulty: string[] } {
  return { right: reference, faulty: Object.values(faultyVariants(reference)) };
}
