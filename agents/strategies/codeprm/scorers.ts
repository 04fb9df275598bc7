import type { Message } from "../../../models/model.js";
import type { PublicChallenge } from "../../roles/format.js";
import type { Role } from "../../roles/role.js";
import type { StrategyContext } from "../strategy.js";
import { type PlanAttempt, scoreStepsPrompt } from "./prompts.js";
import { readStepScores } from "./read-replies.js";

export const scorerRole: Role = { name: "scorer", playedBy: "model", temperature: 0 };

/** A number from 0 to 1 for each step, or undefined if it could give none. */
export type StepScorer = (
  problem: PublicChallenge,
  work: PlanAttempt,
  tools: Pick<StrategyContext, "ask" | "random">,
) => Promise<number[] | undefined>;

/** A malformed answer is asked for once more. */
function asking(prompt: (problem: PublicChallenge, work: PlanAttempt) => Message[]): StepScorer {
  return async (problem, work, { ask }) => {
    const once = async (): Promise<number[] | undefined> =>
      readStepScores((await ask(scorerRole, prompt(problem, work))).text, work.steps.length);
    return (await once()) ?? (await once());
  };
}

export const STEP_SCORERS = {
  judge: asking(scoreStepsPrompt),
  /** A trained scorer behind a chat endpoint, so that its calls are retried and journalled like any other. */
  remote: asking(({ statement }, { steps, program = "", feedback }) => [
    {
      role: "user",
      content: JSON.stringify({ problem: statement, steps, code: program, feedback }),
    },
  ]),
  random: (_problem, { steps }, { random }) => Promise.resolve(steps.map(() => random())),
} satisfies Record<string, StepScorer>;
