import {
  makeStrategy,
  STRATEGY_NAMES,
  type StrategySettings,
} from "../agents/strategies/strategies.js";
import { codingTask, type CodingOptions } from "./coding/coding-task.js";
import type { Task } from "./task.js";

export const TASKS: Readonly<Record<string, (options: CodingOptions) => Task>> = {
  coding: codingTask,
};

/** Of every task, under every strategy that these settings can make. */
export async function roleNames(settings: StrategySettings): Promise<string[]> {
  const made = await Promise.allSettled(STRATEGY_NAMES.map((name) => makeStrategy(name, settings)));
  return made
    .flatMap((each) => (each.status === "fulfilled" ? each.value : []))
    .flatMap((strategy) =>
      Object.values(TASKS).map((make) =>
        make({ strategy, concepts: [], challenges: "designer", audit: true }),
      ),
    )
    .flatMap(({ roles }) => roles.map(({ name }) => name));
}
