import type { Message } from "../../../models/model.js";
import { formatChallenge, formatProgram, type PublicChallenge } from "../../roles/format.js";
import { conversation } from "../../roles/role.js";
import { PROGRAM_RULES } from "../../roles/solver.js";

/** A plan, the program written from it, and how that did on the public tests. */
export interface PlanAttempt {
  readonly steps: readonly string[];
  readonly program?: string;
  readonly feedback: string;
  readonly passRate: number;
}

export function proposePrompt(
  problem: PublicChallenge,
  steps: readonly string[],
  width: number,
  failure?: string,
): Message[] {
  const brief = `You plan the solution of a programming challenge, one short step at a time and without code. Propose ${width} different candidates for the next step, each a sentence or two, with weights for how promising they are that add up to 1. Answer in JSON, like this:

<proposals>[{"step": "Sort the items by weight.", "weight": 0.7}, {"step": "Count each weight.", "weight": 0.3}]</proposals>`;
  const lesson = failure === undefined ? [] : `## A program from these steps failed\n\n${failure}`;
  return conversation(
    brief,
    [formatChallenge(problem), quotePlan(steps), lesson].flat().join("\n\n"),
  );
}

export function chainPrompt(problem: PublicChallenge, length: number): Message[] {
  const brief = `You plan the solution of a programming challenge in ${length} steps, each a sentence or two, without code. Answer in JSON, like this:

<plan>["Sort the items by weight.", "Pair the lightest with the heaviest."]</plan>`;
  return conversation(brief, formatChallenge(problem));
}

export function codePrompt(problem: PublicChallenge, steps: readonly string[]): Message[] {
  const brief = `You write Python from a plan, and complete the plan where it stops short. ${PROGRAM_RULES} Answer with the whole program in one code block, and nothing else.`;
  return conversation(brief, `${formatChallenge(problem)}\n\n${quotePlan(steps)}`);
}

export function refinePrompt(
  problem: PublicChallenge,
  work: PlanAttempt,
  index: number,
): Message[] {
  const brief = `A program that was written from a plan has failed. Replace one step of the plan with a better one, in a sentence or two and without code, like this:\n\n<advice>Sort by weight, and break ties by name.</advice>`;
  return conversation(brief, `${quoteWork(problem, work)}\n\nReplace step ${index + 1}.`);
}

export function judgePrompt(problem: PublicChallenge, work: PlanAttempt): Message[] {
  const brief = `You rate each step of a plan, given the program that came of it and its test results. 0 is a wrong approach, 0.25 a serious flaw, 0.5 doubtful, 0.75 right but incomplete, and 1 fully right. Give one number for each step, in order, in JSON, like this:\n\n<scores>[1, 0.25]</scores>`;
  return conversation(brief, quoteWork(problem, work));
}

export function formatSteps(steps: readonly string[]): string {
  return steps.map((step, i) => `Step ${i + 1}: ${step}`).join("\n");
}

function quotePlan(steps: readonly string[]): string {
  return `## Plan\n\n${formatSteps(steps) || "(No step yet.)"}`;
}

function quoteWork(problem: PublicChallenge, { steps, program, feedback }: PlanAttempt): string {
  return [
    formatChallenge(problem),
    quotePlan(steps),
    formatProgram(program),
    `## Public tests\n\n${feedback}`,
  ].join("\n\n");
}
