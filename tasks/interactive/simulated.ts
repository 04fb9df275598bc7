/** Spoiled copies of a program that speaks the protocol of the built-in families. */

import { fenceCode } from "../../languages/language.js";
import type { SimulatedReply } from "../../models/model.js";
import { pickRandom } from "../../support/random.js";
import type { InteractiveProblem } from "./problem.js";

const RIGHT_WHEN_ABLE = 0.9;

export function faultyVariants(
  reference: string,
): Record<"wrong" | "malformed" | "wasteful", string> {
  const before = (lines: readonly string[]): string =>
    `import builtins\n${lines.join("\n")}\n${reference}`;
  return {
    // It changes the first of its answer's words, to one that is legal in each family.
    wrong: before([
      "def print(mark, first, *rest, flush):",
      "    if mark == '!' and isinstance(first, str):",
      "        first = 'ab'[first[0] == 'a'] + first[1:]",
      "    elif mark == '!':",
      "        first = first - 1 if first > 1 else 1 if first == 0 else 0 if 0 in rest else 2",
      "    builtins.print(mark, first, *rest, flush=flush)",
    ]),
    malformed: `print("thinking...", flush=True)\n${reference}`,
    // It repeats its first query until the budget is gone.
    wasteful: before([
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

/** A simulated model hands in the reference if it is able to, and else a slip. */
export function simulatedInteractiveSolver(problem: InteractiveProblem): SimulatedReply {
  return ({ isAble, random }) => {
    const { reference, cases } = problem;
    if (reference === undefined)
      return "I am simulated, and can only solve problems that have a reference.";
    const isRight = isAble(problem, cases.at(-1) ?? "") && random() < RIGHT_WHEN_ABLE;
    return fenceCode(
      isRight ? reference : pickRandom(random, Object.values(faultyVariants(reference))),
    );
  };
}
