/** Turns a name such as openai:gpt-4o into a model with its address and key. */

import { getOrCreate } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { lookUpByName } from "../support/names.js";
import type { Adjustments } from "./adjustments.js";
import type { ModelConnection } from "./connection.js";
import { type Environment, findVariable } from "./environment.js";
import { type Model, ModelError, withHints } from "./model.js";
import { type Provider, PROVIDERS } from "./providers.js";

export interface ModelOptions extends Pick<
  ModelConnection,
  "api" | "stream" | "tokenLimitField" | "reasoningEffort" | "thinkingBudget" | "requestDefaults"
> {
  readonly baseUrl?: string;
  /** The variable that holds the key for this server. */
  readonly apiKeyEnv?: string;
  /** The model will not be called, so a missing key is only a warning. */
  readonly dryRun?: boolean;
  /** What is known of each model at each address, by `adjustmentsKey`. It is updated in place. */
  readonly adjustments?: Map<string, Adjustments>;
}

export function adjustmentsKey(model: string, baseUrl: string): string {
  return `${model} ${baseUrl}`;
}

export interface OpenedModel {
  readonly model: Model;
  /** The address that requests go to. Empty for a model that makes none. */
  readonly baseUrl: string;
  readonly reportsCost?: boolean;
  /** The model's entry in the price list. Set only where the provider's list prices apply. */
  readonly listing?: { readonly provider: string; readonly name: string };
}

function splitModelId(id: string): { provider: string; name: string } {
  const colon = id.indexOf(":");
  if (colon > 0 && colon < id.length - 1) {
    return { provider: id.slice(0, colon), name: id.slice(colon + 1) };
  }
  throw new InputError(
    `Unknown model "${id}". Write it as provider:name, such as openai:gpt-4o or sim:average. ` +
      `The providers are ${Object.keys(PROVIDERS).join(", ")}.`,
  );
}

/** Opens a model without making a request. Throws `InputError` for invalid settings. */
export async function openModel(
  id: string,
  options: ModelOptions,
  environment: Environment,
  warn: (message: string) => void,
): Promise<OpenedModel> {
  const { provider: providerName, name } = splitModelId(id);
  const provider = lookUpByName("provider", providerName, PROVIDERS);
  const { baseUrl, key, isProviderHost } = findEndpoint(id, provider, options, environment, warn);
  const { reportsCost } = provider;
  const adjustments = getOrCreate(
    options.adjustments ?? new Map<string, Adjustments>(),
    adjustmentsKey(id, baseUrl),
    () => ({}),
  );
  const model = await provider.open({
    ...options,
    id,
    name,
    baseUrl,
    key,
    isProviderHost,
    reportsCost,
    adjustments,
  });
  const priceListId = isProviderHost ? provider.priceListId : undefined;
  return {
    model: withKeyRedacted(model, key),
    baseUrl,
    reportsCost,
    listing: priceListId === undefined ? undefined : { provider: priceListId, name },
  };
}

/**
 * Resolves the base URL and key. A provider's key is sent only to the provider, or to the server
 * named by a base URL variable from the same source (the process or `.env`). Any other server gets
 * only the key that `apiKeyEnv` names.
 */
function findEndpoint(
  id: string,
  provider: Provider,
  options: ModelOptions,
  environment: Environment,
  warn: (message: string) => void,
): Pick<ModelConnection, "baseUrl" | "key" | "isProviderHost"> {
  if (provider.baseUrl === "") return { baseUrl: "", isProviderHost: true };
  const override = findVariable(
    environment,
    provider.baseUrlVariable ? [provider.baseUrlVariable] : [],
  );
  const rawUrl = options.baseUrl ?? override?.value ?? provider.baseUrl;
  if (rawUrl === undefined) {
    throw new InputError(
      `${id} needs its address. Set ${provider.baseUrlVariable ?? ""}, ` +
        "such as to https://RESOURCE.openai.azure.com/openai/v1.",
    );
  }
  const baseUrl = validateBaseUrl(rawUrl);
  const sameServer = (other: string | undefined): boolean =>
    other !== undefined && URL.canParse(other) && new URL(other).origin === new URL(baseUrl).origin;
  const isProviderHost = sameServer(provider.baseUrl);

  const names = options.apiKeyEnv ? [options.apiKeyEnv] : (provider.keyVariables ?? []);
  let sources: Environment = [];
  if (options.apiKeyEnv) sources = environment;
  else if (override && sameServer(override.value)) sources = [override.place];
  else if (isProviderHost) sources = environment.filter((place) => place !== override?.place);
  const key = findVariable(sources, names);

  const required =
    options.apiKeyEnv ?? (isProviderHost && !provider.keyOptional ? names.at(-1) : undefined);
  if (key === undefined && required !== undefined) {
    const message = `${id} needs a key. Set ${required} in the environment or in .env.`;
    if (!options.dryRun) throw new InputError(message);
    warn(message);
  }
  if (key && /[^\x21-\x7e]/.test(key.value)) {
    throw new InputError(
      `${key.name} holds a space or a character that no key has. Paste it again.`,
    );
  }
  const withheld = key ? undefined : findVariable(environment, names);
  if (withheld) {
    warn(
      `${withheld.name} is not sent to ${new URL(baseUrl).host}. If it is meant for that server, ` +
        `add --api-key-env ${withheld.name}.`,
    );
  }
  return { baseUrl, key: key?.value, isProviderHost };
}

/**
 * Validates and normalises a base URL. The URL is saved with the run, so it must hold no secret.
 * Error messages do not quote it, in case it does.
 */
export function validateBaseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url === undefined || !/^https?:$/.test(url.protocol)) {
    throw new InputError(
      "The base URL is not an HTTP address. Write it like http://localhost:8000/v1.",
    );
  }
  if (url.username || url.password || url.search) {
    throw new InputError(
      "The base URL holds a password or a query. Remove it, and name the key with --api-key-env.",
    );
  }
  return url.href.replace(/\/+$/, "");
}

const MESSAGE_LIMIT = 400;
/** A shorter key may be a dummy such as "password", which a program may legitimately contain. */
const MIN_REAL_KEY_LENGTH = 16;

/** Redacts the key from replies and errors, since servers may echo it and both are saved. */
export function withKeyRedacted(model: Model, key: string | undefined): Model {
  const redact = (text: string, minLength: number): string =>
    key !== undefined && key.length >= minLength ? text.replaceAll(key, "[key]") : text;
  return {
    ...model,
    async complete(request) {
      try {
        const reply = await model.complete(request);
        const reasoning = reply.reasoning && redact(reply.reasoning, MIN_REAL_KEY_LENGTH);
        return { ...reply, text: redact(reply.text, MIN_REAL_KEY_LENGTH), reasoning };
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        const message = redact(error.message, 4).replace(/\s+/g, " ").slice(0, MESSAGE_LIMIT);
        const partialText = error.partialText && redact(error.partialText, MIN_REAL_KEY_LENGTH);
        throw withHints(error, { partialText, failure: undefined }, message);
      }
    },
  };
}
