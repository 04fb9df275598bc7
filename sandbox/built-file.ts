import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** Returns a path in dist/. Threads and executors load built files even when tests run source. */
export function builtFilePath(path: string): string {
  return createRequire(import.meta.url).resolve(`#built/${path}`);
}

const texts = new Map<string, string>();

/** Returns the text of a file in dist/, such as a script that is sent into the sandbox. */
export function readBuiltFile(path: string): string {
  const text = texts.get(path) ?? readFileSync(builtFilePath(path), "utf8");
  texts.set(path, text);
  return text;
}
