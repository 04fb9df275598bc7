import type { JobResult } from "../../sandbox/sandbox.js";
import type { Message } from "../models/model.js";
import { readProgram } from "../replies/read-program.js";
import type { Problem } from "../roles/quote.js";
import type { Ask, Role } from "../roles/role.js";
import type { Attempt } from "./strategy.js";

/** Asks a role for a program. */
export async function attempt(
  ask: Ask,
  role: Role,
  messages: readonly Message[],
  problem: Problem,
): Promise<Pick<Attempt, "program" | "absence">> {
  const reading = readProgram(await ask(role, messages), problem);
  return "code" in reading ? { program: reading.code } : reading;
}

/** At least one test ran, and all passed. */
export function passes(result: JobResult | undefined): boolean {
  return (
    result?.kind === "ran" &&
    result.tests.length > 0 &&
    result.tests.every(({ status }) => status === "passed")
  );
}
