/** Decides which models a command's `baseUrl` and `apiKeyEnv` are for. */

import { validateBaseUrl } from "../../models/open-model.js";
import { InputError } from "../../support/errors.js";
import type { Config, Settings } from "./settings.js";

type Server = NonNullable<Settings["servers"]>[string];

/** Matches the models that a shared base URL applies to. Other providers keep their own URLs. */
export const BASE_URL_MODEL_PATTERN = /^(?:openai|gemini):/;
const FLAGS = { baseUrl: "--base-url", apiKeyEnv: "--api-key-env" } as const;

/**
 * Moves per-model base URLs and key variables into `servers`. A list pairs up with `models`, the
 * command's models under test, in order. A single value applies to the openai: and gemini: models,
 * or to all models if the command has neither.
 */
export function assignServers<T extends Settings>(
  settings: T,
  given: Pick<Config, "baseUrl" | "apiKeyEnv">,
  models: readonly string[],
): T {
  const { designer, analyst, roles } = settings;
  const roleModels = Object.values(roles).flatMap(({ model, baseUrl }) => (baseUrl ? [] : model));
  const remote = [...models, designer, analyst, ...roleModels].filter(
    (id): id is string => id !== undefined && !id.startsWith("sim:"),
  );
  const assigned = { ...settings };
  const servers = new Map(Object.entries(settings.servers ?? {}));
  const assign = (id: string, server: Server): void =>
    void servers.set(id, { ...servers.get(id), ...server });

  for (const key of ["baseUrl", "apiKeyEnv"] as const) {
    const values = [given[key] ?? []].flat();
    const [only] = values;
    if (only === undefined) continue;
    if (values.length > 1) {
      if (key === "baseUrl") values.forEach(validateBaseUrl);
      checkPairing(FLAGS[key], values, models);
      for (const [i, id] of models.entries()) assign(id, { [key]: values[i] });
      assigned[key] = undefined;
      continue;
    }
    const sharing = remote.filter((id) => BASE_URL_MODEL_PATTERN.test(id));
    const servesAll = sharing.length === 0 && remote.length > 0;
    const addresses = new Set(remote.map((id) => servers.get(id)?.baseUrl ?? id.split(":")[0]));
    if (servesAll && key === "apiKeyEnv" && addresses.size > 1) {
      throw new InputError(
        `--api-key-env would send ${only} to two servers. Give it once for each --model.`,
      );
    }
    for (const id of servesAll ? remote : sharing.filter((each) => servers.get(each)?.[key]))
      assign(id, { [key]: only });
    assigned[key] = servesAll ? undefined : only;
  }
  return { ...assigned, servers: servers.size > 0 ? Object.fromEntries(servers) : undefined };
}

/** Returns a model's server, for a role that sets none. A key goes only to its own server. */
export function serverOf(id: string, { servers, baseUrl, apiKeyEnv }: Settings): Server {
  const server = servers?.[id];
  const isShared = BASE_URL_MODEL_PATTERN.test(id);
  return {
    baseUrl: server?.baseUrl ?? (isShared ? baseUrl?.toString() : undefined),
    apiKeyEnv: server?.apiKeyEnv ?? (isShared ? apiKeyEnv?.toString() : undefined),
  };
}

function checkPairing(flag: string, values: readonly string[], models: readonly string[]): void {
  if (values.length !== models.length) {
    throw new InputError(
      `${flag} is given ${values.length} times and --model ${models.length === 1 ? "once" : `${models.length} times`}. ` +
        `Give ${flag} once, or once for each model, in the same order.`,
    );
  }
  const conflict = models.find((id, i) => values[models.indexOf(id)] !== values[i]);
  if (conflict !== undefined) {
    throw new InputError(
      `${conflict} is named twice, each time with another ${flag}, and results are kept by name. ` +
        "Run each in a command of its own, and set them side by side with compare.",
    );
  }
}
