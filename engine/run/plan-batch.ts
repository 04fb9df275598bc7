import { readEnvironment } from "../../agents/models/environment.js";
import { assignServers } from "../settings/servers.js";
import type { Settings } from "../settings/settings.js";
import { settle } from "../settings/settle.js";
import { type CastingContext, checkAddressing } from "./cast.js";
import { readMaterial } from "./material.js";
import { makePlan, type OwnParts, type Plan } from "./plan.js";

/** A plan for each model and seed. All models face the same designer and the same seeds. */
export async function planBatch(
  given: Settings,
  own: OwnParts,
  context: Pick<CastingContext, "dryRun" | "remote" | "warn">,
): Promise<Plan[]> {
  const named = [given.model].flat();
  const models = [...new Set(named)];
  for (const model of named.filter((each, i) => named.indexOf(each) < i))
    context.warn(`${model} is named twice, and is evaluated once. For repeats, use --runs.`);
  const { settings, kind } = settle(assignServers(given, given, named), own.task);
  const designer = settings.designer ?? models[0];
  const material = await readMaterial(settings, kind, own.task?.items, context.warn);
  const environment = await readEnvironment();
  const plans: Plan[] = [];
  for (const model of models) {
    const plan = await makePlan({ ...settings, model, designer }, kind, material, own, {
      ...context,
      environment,
    });
    for (let run = 0; run < settings.runs; run++) {
      plans.push({ ...plan, settings: { ...plan.settings, seed: settings.seed + run } });
    }
  }
  const players = plans.flatMap(({ cast }) => [...cast.values()]);
  for (const part of ["designer", "analyst"] as const) {
    if (given[part] !== undefined && !players.some(({ role }) => role.playedBy === part))
      context.warn(`The ${part} has no part in this run, so ${given[part]} is not called.`);
  }
  checkAddressing(
    plans.map(({ cast }) => cast),
    settings,
  );
  return plans;
}
