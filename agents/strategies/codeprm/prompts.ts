import type { Message, PromptVariables } from "../../../models/model.js";
import { definePrompt, renderPrompt } from "../../prompt.js";
import { challengeVariables, formatProgram, type PublicChallenge } from "../../roles/format.js";

/** A plan, the program written from it, and the program's results on the public tests. */
export interface PlanAttempt {
  readonly steps: readonly string[];
  readonly program?: string;
  readonly feedback: string;
  readonly passRate: number;
}

const PROPOSE_PROMPT = definePrompt("codeprm.propose", {
  system: `You plan the solution of a programming challenge, one short step at a time and without code. Propose {{width}} different candidates for the next step, each a sentence or two, with weights for how promising they are that add up to 1. Answer in JSON, like this:

<proposals>[{"step": "Sort the items by weight.", "weight": 0.7}, {"step": "Count each weight.", "weight": 0.3}]</proposals>`,
  user: "{{challenge}}\n\n## Plan\n\n{{plan}}{{failure}}",
});

export const WHOLE_PLAN_PROMPT = definePrompt("codeprm.plan", {
  system: `You plan the solution of a programming challenge in {{length}} steps, each a sentence or two, without code. Answer in JSON, like this:

<plan>["Sort the items by weight.", "Pair the lightest with the heaviest."]</plan>`,
  user: "{{challenge}}",
});

const CODE_PROMPT = definePrompt("codeprm.code", {
  system:
    "You write {{language}} from a plan, and complete the plan where it stops short. {{programRules}} Answer with the whole program in one code block, and nothing else.",
  user: "{{challenge}}\n\n## Plan\n\n{{plan}}",
});

const ATTEMPT =
  "{{challenge}}\n\n## Plan\n\n{{plan}}\n\n{{program}}\n\n## Public tests\n\n{{feedback}}";

const REFINE_PROMPT = definePrompt("codeprm.refine", {
  system:
    "A program that was written from a plan has failed. Replace one step of the plan with a better one, in a sentence or two and without code, like this:\n\n<advice>Sort by weight, and break ties by name.</advice>",
  user: `${ATTEMPT}\n\nReplace step {{step}}.`,
});

const SCORE_PROMPT = definePrompt("codeprm.score", {
  system:
    "You rate each step of a plan, given the program that came of it and its test results. 0 is a wrong approach, 0.25 a serious flaw, 0.5 doubtful, 0.75 right but incomplete, and 1 fully right. Give one number for each step, in order, in JSON, like this:\n\n<scores>[1, 0.25]</scores>",
  user: ATTEMPT,
});

export function proposeStepsPrompt(
  problem: PublicChallenge,
  steps: readonly string[],
  width: number,
  feedback?: string,
): Message[] {
  const failure =
    feedback === undefined ? "" : `\n\n## A program from these steps failed\n\n${feedback}`;
  return renderPrompt(PROPOSE_PROMPT, { ...planVariables(problem, steps), width, failure });
}

export function codeFromPlanPrompt(problem: PublicChallenge, steps: readonly string[]): Message[] {
  return renderPrompt(CODE_PROMPT, planVariables(problem, steps));
}

export function refineStepPrompt(
  problem: PublicChallenge,
  attempt: PlanAttempt,
  index: number,
): Message[] {
  return renderPrompt(REFINE_PROMPT, { ...attemptVariables(problem, attempt), step: index + 1 });
}

export function scoreStepsPrompt(problem: PublicChallenge, attempt: PlanAttempt): Message[] {
  return renderPrompt(SCORE_PROMPT, attemptVariables(problem, attempt));
}

export function formatSteps(steps: readonly string[]): string {
  return steps.map((step, i) => `Step ${i + 1}: ${step}`).join("\n");
}

function planVariables(problem: PublicChallenge, steps: readonly string[]): PromptVariables {
  return { ...challengeVariables(problem), plan: formatSteps(steps) || "(No step yet.)" };
}

function attemptVariables(
  problem: PublicChallenge,
  { steps, program, feedback }: PlanAttempt,
): PromptVariables {
  return { ...planVariables(problem, steps), program: formatProgram(problem, program), feedback };
}
