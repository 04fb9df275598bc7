import { CommanderError } from "commander";
import { InputError } from "../support/errors.js";
import { NoSandboxError } from "../sandbox/open-sandbox.js";

export const EXIT_CODES = {
  done: 0,
  failure: 1,
  badInput: 2,
  stopped: 3,
  gateMissed: 4,
  interrupted: 130,
} as const;

export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError)
    return error.exitCode === 0 ? EXIT_CODES.done : EXIT_CODES.badInput;
  return error instanceof InputError || error instanceof NoSandboxError
    ? EXIT_CODES.badInput
    : EXIT_CODES.failure;
}
