import type { JobResult } from "../../sandbox/sandbox.js";
import type { Message } from "../models/model.js";
import { readProgram } from "../replies/read-program.js";
import { type Problem, quoteCode, shorten } from "../roles/quote.js";
import type { Ask, Role } from "../roles/role.js";
import type { Attempt } from "./strategy.js";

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
