#!/usr/bin/env node
import { runCli } from "./run-cli.js";
import { EXIT_CODES } from "./exit-codes.js";

// A closed pipe, as when piping to `head`, must not end a run that costs money.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

// `process.exit` lets the sandbox clean up. A run adds its own listener and stops gracefully.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => {
    if (process.listenerCount(signal) === 1) process.exit(EXIT_CODES.interrupted);
  });
}

await runCli(process.argv.slice(2));
