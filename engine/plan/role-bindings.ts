import type { Role } from "../../agents/roles/role.js";
import type { Environment } from "../../models/environment.js";
import type { Model } from "../../models/model.js";
import { type ModelOptions, type OpenedModel, openModel } from "../../models/open-model.js";
import { type CostFunction, findCostFunction } from "../../models/prices.js";
import { getOrCreate } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import type { Manifest } from "../../trees/manifest.js";
import { BASE_URL_MODEL_PATTERN, serverOf } from "../settings/servers.js";
import type { RoleSettings, Settings } from "../settings/settings.js";

/** The model assigned to a role, with its call settings. */
export interface RoleBinding {
  readonly role: Role;
  readonly model: Model;
  readonly baseUrl: string;
  /** The temperature from the settings. If unset, each call uses its own default. */
  readonly temperature?: number | "none";
  readonly maxTokens?: number;
  readonly costOf?: CostFunction;
}

/** Bindings by role name. A role with no model is absent. */
export type RoleBindings = ReadonlyMap<string, RoleBinding>;

export interface BindingContext {
  readonly environment: Environment;
  /** Custom model objects, looked up by id. */
  readonly customModels: readonly Model[];
  readonly dryRun?: boolean;
  readonly adjustments?: ModelOptions["adjustments"];
  /** True if workers make the calls, so this process needs no API keys. */
  readonly remote?: boolean;
  readonly warn: (message: string) => void;
}

/** Opens a model for each role. `settings.model` must be the single model under test. */
export async function bindRoles(
  roles: readonly Role[],
  settings: Settings,
  context: BindingContext,
): Promise<RoleBindings> {
  const opened = new Map<string, Promise<OpenedModel>>();
  const bindings = new Map<string, RoleBinding>();
  for (const role of roles) {
    const own = settings.roles[role.name] ?? {};
    const id = own.model ?? settings[role.playedBy]?.toString();
    if (id === undefined) continue;
    const { temperature, maxTokens, ...options } = optionsFor(id, own, settings);
    const key = JSON.stringify([id, options]);
    const { model, baseUrl, listing, reportsCost } = await getOrCreate(opened, key, () =>
      open(
        id,
        { ...options, requestDefaults: settings.requestDefaults, adjustments: context.adjustments },
        context,
      ),
    );
    const costOf = await findCostFunction(listing, settings.prices[id], reportsCost);
    if (costOf === undefined && settings.maxCost !== undefined) {
      throw new InputError(
        `--max-cost needs the price of ${id}, which is unknown. Give it in US dollars for a ` +
          `million input and output tokens, as in --price ${id}=0.15,0.60.`,
      );
    }
    bindings.set(role.name, { role, model, baseUrl, temperature, maxTokens, costOf });
  }
  return bindings;
}

export function describeRoleBindings(bindings: RoleBindings): Manifest["roles"] {
  return Object.fromEntries(
    [...bindings].map(([name, { model, baseUrl }]) => [name, { model: model.id, baseUrl }]),
  );
}

/** Names the model under test, listing any other models that fill roles under test. */
export function describeTestedModel(
  model: string,
  bindings: RoleBindings,
): Pick<Manifest, "model" | "simulated"> {
  const tested = [...bindings.values()].filter(({ role }) => role.playedBy === "model");
  const simulated = tested.some((binding) => binding.model.simulated);
  const [only = model, ...others] = new Set(tested.map((binding) => binding.model.id));
  const otherRoles = tested
    .filter((binding) => binding.model.id !== model)
    .map((binding) => `${binding.role.name} ${binding.model.id}`);
  return { model: others.length === 0 ? only : `${model} (${otherRoles.join(", ")})`, simulated };
}

function optionsFor(id: string, own: RoleSettings, all: Settings): Omit<RoleSettings, "model"> {
  // The command's API key belongs to its server, so a role with its own URL inherits neither.
  const server = own.baseUrl === undefined ? serverOf(id, all) : {};
  return {
    baseUrl: own.baseUrl ?? server.baseUrl,
    apiKeyEnv: own.apiKeyEnv ?? server.apiKeyEnv,
    temperature: own.temperature ?? all.temperature,
    maxTokens: own.maxTokens ?? all.maxTokens,
    api: own.api ?? all.api,
    stream: own.stream ?? all.stream,
    tokenLimitField: own.tokenLimitField ?? all.tokenLimitField,
    reasoningEffort: own.reasoningEffort ?? all.reasoningEffort,
    thinkingBudget: own.thinkingBudget ?? all.thinkingBudget,
  };
}

function open(id: string, options: ModelOptions, context: BindingContext): Promise<OpenedModel> {
  const { environment, customModels, dryRun, remote, warn } = context;
  const model = customModels.find((each) => each.id === id);
  if (model) return Promise.resolve({ model, baseUrl: "" });
  if (remote) return openModel(id, { ...options, dryRun: true }, environment, () => undefined);
  return openModel(id, { ...options, dryRun }, environment, warn);
}

/**
 * Throws if --base-url or --api-key-env applies to no model, or if one key would go to two servers.
 * Either mistake could send prompts or a key to the wrong place.
 */
export function checkServerSettings(
  allBindings: readonly RoleBindings[],
  settings: Settings,
): void {
  const { baseUrl, apiKeyEnv, roles } = settings;
  const unpinned = allBindings
    .flatMap((bindings) => [...bindings.values()])
    .filter(({ role }) => !roles[role.name]?.baseUrl);
  const isShared = unpinned.some(({ model }) => BASE_URL_MODEL_PATTERN.test(model.id));
  if ((baseUrl ?? apiKeyEnv) !== undefined && !isShared) {
    throw new InputError(
      "--base-url and --api-key-env reach no model that this run calls. Leave them out, " +
        "or give them once for each --model.",
    );
  }
  const keyed = unpinned.filter(
    ({ role, model }) =>
      BASE_URL_MODEL_PATTERN.test(model.id) &&
      !roles[role.name]?.apiKeyEnv &&
      !settings.servers?.[model.id]?.apiKeyEnv,
  );
  if (apiKeyEnv !== undefined && new Set(keyed.map((binding) => binding.baseUrl)).size > 1) {
    throw new InputError(
      `--api-key-env would send ${apiKeyEnv.toString()} to two servers. Give it once for each --model, ` +
        "or set apiKeyEnv for each role in a config file.",
    );
  }
}

/** Returns the temperature to send. `role` has the call's own default. */
export function temperatureFor({ temperature }: RoleBinding, role: Role): number | undefined {
  return temperature === "none" ? undefined : (temperature ?? role.temperature);
}
