import type { Message, PromptVariables } from "../../../models/model.js";
import { definePrompt, renderPrompt } from "../../prompt.js";
import { challengeVariables, formatProgram, type PublicChallenge } from "../../roles/format.js";

const CODER_SYSTEM = `You are an experienced developer who writes short, correct {{language}}. {{programRules}} Answer with the whole program in one code block, and nothing else.`;

const EXPLAIN_PROMPT = definePrompt("seidr.explain", {
  system: `You are an experienced developer who reads {{language}}. You get a program and one way in which it fails. Say in a sentence or two what to change, without code, like this:

<advice>The loop skips the last item; let it run to the end.</advice>`,
  user: "{{challenge}}\n\n{{program}}\n\n## Failure\n\n{{failure}}",
});

const DRAFT_PROMPT = definePrompt("seidr.draft", {
  system: CODER_SYSTEM,
  user: "{{challenge}}\n\nWrite {{target}}.",
});

const REPAIR_PROMPT = definePrompt("seidr.repair", {
  system: CODER_SYSTEM,
  user: "{{challenge}}\n\n{{program}}\n\n## What to change\n\n{{advice}}",
});

const EXAMPLES_SHOWN = 5;

export function draftPrompt(problem: PublicChallenge): Message[] {
  const shown = { ...problem, examples: problem.examples.slice(0, EXAMPLES_SHOWN) };
  return renderPrompt(DRAFT_PROMPT, challengeVariables(shown));
}

export function explainPrompt(
  problem: PublicChallenge,
  program: string | undefined,
  failure: string,
): Message[] {
  return renderPrompt(EXPLAIN_PROMPT, { ...programVariables(problem, program), failure });
}

export function repairPrompt(
  problem: PublicChallenge,
  program: string | undefined,
  advice: string,
): Message[] {
  return renderPrompt(REPAIR_PROMPT, { ...programVariables(problem, program), advice });
}

/** Returns fixed advice, for use in place of a model's explanation. */
export function templateAdvice(failure: string): string {
  return `Change the program so that this no longer happens:\n\n${failure}`;
}

function programVariables(problem: PublicChallenge, program: string | undefined): PromptVariables {
  return {
    ...challengeVariables({ ...problem, examples: [] }),
    program: formatProgram(problem, program),
  };
}
