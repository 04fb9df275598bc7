import { readBuiltFile } from "../../sandbox/built-file.js";

/** Joins Python files of this package into one module, for a sandbox that cannot import them. */
export function joinPythonFiles(paths: readonly string[]): string {
  const sources = paths.map(readBuiltFile);
  return sources
    .map((source, i) => (i === 0 ? source : source.replace(/^from __future__.*/m, "")))
    .join("\n");
}
