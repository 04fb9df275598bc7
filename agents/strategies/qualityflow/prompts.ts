import { fenceCode } from "../../../languages/language.js";
import type { Message } from "../../../models/model.js";
import { definePrompt, fill, renderPrompt } from "../../prompt.js";
import { challengeVariables, formatProgram, type PublicChallenge } from "../../roles/format.js";
import type { Role } from "../../roles/role.js";
import { PROGRAM_FORMAT, solverRole } from "../../roles/solver.js";
import { ASSERTIONS_FORMAT } from "../assertion-samples.js";

const role = (name: string, temperature = 0): Role => ({ name, playedBy: "model", temperature });
export const QUALITYFLOW_ROLES = {
  generator: { ...solverRole, temperature: 0 },
  codeChecker: role("codeChecker"),
  testDesigner: role("testDesigner", 0.1),
  testChecker: role("testChecker"),
  debugger: role("debugger"),
  clarifier: role("clarifier"),
};

/** The generator's instruction for each track. */
export const GENERATOR_STYLES = [
  "Write the {{language}} {{answer}} that is described.",
  "Work through the examples by hand first, then write the {{language}} {{answer}} that gives them.",
  "Make a short numbered plan first, then write the {{language}} {{answer}} that follows it.",
  "Start from the signature: say what goes in and what comes out. Then write the {{language}} {{answer}}.",
  "List the inputs that are easy to get wrong first, then write a {{language}} {{answer}} that handles them.",
  "Reason in full about what is being asked and why your method is right. Then write the {{language}} {{answer}}.",
];

/** The debugger's instructions, which the rounds use in rotation. */
const DEBUGGER_STYLES = [
  "Trace a failing test through the program, and say where it goes wrong. Then mend it.",
  "Set the program beside the statement, sentence by sentence, and say where they part. Then mend it.",
  "Say what the failures have in common, and whether the method itself can work. Then mend or replace it.",
];

const GENERATOR_PROMPT = definePrompt("qualityflow.generator", {
  system: `{{style}} ${PROGRAM_FORMAT}`,
  user: "{{challenge}}{{clarification}}",
});

export function generatorPrompt(
  track: number,
  problem: PublicChallenge,
  clarified?: string,
): Message[] {
  const variables = challengeVariables(problem);
  return renderPrompt(GENERATOR_PROMPT, {
    ...variables,
    style: fill(GENERATOR_STYLES[track] ?? "", variables),
    clarification:
      clarified === undefined
        ? ""
        : `\n\n## A clearer statement\n\n${clarified}\n\nEarlier programs misread it, so write a different one.`,
  });
}

/** The statement is left out, so that the model traces the code and not its intention. */
export const TRACE_PROMPT = definePrompt("qualityflow.trace", {
  system:
    "You execute {{language}} in your head. Follow the program exactly as it is written, step by step, for the call that you are given.",
  user: "{{program}}\n\n## Call\n\n{{call}}",
});

const PREDICTION_REQUEST =
  "Now fill in the blank with the value that you reached, as Python, and change nothing else:\n\n<prediction>assert {{call}} == ___</prediction>";

export const PREDICTION_PROMPT = definePrompt("qualityflow.prediction", {
  user: PREDICTION_REQUEST,
});

export const YES_NO_PROMPT = definePrompt("qualityflow.yes-no", {
  system:
    "You judge whether a {{language}} program is right for its challenge. Think, then end with yes or no, like this:\n\n<correct>no</correct>",
  user: "{{challenge}}\n\n{{program}}",
});

export const TEST_DESIGN_PROMPT = definePrompt("qualityflow.tests", {
  system: `You write {{count}} tests of a {{language}} {{answer}}, on ordinary inputs and not corner cases. ${ASSERTIONS_FORMAT}`,
  user: "{{challenge}}",
});

export const MORE_TESTS_PROMPT = definePrompt("qualityflow.more-tests", {
  user: "Write {{count}} more, on other inputs, in the same form.",
});

/** Asks for a call's result from the statement alone, without a program. */
export const DERIVE_RESULT_PROMPT = definePrompt("qualityflow.derive", {
  system:
    "You work out what a function must return, from its description alone. Reason step by step.",
  user: `{{challenge}}\n\n## Call\n\n{{call}}\n\n${PREDICTION_REQUEST}`,
});

const DEBUG_PROMPT = definePrompt("qualityflow.debug", {
  system: `You debug {{language}}. {{style}} ${PROGRAM_FORMAT}`,
  user: "{{challenge}}\n\n{{program}}\n\n## Failing tests\n\n{{failures}}",
});

export function debugPrompt(
  round: number,
  problem: PublicChallenge,
  program: string | undefined,
  failures: string,
): Message[] {
  return renderPrompt(DEBUG_PROMPT, {
    ...challengeVariables(problem),
    style: DEBUGGER_STYLES[round % DEBUGGER_STYLES.length] ?? "",
    program: formatProgram(problem, program),
    failures,
  });
}

const CLARIFY_PROMPT = definePrompt("qualityflow.clarify", {
  system:
    "Every program for this challenge has been rejected, so the challenge was probably misread. Say how, then state the challenge again so that it cannot be, like this:\n\n<clarified>Return twice n, also where n is negative.</clarified>",
  user: "{{challenge}}\n\n## Generated tests\n\n{{tests}}\n\n{{programs}}",
});

export function clarifyPrompt(
  problem: PublicChallenge,
  tests: string,
  rejected: readonly (string | undefined)[],
): Message[] {
  const programs = rejected.map((program, i) =>
    formatProgram(problem, program, `Rejected program ${i + 1}`),
  );
  return renderPrompt(CLARIFY_PROMPT, {
    ...challengeVariables(problem),
    tests: fenceCode(tests),
    programs: programs.join("\n\n"),
  });
}
