import { CommanderError } from "commander";
import { InputError } from "../concepts/input-error.js";
import { NoSandboxError } from "../sandbox/no-sandbox-error.js";

export const EXIT = {
  done: 0,
  failure: 1,
  badInput: 2,
  stopped: 3,
  gateMissed: 4,
  interrupted: 130,
} as const;

export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  return error instanceof InputError || error instanceof NoSandboxError
    ? EXIT.badInput
    : EXIT.failure;
}
