import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { describe } from "vitest";

/** A suite that skips visibly where something is missing. With FAULTLINE_NO_SKIP=1 it fails instead. */
export function describeWith(present: boolean) {
  return describe.skipIf(!present && process.env.FAULTLINE_NO_SKIP !== "1");
}

const DATA =
  process.env.FAULTLINE_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

export const describeWithData = describeWith(existsSync(DATA));

export function dataFile(path: string) {
  return `${DATA}/${path}`;
}

export function dataLines(path: string) {
  const bytes = readFileSync(dataFile(path));
  const text = (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Adds the slow variants of tests that CI runs in a shorter form. */
export const THOROUGH = process.env.FAULTLINE_THOROUGH === "1";
