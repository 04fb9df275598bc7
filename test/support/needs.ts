import { existsSync } from "node:fs";
import { describe, it } from "vitest";
import { DATA } from "./data.js";

/** A suite that skips visibly where something is missing. With FAULTLINE_NO_SKIP=1 it fails instead. */
export function describeWith(present: boolean) {
  return describe.skipIf(!present && process.env.FAULTLINE_NO_SKIP !== "1");
}

export const describeWithData = describeWith(existsSync(DATA));

/** Adds the slow variants of tests that CI runs in a shorter form. */
export const THOROUGH = process.env.FAULTLINE_THOROUGH === "1";

/** A test that is too slow for CI. Only the thorough run has it. */
export const thoroughIt = it.runIf(THOROUGH);

/** The first few of some slow cases, or all of them in the thorough run. */
export function firstUnlessThorough<T>(count: number, cases: readonly T[]): readonly T[] {
  return THOROUGH ? cases : cases.slice(0, count);
}
