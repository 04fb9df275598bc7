/** Makes one tiny call to each model, with the settings that a run would use. */

import { solverRole } from "../agents/roles/solver.js";
import type { Adjustments } from "../models/adjustments.js";
import { DEFAULT_MAX_TOKENS } from "../models/build-request.js";
import { CallScheduler } from "../models/call-scheduler.js";
import { readEnvironment } from "../models/environment.js";
import { ModelError, type Reply, type Usage } from "../models/model.js";
import {
  bindRoles,
  checkServerSettings,
  type RoleBinding,
  temperatureFor,
} from "./plan/role-bindings.js";
import { describeModelError } from "./run/stop.js";
import { parseSettings } from "./settings/parse-settings.js";
import { assignServers } from "./settings/servers.js";
import type { Config, Settings } from "./settings/settings.js";

export type ModelCheck = {
  readonly model: string;
  readonly baseUrl: string;
  readonly seconds: number;
} & (
  | { readonly works: false; readonly problem: string }
  | {
      readonly works: true;
      readonly reply: Pick<Reply, "text" | "finish">;
      /** The settings that were sent and accepted. `adjustments` has those that had to change. */
      readonly accepted: Readonly<Record<string, string | number | boolean>>;
      readonly adjustments: Adjustments;
      readonly usage: Usage | null;
      readonly costUsd: number | null;
    }
);

const MESSAGES = [
  { role: "system", content: "Answer in one word." },
  { role: "user", content: "Say OK." },
] as const;

export async function checkModels(
  config: Config,
  warn: (message: string) => void,
): Promise<ModelCheck[]> {
  const given = parseSettings(config);
  const models = [given.model].flat();
  const settings = assignServers(given, given, models);
  const context = { environment: await readEnvironment(), customModels: [], warn };
  // Every model is opened first, so that a mistake in the settings costs no call.
  const bindings = await Promise.all(
    models.map((model) => bindRoles([solverRole], { ...settings, model }, context)),
  );
  checkServerSettings(bindings, settings);
  const checks: ModelCheck[] = [];
  for (const binding of bindings.flatMap((each) => [...each.values()]))
    checks.push(await checkModel(binding, settings));
  return checks;
}

async function checkModel(binding: RoleBinding, settings: Settings): Promise<ModelCheck> {
  const { model, baseUrl, maxTokens, costOf } = binding;
  const temperature = temperatureFor(binding, solverRole);
  const never = new AbortController().signal;
  const scheduler = new CallScheduler({
    ...settings.retry,
    concurrency: 1,
    requestTimeoutSeconds: settings.requestTimeout,
    stopSignal: never,
    abandon: never,
  });
  const startedAt = performance.now();
  const result = await scheduler
    .call(
      model,
      { messages: MESSAGES, temperature, maxTokens },
      {
        rank: 0,
        onStart: () => undefined,
        replied: () => undefined,
        failed: (error) => Promise.reject(error), // One call is promised, so none is retried.
      },
    )
    .catch((error: unknown) => {
      if (error instanceof ModelError) return error;
      throw error;
    });
  const common = {
    model: model.id,
    baseUrl,
    seconds: Math.round(performance.now() - startedAt) / 1000,
  };
  if (result instanceof ModelError)
    return { ...common, works: false, problem: describeModelError(model.id, result) };

  const { text, finish, usage, adjustments = {} } = result;
  const { reasoningEffort, stream = true } = { ...settings, ...settings.roles[solverRole.name] };
  const sent = { temperature, maxTokens: maxTokens ?? DEFAULT_MAX_TOKENS, reasoningEffort, stream };
  const accepted = Object.entries(sent).flatMap(([name, value]) =>
    value === undefined ||
    Object.keys(adjustments).some((changed) => changed === name || changed.startsWith(`${name}For`))
      ? []
      : [[name, value] as const],
  );
  return {
    ...common,
    works: true,
    reply: { text, finish },
    accepted: Object.fromEntries(accepted),
    adjustments,
    usage: usage ?? null,
    costUsd: (usage && costOf?.(usage)) ?? null,
  };
}
