/** Prints results to stdout and everything else to stderr, escaping control characters. */

import { escapeControlCharacters, safeJsonChunks } from "../reports/safe-text.js";

const CHUNK_CHARACTERS = 2 ** 20;

export interface JsonFlag {
  readonly json?: boolean;
}

export function printJson(document: unknown): void {
  let pending = "";
  for (const piece of safeJsonChunks(document)) {
    pending += piece;
    if (pending.length < CHUNK_CHARACTERS) continue;
    process.stdout.write(pending);
    pending = "";
  }
  process.stdout.write(`${pending}\n`);
}

export function printResult({ json }: JsonFlag, document: unknown, render: () => string): void {
  if (json) printJson(document);
  else process.stdout.write(`${escapeControlCharacters(render())}\n`);
}

export function printNotice(message: string): void {
  process.stderr.write(`${escapeControlCharacters(message)}\n`);
}

export function printWarning(message: string): void {
  printNotice(`warning: ${message}`);
}
