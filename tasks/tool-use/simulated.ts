/** What simulated models reply. They may use a question's solution and answer. */

import { pythonLiteral } from "../../languages/python/literal.js";
import type { ReplySimulator } from "../../models/model.js";
import { randomInteger } from "../../support/random.js";
import { formatExpected } from "./answers.js";
import type { ToolQuestion } from "./question.js";

const CHANCE_TO_CRASH = { able: 0.2, unable: 0.5 };

export function simulatedWriter(question: ToolQuestion): ReplySimulator {
  return ({ isAble, random }) => {
    const able = isAble(question, question.id);
    const right = question.solution ?? `print(${pythonLiteral(formatExpected(question.expected))})`;
    const attempt = able ? right : `print("guess ${randomInteger(random, 1, 3)}")`;
    const crashes = random() < CHANCE_TO_CRASH[able ? "able" : "unable"];
    return `<thought>I will call the tools.</thought>\n<execute>\n${crashes ? 'print({}["result"])' : attempt}\n</execute>`;
  };
}

/** Acts in the first turn, if `action` is given, and answers after that. */
export function simulatedStepper(question: ToolQuestion, action?: ReplySimulator): ReplySimulator {
  return (actor) => {
    const able = actor.isAble(question, question.id);
    return action?.(actor) ?? taggedAnswer(able ? formatExpected(question.expected) : "a guess");
  };
}

export function taggedAnswer(answer: string): string {
  return `<answer>${answer}</answer>`;
}
