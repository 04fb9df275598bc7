/** Finds the questions that cannot give a fair verdict, before any model is paid to answer them. */

import type { Sandbox } from "../../sandbox/sandbox.js";
import { getOrCreate } from "../../support/collections.js";
import { InvalidChallengeError } from "../result.js";
import { formatExpected, isRightAnswer, lastLine } from "./answers.js";
import type { ToolQuestion } from "./question.js";
import { loadToolSet, runWithTools, type ToolSet } from "./run-program.js";

/** Excludes each question whose tools do not load, or whose solution does not give its answer. */
export function checkQuestions(
  sandbox: Sandbox,
  questions: readonly ToolQuestion[],
  seconds: number,
): Promise<ToolQuestion[]> {
  const toolSets = new Map<string, Promise<ToolSet>>();
  return Promise.all(
    questions.map(async (question) => {
      const { tools } = question;
      try {
        const toolSet = getOrCreate(toolSets, tools, () => loadToolSet(sandbox, tools, seconds));
        await checkSolution(sandbox, await toolSet, question);
        return question;
      } catch (error) {
        if (!(error instanceof InvalidChallengeError)) throw error;
        return { ...question, excluded: { reason: error.reason, explanation: error.message } };
      }
    }),
  );
}

async function checkSolution(
  sandbox: Sandbox,
  toolSet: ToolSet,
  { solution, expected }: ToolQuestion,
): Promise<void> {
  if (solution === undefined) return;
  const { printed, failure } = await runWithTools(sandbox, toolSet, solution);
  if (failure === undefined && isRightAnswer(lastLine(printed), expected)) return;
  throw new InvalidChallengeError(
    "wrong-solution",
    failure === undefined
      ? `Its solution prints "${lastLine(printed)}", and its answer is "${formatExpected(expected)}". Correct one of them.`
      : `Its solution fails (${failure.replace(/\n */g, "; ")}). Correct it.`,
  );
}
