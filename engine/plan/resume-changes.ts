/** Decides which settings a resume may change. */

import { isDeepStrictEqual } from "node:util";
import type { RoleSettings, Settings } from "../settings/settings.js";
import { modelsThatReplied } from "./rename-models.js";

/** Settings that a resume may change: they affect speed, limits or servers, but not results. */
const ADJUSTABLE = [
  "maxCost",
  "maxCalls",
  "prices",
  "concurrency",
  "stream",
  "requestTimeout",
  "retry",
  "skipFailingCalls",
  "baseUrl",
  "apiKeyEnv",
  "servers",
  "encoding",
  "failUnder",
  "precision",
  "out",
  "$schema",
] as const satisfies (keyof Settings)[];

/** Returns the names of the settings that differ in a way that would affect results. */
export function resultAffectingChanges(saved: Settings, asked: Settings): string[] {
  const comparable = ({ roles, strategies, tasks, ...rest }: Settings): Record<string, unknown> =>
    JSON.parse(
      JSON.stringify({
        ...rest,
        strategies: Object.entries(strategies).filter(([name]) => name === rest.strategy),
        tasks: Object.entries(tasks).filter(([name]) => name === rest.task),
        roles: Object.entries(roles).flatMap(roleEntries).sort(),
      }),
    ) as Record<string, unknown>;
  const [before, after] = [comparable(saved), comparable(asked)];
  return Object.keys({ ...before, ...after }).filter(
    (key) =>
      !ADJUSTABLE.some((name) => name === key) && !isDeepStrictEqual(before[key], after[key]),
  );
}

function roleEntries([name, { baseUrl, apiKeyEnv, stream, ...rest }]: [
  string,
  RoleSettings,
]): string[] {
  return Object.entries(rest).map(([key, value]) => `${name}.${key}=${value}`);
}

const REQUEST_SETTINGS = [
  "temperature",
  "maxTokens",
  "reasoningEffort",
  "thinkingBudget",
  "tokenLimitField",
  "api",
] as const;

/** Returns the saved settings with the requested changes to requests, for models that have not replied. */
export async function withRequestChanges(
  dirs: readonly string[],
  saved: Settings,
  asked: Settings,
): Promise<Settings> {
  const taking = <T extends RoleSettings | Settings>(own: T, from: RoleSettings | Settings): T => ({
    ...own,
    ...Object.fromEntries(REQUEST_SETTINGS.map((name) => [name, from[name]])),
  });
  if (resultAffectingChanges(saved, asked).length === 0) return saved;
  const replied = await modelsThatReplied(dirs);
  const tested = [saved.model].flat().some((id) => replied.has(id));
  const roles = Object.entries({ ...asked.roles, ...saved.roles }).map(([name, { model }]) => {
    const own = saved.roles[name] ?? {};
    const player = model ?? { designer: saved.designer }[name];
    const hasReplied = player === undefined ? tested : replied.has(player);
    return [
      name,
      hasReplied
        ? own
        : (JSON.parse(JSON.stringify(taking(own, asked.roles[name] ?? {}))) as RoleSettings),
    ] as const;
  });
  return { ...(tested ? saved : taking(saved, asked)), roles: Object.fromEntries(roles) };
}
