import { createRequire } from "node:module";

/** The path of a file in dist/. Threads and executors load those even when tests run the source. */
export function builtFilePath(path: string): string {
  return createRequire(import.meta.url).resolve(`#built/${path}`);
}
