/** A run of `faultline design`. Beside the usual files, it records the bank that it is for. */

import { existsSync, mkdirSync } from "node:fs";
import { JSONFile } from "lowdb/node";
import { z } from "zod";
import { readJsonFile } from "../datasets/files/folder.js";
import { errorMessage, InputError } from "../support/errors.js";
import { designGoalPath } from "./run-files.js";

const designGoalSchema = z.object({
  /** The bank's path, relative to the run's folder. */
  bank: z.string(),
  count: z.int(),
  /** Set once the run has ended and the bank has its challenges. */
  delivered: z.boolean().optional(),
});
export type DesignGoal = z.infer<typeof designGoalSchema>;

export function isDesignRun(dir: string): boolean {
  return existsSync(designGoalPath(dir));
}

export function readDesignGoal(dir: string): Promise<DesignGoal> {
  return readJsonFile(designGoalPath(dir), designGoalSchema);
}

export async function writeDesignGoal(dir: string, goal: DesignGoal): Promise<void> {
  try {
    mkdirSync(dir, { recursive: true });
    await new JSONFile(designGoalPath(dir)).write(goal);
  } catch (error) {
    throw new InputError(
      `Cannot write a run to ${dir} (${errorMessage(error)}). Work in another folder.`,
    );
  }
}
