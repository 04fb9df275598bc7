import { isDeepStrictEqual } from "node:util";
import type { RoleSettings, Settings } from "./settings.js";

/** These decide how fast and how far a run goes, or where its servers are, but not what it finds. */
const ADJUSTABLE = [
  "maxCost",
  "maxCalls",
  "prices",
  "concurrency",
  "requestTimeout",
  "retry",
  "skipFailingCalls",
  "baseUrl",
  "apiKeyEnv",
  "servers",
  "encoding",
  "failUnder",
  "out",
  "$schema",
] as const satisfies (keyof Settings)[];

/** The settings in which two differ so that they would not give the same run. */
export function changesOfMeaning(saved: Settings, asked: Settings): string[] {
  const meaningOf = ({ roles, strategies, tasks, ...rest }: Settings): Record<string, unknown> =>
    JSON.parse(
      JSON.stringify({
        ...rest,
        strategies: Object.entries(strategies).filter(([name]) => name === rest.strategy),
        tasks: Object.entries(tasks).filter(([name]) => name === rest.task),
        roles: Object.entries(roles).flatMap(roleMeaning).sort(),
      }),
    ) as Record<string, unknown>;
  const [before, after] = [meaningOf(saved), meaningOf(asked)];
  return Object.keys({ ...before, ...after }).filter(
    (key) =>
      !ADJUSTABLE.some((name) => name === key) && !isDeepStrictEqual(before[key], after[key]),
  );
}

function roleMeaning([name, { baseUrl, apiKeyEnv, ...rest }]: [string, RoleSettings]): string[] {
  return Object.entries(rest).map(([key, value]) => `${name}.${key}=${value}`);
}
