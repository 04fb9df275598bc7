/** Plans the runs of one command. */

import type { Adjustments } from "../../models/adjustments.js";
import { readEnvironment } from "../../models/environment.js";
import { InputError } from "../../support/errors.js";
import type { SandboxProvider } from "../sandbox-provider.js";
import { withContextText } from "../settings/read-texts.js";
import { resolveTaskDefaults } from "../settings/resolve.js";
import { assignServers } from "../settings/servers.js";
import type { Settings } from "../settings/settings.js";
import { calibrateFor, readEarlierRuns } from "./calibration.js";
import { readDataset } from "./dataset.js";
import { type CustomParts, planRun, type RunPlan, withCalibration } from "./plan.js";
import { type BindingContext, checkServerSettings } from "./role-bindings.js";

/** Returns a plan for each model and seed. All models share the same designer and seeds. */
export async function planBatch(
  given: Settings,
  custom: CustomParts,
  sandboxes: SandboxProvider,
  context: Pick<BindingContext, "dryRun" | "remote" | "warn">,
): Promise<RunPlan[]> {
  const named = [given.model].flat();
  const models = [...new Set(named)];
  for (const model of named.filter((each, i) => named.indexOf(each) < i))
    context.warn(`${model} is named twice, and is evaluated once. For repeats, use --runs.`);
  checkChoiceOfChallenges(given);
  const { settings: resolved, kind } = resolveTaskDefaults(
    await withContextText(assignServers(given, given, named), context.warn),
    custom,
  );
  const designer = resolved.designer ?? models[0];
  const dataset = await readDataset(resolved, kind, custom.task?.items, sandboxes, context.warn);
  const earlier =
    resolved.calibrate === undefined
      ? undefined
      : await readEarlierRuns([resolved.calibrate].flat(), dataset.bank, context.warn);
  // A calibrated run is ranked with the runs that calibrate it.
  const isFlat =
    resolved.ids !== undefined || earlier?.some(({ manifest }) => manifest.protocol.flat);
  const settings = isFlat ? { ...resolved, search: "flat" } : resolved;
  const environment = await readEnvironment();
  const adjustments = new Map<string, Adjustments>();
  const plans: RunPlan[] = [];
  for (const model of models) {
    const uncalibrated = await planRun({ ...settings, model, designer }, kind, dataset, custom, {
      ...context,
      environment,
      adjustments,
    });
    const plan = withCalibration(
      uncalibrated,
      earlier && calibrateFor(model, earlier, uncalibrated.task.items ?? [], context.warn),
    );
    for (let run = 0; run < settings.runs; run++) {
      plans.push({ ...plan, settings: { ...plan.settings, seed: settings.seed + run } });
    }
  }
  const task = plans[0]?.task;
  if (task?.check) await task.check(await sandboxes.get());
  const allBindings = plans.flatMap(({ bindings }) => [...bindings.values()]);
  for (const player of ["designer", "analyst"] as const) {
    if (given[player] !== undefined && !allBindings.some(({ role }) => role.playedBy === player))
      context.warn(`The ${player} has no part in this run, so ${given[player]} is not called.`);
  }
  if (given.context !== undefined && plans[0]?.protocol.context === undefined)
    context.warn("The designer has no part in this run, so --context is not used.");
  checkServerSettings(
    plans.map(({ bindings }) => bindings),
    settings,
  );
  return plans;
}

/** Throws if two settings would each choose the challenges. */
function checkChoiceOfChallenges({ calibrate, precision, ids, search }: Settings): void {
  if (precision !== undefined && calibrate === undefined)
    throw new InputError(
      "--precision ends a calibrated run. Add --calibrate RUNS, or use --budget.",
    );
  const [first, second] = [
    ...(calibrate === undefined ? [] : ["--calibrate"]),
    ...(ids === undefined ? [] : ["--ids"]),
    ...(["mcts", "flat"].includes(search) ? [] : [`--search ${search}`]),
  ];
  if (second !== undefined)
    throw new InputError(
      `${first ?? ""} and ${second} each choose the challenges. Drop one of the two.`,
    );
}
