/** Lets a simulated model answer a bank's challenge, which it cannot read as it does a procedural one. */

import type { Challenge } from "../../challenges/challenge.js";
import { parseRecipeStatement } from "../../challenges/procedural/generate.js";
import { fenceCode } from "../../languages/language.js";
import type { Message, ReplySimulator } from "../../models/model.js";
import { hasJudge } from "./judge/judge-code.js";

/** If able, the model gives the reference. Otherwise it always returns the first example's result. */
export function simulatedSolver(
  challenge: Challenge,
  messages: readonly Message[],
): ReplySimulator | undefined {
  const { id, entryPoint, examples, statement, language, stdio, className } = challenge;
  const asksForProgram = /^(?:solver$|fixer)/.test(messages[0]?.source?.id ?? "");
  const isPythonFunction = !language && !stdio && !className;
  if (!asksForProgram || !isPythonFunction || !hasJudge(challenge)) return undefined;
  if (parseRecipeStatement(statement)) return undefined;
  const constant = `def ${entryPoint}(*args):\n    return ${examples[0]?.expected ?? "None"}\n`;
  return ({ isAble }) => fenceCode(isAble(challenge, id) ? challenge.reference : constant);
}
