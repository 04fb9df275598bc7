import { createRequire } from "node:module";

/** Returns a path in dist/. Threads and executors load built files even when tests run source. */
export function builtFilePath(path: string): string {
  return createRequire(import.meta.url).resolve(`#built/${path}`);
}
