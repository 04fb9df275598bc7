import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { SandboxInfo } from "../sandbox/sandbox.js";
import { lockRun } from "../trees/lock.js";
import { countStates, FORMAT_VERSION, type Manifest, VERSION } from "../trees/manifest.js";
import { DEFAULT_RUNS_FOLDER } from "../trees/run-files.js";
import type { RunSummary } from "../trees/run-summary.js";
import { assertNoExistingRun, createRun } from "../trees/write-run.js";
import { type RunOptions, splitOptions, type SplitOptions } from "./options.js";
import { planBatch } from "./plan/plan-batch.js";
import type { RunPlan } from "./plan/plan.js";
import { describeRoleBindings, describeTestedModel } from "./plan/role-bindings.js";
import { executeBatch, type LockedRun } from "./run/execute-batch.js";
import type { WorkerPool } from "./run/execute-run.js";
import { sandboxProvider } from "./sandbox-provider.js";
import { parseSettings } from "./settings/parse-settings.js";

/**
 * Evaluates each model, and saves a run for each model and seed. Bad input rejects before any
 * call. A run that stops early resolves, with the status `stopped`, and can be resumed.
 */
export async function evaluate(options: RunOptions = {}): Promise<RunSummary[]> {
  return startRuns(splitOptions(options));
}

/** `onPlanned` is awaited once all input has been checked, before any run is written. */
export async function startRuns(
  { config, own, control, connectWorkers }: SplitOptions,
  onPlanned?: () => Promise<void>,
): Promise<RunSummary[]> {
  const settings = parseSettings(config);
  if (settings.out !== undefined) assertNoExistingRun(settings.out);
  const sandboxes = sandboxProvider(settings, own.sandbox);
  const unlocks: (() => void)[] = [];
  let workers: WorkerPool | undefined;
  try {
    const plans = await planBatch(settings, own, sandboxes, control);
    const sandbox = await sandboxes.get();
    workers = await connectWorkers();
    await onPlanned?.();
    // Create every folder before the first call, so that a resume also finds unstarted runs.
    const models = [...new Set([settings.model].flat())];
    const out = settings.out ?? newRunFolder(models);
    const batch = randomUUID();
    const runs: LockedRun[] = [];
    for (const plan of plans) {
      const name = `${slug(plan.settings.model)}-seed${plan.settings.seed}`;
      const dir = plans.length === 1 ? out : unusedPath(join(out, name));
      const manifest = {
        ...newManifest(plan, batch, sandbox.info),
        models: models.length > 1 ? models : undefined,
        rivals: rivalsOf(plan, plans),
        sharesChallenges:
          (models.length > 1 && !plan.task.items && !plan.task.hasRivals) || undefined,
      };
      await createRun(dir, manifest, { nodes: [], evaluations: [], phases: [] }, plan.bank);
      unlocks.push(lockRun(dir));
      runs.push({ dir, manifest, plan });
    }
    return await executeBatch(runs, settings, sandbox, { ...control, workers });
  } finally {
    for (const unlock of unlocks) unlock();
    await Promise.all([sandboxes.close(), workers?.close()]);
  }
}

function newManifest(
  { settings, protocol, bindings, task, calibration }: RunPlan,
  batch: string,
  sandbox: SandboxInfo,
): Manifest {
  return {
    formatVersion: FORMAT_VERSION,
    faultlineVersion: VERSION,
    batch,
    createdAt: new Date().toISOString(),
    status: "running",
    ...describeTestedModel(settings.model, bindings),
    seed: settings.seed,
    budget: settings.budget,
    bankStates: task.items && countStates(task.items),
    protocol,
    roles: describeRoleBindings(bindings),
    sandbox: {
      backend: sandbox.backend,
      python: sandbox.python,
      protections: [...sandbox.protections],
    },
    usage: [],
    seconds: 0,
    settings,
    calibration,
  };
}

function rivalsOf({ task, settings }: RunPlan, plans: readonly RunPlan[]): string[] | undefined {
  const others = new Set(
    plans.map((plan) => plan.settings.model).filter((id) => id !== settings.model),
  );
  return task.hasRivals && others.size > 0 ? [...others] : undefined;
}

/** Returns an unused path in runs/, named for the time and, if there is only one, for the model. */
export function newRunFolder([only, ...others]: Iterable<string>): string {
  const time = new Date().toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
  const name = only === undefined || others.length > 0 ? time : `${time}-${slug(only)}`;
  return unusedPath(join(DEFAULT_RUNS_FOLDER, name));
}

function unusedPath(path: string): string {
  let candidate = path;
  for (let n = 2; existsSync(candidate); n++) candidate = `${path}-${n}`;
  return candidate;
}

function slug(model: string): string {
  return model.replace(/[^\w.]+/g, "-").slice(0, 80);
}
