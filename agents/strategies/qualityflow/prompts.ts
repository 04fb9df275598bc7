import type { Message } from "../../../models/model.js";
import {
  fenceCode,
  formatChallenge,
  formatProgram,
  type PublicChallenge,
} from "../../roles/format.js";
import { conversation, type Role } from "../../roles/role.js";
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

/** One for each track. */
export const GENERATOR_STYLES = [
  "Write the Python function that is described.",
  "Work through the examples by hand first, then write the Python function that gives them.",
  "Make a short numbered plan first, then write the Python function that follows it.",
  "Start from the signature: say what goes in and what comes out. Then write the Python function.",
  "List the inputs that are easy to get wrong first, then write a Python function that handles them.",
  "Reason in full about what is being asked and why your method is right. Then write the Python function.",
];

/** One for each round, in turn. */
const DEBUGGER_STYLES = [
  "Trace a failing test through the program, and say where it goes wrong. Then mend it.",
  "Set the program beside the statement, sentence by sentence, and say where they part. Then mend it.",
  "Say what the failures have in common, and whether the method itself can work. Then mend or replace it.",
];

export function generatorPrompt(
  track: number,
  problem: PublicChallenge,
  clarification?: string,
): Message[] {
  const clarified =
    clarification === undefined
      ? []
      : [
          `## A clearer statement\n\n${clarification}`,
          "Earlier programs misread it, so write a different one.",
        ];
  return conversation(
    `${GENERATOR_STYLES[track] ?? ""} ${PROGRAM_FORMAT}`,
    [formatChallenge(problem), ...clarified].join("\n\n"),
  );
}

/** The statement is left out, so that the model traces the code and not its intention. */
export function tracePrompt(program: string, call: string): Message[] {
  const brief =
    "You execute Python in your head. Follow the program exactly as it is written, step by step, for the call that you are given.";
  return conversation(brief, `${formatProgram(program)}\n\n## Call\n\n${call}`);
}

export function predictionRequest(call: string): string {
  return `Now fill in the blank with the value that you reached, as Python, and change nothing else:\n\n<prediction>assert ${call} == ___</prediction>`;
}

export function yesNoPrompt(problem: PublicChallenge, program: string): Message[] {
  const brief =
    "You judge whether a Python program is right for its challenge. Think, then end with yes or no, like this:\n\n<correct>no</correct>";
  return conversation(brief, `${formatChallenge(problem)}\n\n${formatProgram(program)}`);
}

export function testDesignPrompt(problem: PublicChallenge, count: number): Message[] {
  const brief = `You write ${count} tests of a Python function, on ordinary inputs and not corner cases. ${ASSERTIONS_FORMAT}`;
  return conversation(brief, formatChallenge(problem));
}

/** It never sees a program. */
export function derivePrompt(problem: PublicChallenge, call: string): Message[] {
  const brief =
    "You work out what a function must return, from its description alone. Reason step by step.";
  return conversation(
    brief,
    `${formatChallenge(problem)}\n\n## Call\n\n${call}\n\n${predictionRequest(call)}`,
  );
}

export function debugPrompt(
  round: number,
  problem: PublicChallenge,
  program: string | undefined,
  failures: string,
): Message[] {
  const brief = `You debug Python. ${DEBUGGER_STYLES[round % DEBUGGER_STYLES.length] ?? ""} ${PROGRAM_FORMAT}`;
  return conversation(
    brief,
    [formatChallenge(problem), formatProgram(program), `## Failing tests\n\n${failures}`].join(
      "\n\n",
    ),
  );
}

export function clarifyPrompt(
  problem: PublicChallenge,
  tests: string,
  rejected: readonly (string | undefined)[],
): Message[] {
  const brief = `Every program for this challenge has been rejected, so the challenge was probably misread. Say how, then state the challenge again so that it cannot be, like this:\n\n<clarified>Return twice n, also where n is negative.</clarified>`;
  const programs = rejected.map((program, i) =>
    formatProgram(program, `Rejected program ${i + 1}`),
  );
  return conversation(
    brief,
    [formatChallenge(problem), `## Generated tests\n\n${fenceCode(tests)}`, ...programs].join(
      "\n\n",
    ),
  );
}
