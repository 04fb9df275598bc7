/** The public data, for tests and benchmarks. */

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

export const DATA =
  process.env.FAULTLINE_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

export function dataFile(path: string) {
  return `${DATA}/${path}`;
}

export function dataText(path: string) {
  const bytes = readFileSync(dataFile(path));
  return (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}

export function dataLines(path: string) {
  return dataText(path)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
