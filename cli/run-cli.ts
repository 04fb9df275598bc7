import { CommanderError } from "commander";
import { EXIT_CODES, exitCodeOf } from "./exit-codes.js";
import { printJson, printNotice } from "./output.js";
import { createCliProgram } from "./program.js";

/** Runs one command, reports whatever goes wrong, and sets the exit code. */
export async function runCli(args: readonly string[]): Promise<void> {
  try {
    await createCliProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = exitCodeOf(error);
    if (process.exitCode !== EXIT_CODES.done) {
      const message = error instanceof Error ? error.message : String(error);
      const unexpected = process.exitCode === EXIT_CODES.failure && error instanceof Error;
      if (!(error instanceof CommanderError))
        printNotice(`error: ${(unexpected && error.stack) || message}`);
      if (args.includes("--json")) printJson({ error: { message, exitCode: process.exitCode } });
    }
  }
}
