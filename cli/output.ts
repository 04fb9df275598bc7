/** Results go to stdout, and everything else to stderr. All of it is made plain on the way. */

import { plainJson, plainText } from "../reports/plain-text.js";

export interface JsonFlag {
  readonly json?: boolean;
}

export function printJson(document: unknown): void {
  process.stdout.write(`${plainJson(document)}\n`);
}

export function printResult({ json }: JsonFlag, document: unknown, render: () => string): void {
  if (json) printJson(document);
  else process.stdout.write(`${plainText(render())}\n`);
}

export function say(message: string): void {
  process.stderr.write(`${plainText(message)}\n`);
}

export function warn(message: string): void {
  say(`warning: ${message}`);
}
