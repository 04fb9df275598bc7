import { isExternal } from "../../../languages/calls/call-program.js";
import type { Message, PromptVariables } from "../../../models/model.js";
import { definePrompt, renderPrompt } from "../../prompt.js";
import { challengeVariables, type PublicChallenge } from "../../roles/format.js";

const REQUIREMENTS = `### Requirements
The packages beyond the standard library that it imports, with commas between, or None.

`;

const LAYOUT = `{{programRules}} Answer under these {{headingCount}} headings, in this order:

### Reasoning
Think it through step by step.

{{requirements}}### Code
The whole program, in one code block.`;

const WRITE_PROMPT = definePrompt("pycapsule.write", {
  system: `You are an experienced {{language}} developer, and you complete the {{answer}} that is described.\n\n${LAYOUT}`,
  user: "{{challenge}}{{signature}}",
});

const FIX_PROMPT = definePrompt("pycapsule.fix", {
  system: `You are an experienced {{language}} developer. Your last program for this {{subject}} failed; it follows, with its error. Write one that works.\n\n${LAYOUT}`,
  user: "{{challenge}}{{signature}}",
});

/** Only a function in Python, which is what the paper writes, lists the packages that it needs. */
export function asksForRequirements(problem: PublicChallenge): boolean {
  return !isExternal(problem);
}

export function writePrompt(problem: PublicChallenge, hint: string | undefined): Message[] {
  return renderPrompt(WRITE_PROMPT, variables(problem, hint));
}

export function fixPrompt(problem: PublicChallenge, hint: string | undefined): Message[] {
  return renderPrompt(FIX_PROMPT, variables(problem, hint));
}

function variables(problem: PublicChallenge, hint: string | undefined): PromptVariables {
  const asks = asksForRequirements(problem);
  return {
    ...challengeVariables(problem),
    signature: hint ? `\n\n${hint}` : "",
    subject: problem.stdio ? "challenge" : "function",
    headingCount: asks ? "three" : "two",
    requirements: asks ? REQUIREMENTS : "",
  };
}
