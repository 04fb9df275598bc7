import type { Message } from "../../../models/model.js";
import { formatChallenge, formatProgram, type PublicChallenge } from "../../roles/format.js";
import { conversation } from "../../roles/role.js";
import { PROGRAM_RULES } from "../../roles/solver.js";

const CODER_BRIEF = `You are an experienced developer who writes short, correct Python. ${PROGRAM_RULES} Answer with the whole program in one code block, and nothing else.`;

const EXPLAINER_BRIEF = `You are an experienced developer who reads Python. You get a program and one way in which it fails. Say in a sentence or two what to change, without code, like this:

<advice>The loop skips the last item; let it run to the end.</advice>`;

const EXAMPLES_SHOWN = 5;

export function draftPrompt(problem: PublicChallenge): Message[] {
  const shown = { ...problem, examples: problem.examples.slice(0, EXAMPLES_SHOWN) };
  return conversation(CODER_BRIEF, `${formatChallenge(shown)}\n\nWrite \`${problem.entryPoint}\`.`);
}

export function explainPrompt(
  problem: PublicChallenge,
  program: string | undefined,
  failure: string,
): Message[] {
  return conversation(EXPLAINER_BRIEF, `${about(problem, program)}\n\n## Failure\n\n${failure}`);
}

export function repairPrompt(
  problem: PublicChallenge,
  program: string | undefined,
  advice: string,
): Message[] {
  return conversation(CODER_BRIEF, `${about(problem, program)}\n\n## What to change\n\n${advice}`);
}

/** What stands for an explanation when no model gives one. */
export function templateAdvice(failure: string): string {
  return `Change the program so that this no longer happens:\n\n${failure}`;
}

function about(problem: PublicChallenge, program: string | undefined): string {
  return `${formatChallenge({ ...problem, examples: [] })}\n\n${formatProgram(program)}`;
}
