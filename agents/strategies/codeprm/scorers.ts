import type { Message } from "../../../models/model.js";
import type { PublicChallenge } from "../../roles/format.js";
import type { Role } from "../../roles/role.js";
import type { StrategyContext } from "../strategy.js";
import { type PlanAttempt, scoreStepsPrompt } from "./prompts.js";
import { readStepScores } from "./read-replies.js";

export const scorerRole: Role = { name: "scorer", playedBy: "model", temperature: 0 };

/** Returns a score from 0 to 1 for each step, or undefined if no scores could be obtained. */
export type StepScorer = (
  problem: PublicChallenge,
  plan: PlanAttempt,
  context: Pick<StrategyContext, "ask" | "random">,
) => Promise<number[] | undefined>;

/** Returns a scorer that asks a model, and retries once if the reply is malformed. */
function viaModel(prompt: (problem: PublicChallenge, plan: PlanAttempt) => Message[]): StepScorer {
  return async (problem, plan, { ask }) => {
    const once = async (): Promise<number[] | undefined> =>
      readStepScores((await ask(scorerRole, prompt(problem, plan))).text, plan.steps.length);
    return (await once()) ?? (await once());
  };
}

export const STEP_SCORERS = {
  judge: viaModel(scoreStepsPrompt),
  /** A trained scorer behind a chat endpoint, so its calls are retried and journalled as usual. */
  remote: viaModel(({ statement }, { steps, program = "", feedback }) => [
    {
      role: "user",
      content: JSON.stringify({ problem: statement, steps, code: program, feedback }),
    },
  ]),
  random: (_problem, { steps }, { random }) => Promise.resolve(steps.map(() => random())),
} satisfies Record<string, StepScorer>;
