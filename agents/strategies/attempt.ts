import type { JobResult } from "../../sandbox/sandbox.js";
import type { Message } from "../models/model.js";
import { readProgram } from "../replies/read-program.js";
import { afterReasoning } from "../replies/reasoning.js";
import { section } from "../replies/section.js";
import { FIELD_LIMIT, type Problem, quoteCode, shorten } from "../roles/quote.js";
import type { Ask, Role } from "../roles/role.js";
import type { Attempt, Tools } from "./strategy.js";

/** Asks a role for a program. `said` is its turn, for a conversation that goes on. */
export async function attempt(
  ask: Ask,
  role: Role,
  messages: readonly Message[],
  problem: Problem,
): Promise<Pick<Attempt, "program" | "absence"> & { said: string }> {
  const reply = await ask(role, messages);
  const reading = readProgram(reply, problem);
  // In a later turn the program stands for the whole reply, so its reasoning is not paid for again.
  return "code" in reading
    ? { program: reading.code, said: quoteCode(reading.code) }
    : { ...reading, said: shorten(reply.text, 1000) };
}

/** At least one test ran, and all passed. */
export function passes(result: JobResult | undefined): boolean {
  return (
    result?.kind === "ran" &&
    result.tests.length > 0 &&
    result.tests.every(({ status }) => status === "passed")
  );
}

/** Asks for a program, and runs the visible tests on it. */
export async function testedAttempt(
  { ask, tests }: Pick<Tools, "ask" | "tests">,
  role: Role,
  messages: readonly Message[],
  problem: Problem,
): Promise<Pick<Attempt, "program" | "absence" | "result"> & { said: string }> {
  const written = await attempt(ask, role, messages, problem);
  const suite = await tests();
  return {
    ...written,
    result: written.program === undefined ? undefined : await suite.run(written.program),
  };
}

export function passedShare(result: JobResult | undefined): number {
  if (result?.kind !== "ran" || result.tests.length === 0) return 0;
  return result.tests.filter(({ status }) => status === "passed").length / result.tests.length;
}

/** Asks for words, and takes them from the section if the reply has it. */
export async function askForText(
  ask: Ask,
  role: Role,
  messages: readonly Message[],
  tag: string,
): Promise<string> {
  const answer = afterReasoning((await ask(role, messages)).text) ?? "";
  return shorten(section(answer, tag) ?? answer.trim(), FIELD_LIMIT);
}
