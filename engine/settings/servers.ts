/** Decides which models a command's `baseUrl` and `apiKeyEnv` are for. */

import { validateBaseUrl } from "../../models/open-model.js";
import { InputError } from "../../support/errors.js";
import type { Config, Settings } from "./settings.js";

type Server = NonNullable<Settings["servers"]>[string];

/** Models of the other providers have addresses of their own, which one base URL leaves alone. */
export const TAKES_BASE_URL = /^(?:openai|gemini):/;
const FLAGS = { baseUrl: "--base-url", apiKeyEnv: "--api-key-env" } as const;

/**
 * Moves into `servers` what is meant for particular models. A list pairs up with `models`, which
 * are the command's models under test, in order. A single value serves the openai: and gemini:
 * models, or all models where the command has neither.
 */
export function assignServers<T extends Settings>(
  settings: T,
  given: Pick<Config, "baseUrl" | "apiKeyEnv">,
  models: readonly string[],
): T {
  const { designer, analyst, roles } = settings;
  const guests = Object.values(roles).flatMap(({ model, baseUrl }) => (baseUrl ? [] : model));
  const remote = [...models, designer, analyst, ...guests].filter(
    (id): id is string => id !== undefined && !id.startsWith("sim:"),
  );
  const assigned = { ...settings };
  const servers = new Map(Object.entries(settings.servers ?? {}));
  const serve = (id: string, server: Server): void =>
    void servers.set(id, { ...servers.get(id), ...server });

  for (const key of ["baseUrl", "apiKeyEnv"] as const) {
    const values = [given[key] ?? []].flat();
    const [only] = values;
    if (only === undefined) continue;
    if (values.length > 1) {
      if (key === "baseUrl") values.forEach(validateBaseUrl);
      checkPairing(FLAGS[key], values, models);
      for (const [i, id] of models.entries()) serve(id, { [key]: values[i] });
      assigned[key] = undefined;
      continue;
    }
    const sharing = remote.filter((id) => TAKES_BASE_URL.test(id));
    const servesAll = sharing.length === 0 && remote.length > 0;
    const addresses = new Set(remote.map((id) => servers.get(id)?.baseUrl ?? id.split(":")[0]));
    if (servesAll && key === "apiKeyEnv" && addresses.size > 1) {
      throw new InputError(
        `--api-key-env would send ${only} to two servers. Give it once for each --model.`,
      );
    }
    for (const id of servesAll ? remote : sharing.filter((each) => servers.get(each)?.[key]))
      serve(id, { [key]: only });
    assigned[key] = servesAll ? undefined : only;
  }
  return { ...assigned, servers: servers.size > 0 ? Object.fromEntries(servers) : undefined };
}

/** The server of a model, for a role that names none. A key goes only with its own server. */
export function serverOf(id: string, { servers, baseUrl, apiKeyEnv }: Settings): Server {
  const own = servers?.[id];
  const shares = TAKES_BASE_URL.test(id);
  return {
    baseUrl: own?.baseUrl ?? (shares ? baseUrl?.toString() : undefined),
    apiKeyEnv: own?.apiKeyEnv ?? (shares ? apiKeyEnv?.toString() : undefined),
  };
}

function checkPairing(flag: string, values: readonly string[], models: readonly string[]): void {
  if (values.length !== models.length) {
    throw new InputError(
      `${flag} is given ${values.length} times and --model ${models.length === 1 ? "once" : `${models.length} times`}. ` +
        `Give ${flag} once, or once for each model, in the same order.`,
    );
  }
  const twice = models.find((id, i) => values[models.indexOf(id)] !== values[i]);
  if (twice !== undefined) {
    throw new InputError(
      `${twice} is named twice, each time with another ${flag}, and results are kept by name. ` +
        "Run each in a command of its own, and set them side by side with compare.",
    );
  }
}
