/** Runs all the runs of one command, under one set of limits. */

import { setMaxListeners } from "node:events";
import { CallScheduler } from "../../models/call-scheduler.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { groupBy } from "../../support/collections.js";
import type { Manifest } from "../../trees/manifest.js";
import { type RunSummary, summarizeRun } from "../../trees/run-summary.js";
import { readRun } from "../../trees/saved-run.js";
import type { RunPlan } from "../plan/plan.js";
import { DEFAULT_CONCURRENCY, type Settings } from "../settings/settings.js";
import type { EmitProgress, ProgressEvent } from "./events.js";
import { type BatchServices, executeRun, type LoadedRun, type WorkerPool } from "./execute-run.js";
import { loadJournalReplay } from "./replay.js";
import { RivalBarrier } from "./rival-barrier.js";
import { SharedChallenges } from "./shared-challenges.js";
import { SpendingLimits, UsageTracker } from "./spending.js";
import { StopController } from "./stop.js";

export interface RunControl {
  /** Stops the run, which can be resumed. */
  readonly signal?: AbortSignal;
  /** How long to wait after `signal` aborts for in-flight replies, which are already paid for. */
  readonly graceSeconds?: number;
  readonly workers?: WorkerPool;
  readonly emit: EmitProgress;
  readonly warn: (message: string) => void;
}

export interface LockedRun {
  readonly dir: string;
  readonly manifest: Manifest;
  readonly plan: RunPlan;
  /** True if the run is finished and fully saved, so it only counts towards the limits. */
  readonly complete?: boolean;
}

/** Executes one command's runs in turn, under shared limits. A stop ends them all. */
export async function executeBatch(
  runs: readonly LockedRun[],
  settings: Settings,
  sandbox: Sandbox,
  { signal, graceSeconds = 0, workers, emit, warn }: RunControl,
): Promise<RunSummary[]> {
  const loaded: (LoadedRun & LockedRun)[] = [];
  for (const run of runs) {
    const usageTracker = new UsageTracker();
    const replay = await loadJournalReplay(
      run.dir,
      run.manifest,
      run.plan.task.items,
      (call) => usageTracker.add(call, run.plan.bindings.get(call.role)?.costOf),
      warn,
    );
    loaded.push({ ...run, usageTracker, replay });
  }

  const stopper = new StopController();
  const abandon = new AbortController();
  setMaxListeners(0, abandon.signal);
  let graceTimer: NodeJS.Timeout | undefined;
  const interrupt = (): void => {
    stopper.stop("interrupted", "It was interrupted.");
    graceTimer = setTimeout(() => abandon.abort(), graceSeconds * 1000);
  };
  if (signal?.aborted) interrupt();
  signal?.addEventListener("abort", interrupt);

  const scheduler = new CallScheduler({
    ...settings.retry,
    concurrency: settings.concurrency ?? DEFAULT_CONCURRENCY,
    queueSerialServers: settings.concurrency === undefined,
    requestTimeoutSeconds: settings.requestTimeout,
    stopSignal: stopper.signal,
    abandon: abandon.signal,
  });
  const spendingLimits = new SpendingLimits(
    settings,
    loaded.map(({ usageTracker }) => usageTracker),
    stopper,
  );
  const services = {
    sandbox,
    scheduler,
    spendingLimits,
    stopper,
    abandon: abandon.signal,
    emit,
    workers,
    sharedChallenges: new SharedChallenges(),
  };
  const share = async (sources: readonly LockedRun[]): Promise<void> => {
    for (const { dir, manifest, plan } of sources)
      if (manifest.sharesChallenges) await services.sharedChallenges.addRun(dir, plan);
  };
  const summaries: RunSummary[] = [];
  try {
    const groups = groupBy(loaded, ({ dir, manifest }) =>
      manifest.rivals ? String(manifest.seed) : dir,
    );
    await share(loaded);
    for (const group of groups) {
      summaries.push(...(await executeSideBySide(group, services)));
      if (group !== groups.at(-1)) await share(group);
    }
  } finally {
    clearTimeout(graceTimer);
    signal?.removeEventListener("abort", interrupt);
  }
  return summaries;
}

/** Executes one run, or rival runs concurrently. The listener still gets events run by run. */
export async function executeSideBySide(
  runs: readonly (LoadedRun & { readonly complete?: boolean })[],
  services: BatchServices,
): Promise<RunSummary[]> {
  const active = runs.filter(({ complete }) => !complete);
  // Barrier positions are sorted by name, since a resume may find the folders in another order.
  const names = active.map(({ plan }) => plan.settings.model).sort();
  const barrier = new RivalBarrier(names.length);
  const buffered = runs.map((): ProgressEvent[] => []);
  const results = runs.map(async (run, i) => {
    if (run.complete) return summarizeRun(await readRun(run.dir));
    const index = names.indexOf(run.plan.settings.model);
    return executeRun(run, {
      ...services,
      emit: run === active[0] ? services.emit : (event) => buffered[i]?.push(event),
      rivalChannelAt:
        run.manifest.rivals && ((evaluation) => barrier.channelFor(index, evaluation)),
    }).catch((error: unknown) => {
      services.stopper.stop("errors", "A rival's run broke down."); // Or its rivals would hang.
      throw error;
    });
  });
  await Promise.allSettled(results);
  buffered.flat().forEach(services.emit);
  return Promise.all(results);
}
