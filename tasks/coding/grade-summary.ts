import type { TestStatus } from "../../sandbox/sandbox.js";
import { mean } from "../../stats/moments.js";
import { passAtK } from "../../stats/pass-at-k.js";
import { groupBy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";

export interface GradeSummary {
  readonly samples: number;
  readonly passed: number;
  /** The mean pass@k over the tasks with samples, for each k that every task has enough for. */
  readonly passAtK: Readonly<Record<string, number>>;
}

const DEFAULT_K = [1, 5, 10, 100];

export function summarizeGrades(
  grades: readonly { taskId: string; status: TestStatus }[],
  k: readonly number[] = DEFAULT_K,
): GradeSummary {
  const passedIn = (some: typeof grades): number =>
    some.filter(({ status }) => status === "passed").length;
  const tasks = groupBy(grades, ({ taskId }) => taskId);
  const rates = k
    .filter((each) => tasks.every(({ length }) => length >= each))
    .map(
      (each) =>
        [
          each,
          Number(mean(tasks.map((task) => passAtK(task.length, passedIn(task), each))).toFixed(4)),
        ] as const,
    );
  return { samples: grades.length, passed: passedIn(grades), passAtK: Object.fromEntries(rates) };
}

/** Throws unless every task has enough samples for each k that was asked for. */
export function checkK(taskIds: readonly string[], k: readonly number[] = []): void {
  if (!k.every((each) => Number.isInteger(each) && each > 0))
    throw new InputError("Each k must be a whole number from 1 up.");
  const short = groupBy(taskIds, (id) => id).find(({ length }) => length < Math.max(...k));
  if (short === undefined) return;
  throw new InputError(
    `pass@${Math.max(...k)} needs that many samples of each task, and "${short[0]}" has ${short.length}. Lower --k.`,
  );
}
