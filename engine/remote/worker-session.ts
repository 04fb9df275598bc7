/** What a worker does with each job that it takes from the queue. */

import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { CallScheduler } from "../../models/call-scheduler.js";
import { ConcurrencyLimiter } from "../../models/concurrency-limiter.js";
import { readEnvironment } from "../../models/environment.js";
import { openSandbox } from "../../sandbox/open-sandbox.js";
import { pythonMinorVersion } from "../../sandbox/sandbox.js";
import { errorMessage } from "../../support/errors.js";
import { VERSION } from "../../trees/manifest.js";
import { planRun } from "../plan/plan.js";
import { describeRoleBindings } from "../plan/role-bindings.js";
import type { RunRecorder } from "../run/recorder.js";
import { type EvaluationServices, runTask } from "../run/run-task.js";
import { RunStopped, StopController } from "../run/stop.js";
import { sandboxOptions } from "../sandbox-provider.js";
import { parseSettings } from "../settings/parse-settings.js";
import { resolveTaskDefaults } from "../settings/resolve.js";
import { settingsSchema } from "../settings/settings.js";
import {
  type CallCoordinator,
  type EvaluationJob,
  evaluationJobId,
  type RunSetup,
} from "./protocol.js";
import { type RpcChannel, TICK_MS } from "./rpc-channel.js";

export const WORKER_NAME = `${hostname()}:${process.pid}`;

export class WorkerSession {
  finished = 0;
  readonly activeJobIds = new Set<string>();
  private readonly runs = new Map<
    string,
    { stopper: StopController; services: Promise<EvaluationServices> }
  >();
  private readonly inFlight = new Set<Promise<unknown>>();
  private isStopping = false;

  constructor(
    private readonly channel: RpcChannel,
    private readonly semaphore: Semaphore,
    private readonly config: WorkerConfig,
  ) {}

  /**
   * Claims and starts a job if possible, and resolves when the worker can take another. The
   * coordinator makes sure that the evaluation is eventually finished.
   */
  async handleJob(job: EvaluationJob): Promise<void> {
    const { coordinator, ticket } = job;
    if (this.isStopping || !(await this.channel.isPresent(coordinator))) return;
    const rpc = ((method, argument) =>
      this.channel.request(coordinator, method, argument)) as CallCoordinator;
    let services: EvaluationServices;
    try {
      services = await this.servicesFor(job, rpc);
    } catch (error) {
      if (error instanceof RunStopped) return;
      await rpc("refuse", { run: job.run, worker: WORKER_NAME, reason: errorMessage(error) });
      // Back off, or this idle worker would take every job ahead of workers that can run it.
      return sleep(TICK_MS);
    }
    const claimed = await rpc("claim", ticket);
    if (claimed === null) return;
    const evaluate = async (): Promise<void> => {
      const work = { ...claimed, answers: new Map(claimed.answers) };
      const outcome = await runTask(services, work, this.remoteRecorder(ticket, rpc)).catch(
        () => undefined,
      );
      await rpc("finish", { ticket, outcome });
      if (outcome) this.finished += 1;
    };
    this.activeJobIds.add(evaluationJobId(job));
    this.track(
      this.semaphore
        .holdWhile(evaluate())
        .finally(() => this.activeJobIds.delete(evaluationJobId(job))),
    );
    await this.semaphore.waitForSlot();
  }

  async end(): Promise<void> {
    this.isStopping = true;
    for (const { stopper } of this.runs.values())
      stopper.stop("interrupted", "The worker is stopping.");
    while (this.inFlight.size > 0) await Promise.all(this.inFlight);
  }

  private servicesFor(
    { version, coordinator, run }: EvaluationJob,
    rpc: CallCoordinator,
  ): Promise<EvaluationServices> {
    const key = `${coordinator} ${run}`;
    const cached = this.runs.get(key);
    if (cached) return cached.services;

    const { warn } = this.config;
    const stopper = new StopController();
    const prepare = async (): Promise<EvaluationServices> => {
      if (version !== VERSION)
        throw new Error(
          `It has Faultline ${VERSION}, and the run ${version}. Install one version on both.`,
        );
      const services = await prepareWorkerRun(await rpc("runSetup", run), stopper, this.config);
      warn(`Evaluating ${services.plan.settings.model}, seed ${services.plan.settings.seed}.`);
      return services;
    };
    const services = prepare();
    services.catch(
      (error: unknown) =>
        error instanceof RunStopped || warn(`Refusing a run. ${errorMessage(error)}`),
    );
    this.runs.set(key, { stopper, services });
    const cleanUp = async (): Promise<void> => {
      await stopper
        .unlessStopped(() => rpc("watch", run))
        .catch(() => stopper.stop("interrupted", "The run is over."));
      this.runs.delete(key);
      await (await services).sandbox.close();
    };
    this.track(cleanUp());
    return services;
  }

  private remoteRecorder(ticket: number, rpc: CallCoordinator): RunRecorder {
    const call = <T = undefined>(method: keyof RunRecorder, argument?: unknown): Promise<T> =>
      rpc("recorder", { ticket, method, argument }) as Promise<T>;
    return {
      admit: () => call("admit"),
      replied: (reply) => call("replied", reply),
      billed: (failure) => call("billed", failure),
      failed: (failure) =>
        call("failed", { ...failure, message: `${failure.message}, on the worker ${WORKER_NAME}` }),
      note: (answer) => call("note", answer),
      usedTitles: () => this.semaphore.releaseWhile(call<string[]>("usedTitles")),
      claimTitle: (title) => this.track(call("claimTitle", title)),
      exchange: (round) => this.semaphore.releaseWhile(call<unknown[]>("exchange", round)),
    };
  }

  private track(promise: Promise<unknown>): void {
    const settled = promise.catch(() => undefined).finally(() => this.inFlight.delete(settled));
    this.inFlight.add(settled);
  }
}

export interface WorkerConfig {
  readonly slots: ConcurrencyLimiter;
  readonly python?: string;
  readonly abandon: AbortSignal;
  readonly warn: (message: string) => void;
}

/** Plans a run on this worker. Rejects if its verdicts could differ from the coordinator's. */
export async function prepareWorkerRun(
  { settings: given, concepts, bank, roles, sandbox: wanted }: RunSetup,
  stopper: StopController,
  { slots, python, abandon, warn }: WorkerConfig,
): Promise<EvaluationServices> {
  const { settings, kind } = resolveTaskDefaults(parseSettings(given));
  const context = { environment: await readEnvironment(), warn };
  const plan = await planRun(
    { ...settings, model: String(settings.model) },
    kind,
    { concepts, bank },
    { models: [] },
    context,
  );
  for (const [role, local] of Object.entries(describeRoleBindings(plan.bindings))) {
    if (isDeepStrictEqual(local, roles[role])) continue;
    throw new Error(
      `Its environment puts ${local.model} at ${local.baseUrl}, and the run at ${roles[role]?.baseUrl ?? ""}. Give the run --base-url.`,
    );
  }
  // For safety, a job never chooses which executable a worker starts.
  if (settings.python !== undefined && python === undefined)
    throw new Error("The run names a Python with packages. Give the worker its own with --python.");

  const sandbox = await openSandbox({
    ...sandboxOptions(settings),
    backend: settingsSchema.shape.sandbox.parse(wanted.backend),
    python: settings.python && python,
  });
  if (pythonMinorVersion(sandbox.info.python) !== pythonMinorVersion(wanted.python)) {
    await sandbox.close();
    throw new Error(
      `It has Python ${sandbox.info.python}, and the run ${wanted.python}. Put that first on its PATH, or run with --sandbox wasm.`,
    );
  }
  await plan.task.check?.(sandbox).catch(async (error: unknown) => {
    await sandbox.close();
    throw error;
  });
  const scheduler = new CallScheduler({
    ...settings.retry,
    concurrency: slots,
    queueSerialServers: settings.concurrency === undefined,
    requestTimeoutSeconds: settings.requestTimeout,
    stopSignal: stopper.signal,
    abandon,
  });
  return { plan, sandbox, scheduler, stopper };
}

/** Counts the evaluations that keep a worker busy. */
export class Semaphore {
  private busy = 0;
  private wake = (): void => undefined;

  constructor(private readonly size: number) {}

  /** Resolves when a slot is free. Supports only one waiter at a time. */
  async waitForSlot(): Promise<void> {
    while (this.busy >= this.size) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  holdWhile<T>(work: Promise<T>): Promise<T> {
    return this.adjustWhile(1, work);
  }

  /** Frees a slot while waiting on another evaluation, which may still be in the queue. */
  releaseWhile<T>(wait: Promise<T>): Promise<T> {
    return this.adjustWhile(-1, wait);
  }

  private adjustWhile<T>(change: number, promise: Promise<T>): Promise<T> {
    this.adjust(change);
    return promise.finally(() => this.adjust(-change));
  }

  private adjust(change: number): void {
    this.busy += change;
    this.wake();
  }
}
