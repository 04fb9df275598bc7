import { existsSync } from "node:fs";
import { pythonMinorVersion, type Sandbox } from "../sandbox/sandbox.js";
import { InputError } from "../support/errors.js";
import { findRuns } from "../trees/find-runs.js";
import { lockRun } from "../trees/lock.js";
import type { Manifest } from "../trees/manifest.js";
import { runPaths } from "../trees/run-files.js";
import { type RunSummary, summarizeRun } from "../trees/run-summary.js";
import { readManifest, readRun } from "../trees/saved-run.js";
import { type RunOptions, splitOptions, type SplitOptions } from "./options.js";
import { planResume } from "./plan/plan-resume.js";
import { executeBatch, type LockedRun, type RunControl } from "./run/execute-batch.js";
import type { WorkerPool } from "./run/execute-run.js";
import { sandboxProvider } from "./sandbox-provider.js";
import { settingsSchema } from "./settings/settings.js";

/**
 * Resumes a run, or each run in a folder; with no path, the runs of the latest command. Options may
 * raise limits or the budget, or change a server's address. Options that would affect results are rejected.
 */
export async function resume(path?: string, options: RunOptions = {}): Promise<RunSummary[]> {
  const split = splitOptions(options);
  return resumeRuns(await findRuns(path === undefined ? [] : [path]), split);
}

export async function resumeRuns(
  dirs: readonly string[],
  { config, own, control, connectWorkers }: SplitOptions,
): Promise<RunSummary[]> {
  const unlocks: (() => void)[] = [];
  let workers: WorkerPool | undefined;
  try {
    const batches = new Map<string, { dir: string; manifest: Manifest; complete: boolean }[]>();
    for (const dir of dirs) {
      if (!existsSync(runPaths(dir).journal)) {
        throw new InputError(
          `The journal of ${dir} is missing, so every call would be paid for again. Restore it from a copy.`,
        );
      }
      unlocks.push(lockRun(dir));
      const manifest = await readManifest(dir);
      const keepsBudget = (config.budget ?? manifest.budget) === manifest.budget;
      const keepsPrecision = [undefined, manifest.settings?.precision].includes(config.precision);
      const complete =
        manifest.status === "done" && keepsBudget && keepsPrecision && (await isReadable(dir));
      batches.set(manifest.batch, [
        ...(batches.get(manifest.batch) ?? []),
        { dir, manifest, complete },
      ]);
    }

    // Every run is checked before any of them makes a call.
    const continuations: (() => Promise<RunSummary[]>)[] = [];
    for (const batch of batches.values()) {
      if (batch.every(({ complete }) => complete)) {
        continuations.push(() =>
          Promise.all(batch.map(async ({ dir }) => summarizeRun(await readRun(dir)))),
        );
        continue;
      }
      const runs = await planResume(batch, config, own, control);
      workers ??= await connectWorkers();
      continuations.push(() => continueBatch(runs, own.sandbox, { ...control, workers }));
    }
    const summaries: RunSummary[] = [];
    for (const proceed of continuations) summaries.push(...(await proceed()));
    return summaries;
  } finally {
    for (const unlock of unlocks) unlock();
    await workers?.close();
  }
}

async function continueBatch(
  runs: readonly LockedRun[],
  custom: Sandbox | undefined,
  control: RunControl,
): Promise<RunSummary[]> {
  const first = runs.find(({ complete }) => !complete);
  if (first === undefined) return [];
  const { settings } = first.plan;
  const saved = first.manifest.sandbox;
  const backend = custom ? undefined : settingsSchema.shape.sandbox.safeParse(saved?.backend).data;
  if (custom ? custom.info.backend !== saved?.backend : backend === undefined) {
    throw new InputError(
      `${first.dir} began in the sandbox "${saved?.backend ?? ""}", and another could give other verdicts. Pass that one to resume.`,
    );
  }
  const sandboxes = sandboxProvider({ ...settings, sandbox: backend ?? "auto" }, custom);
  try {
    const sandbox = await sandboxes.get();
    if (pythonMinorVersion(saved?.python) !== pythonMinorVersion(sandbox.info.python)) {
      throw new InputError(
        `${first.dir} began on Python ${pythonMinorVersion(saved?.python)}, and ${sandbox.info.python} could ` +
          "give other verdicts. Put that version first on PATH, or start a new run.",
      );
    }
    await first.plan.task.check?.(sandbox);
    return await executeBatch(runs, settings, sandbox, control);
  } finally {
    await sandboxes.close();
  }
}

function isReadable(dir: string): Promise<boolean> {
  return readRun(dir).then(
    () => true,
    () => false,
  );
}
