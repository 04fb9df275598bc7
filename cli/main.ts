#!/usr/bin/env node
import { CommanderError } from "commander";
import { EXIT, exitCodeOf } from "./exit-codes.js";
import { printJson, say } from "./output.js";
import { makeProgram } from "./program.js";

// A reader that goes away, as `head` does, must not end a paid run.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

// Leaving by `exit` lets the sandbox tidy up. A run adds a listener of its own, and stops gently.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => {
    if (process.listenerCount(signal) === 1) process.exit(EXIT.interrupted);
  });
}

try {
  await makeProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
  if (process.exitCode !== EXIT.done) {
    const message = error instanceof Error ? error.message : String(error);
    const unexpected = process.exitCode === EXIT.failure && error instanceof Error;
    if (!(error instanceof CommanderError)) say(`error: ${(unexpected && error.stack) || message}`);
    if (process.argv.includes("--json"))
      printJson({ error: { message, exitCode: process.exitCode } });
  }
}
