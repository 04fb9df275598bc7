import type { Message } from "../../models/model.js";
import type { Problem } from "../../roles/quote.js";
import type { Role } from "../../roles/role.js";
import type { Tools } from "../strategy.js";
import { judgePrompt, type Work } from "./prompts.js";
import { readScores } from "./read-replies.js";

export const scorerRole: Role = { name: "scorer", playedBy: "model", temperature: 0 };

/** A number from 0 to 1 for each step, or undefined if it could give none. */
export type Scorer = (
  problem: Problem,
  work: Work,
  tools: Pick<Tools, "ask" | "random">,
) => Promise<number[] | undefined>;

/** A malformed answer is asked for once more. */
function asking(prompt: (problem: Problem, work: Work) => Message[]): Scorer {
  return async (problem, work, { ask }) => {
    const once = async (): Promise<number[] | undefined> =>
      readScores((await ask(scorerRole, prompt(problem, work))).text, work.steps.length);
    return (await once()) ?? (await once());
  };
}

export const SCORERS = {
  judge: asking(judgePrompt),
  /** A trained scorer behind a chat endpoint, so that its calls are retried and journalled like any other. */
  remote: asking(({ statement }, { steps, program = "", feedback }) => [
    {
      role: "user",
      content: JSON.stringify({ problem: statement, steps, code: program, feedback }),
    },
  ]),
  random: (_problem, { steps }, { random }) => Promise.resolve(steps.map(() => random())),
} satisfies Record<string, Scorer>;
