#!/usr/bin/env node
import { runCli } from "./run-cli.js";
import { EXIT_CODES } from "./exit-codes.js";

// A reader that goes away, as `head` does, must not end a paid run.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

// Leaving by `exit` lets the sandbox tidy up. A run adds a listener of its own, and stops gently.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => {
    if (process.listenerCount(signal) === 1) process.exit(EXIT_CODES.interrupted);
  });
}

await runCli(process.argv.slice(2));
