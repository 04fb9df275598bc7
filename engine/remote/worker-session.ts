/** What a worker does with each job that it takes from the queue. */

import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { CallScheduler, type ConcurrencyLimiter } from "../../models/call-scheduler.js";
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
  readonly held = new Set<string>();
  private readonly runs = new Map<
    string,
    { stopper: StopController; tools: Promise<EvaluationServices> }
  >();
  private readonly underWay = new Set<Promise<unknown>>();
  private isOver = false;

  constructor(
    private readonly channel: RpcChannel,
    private readonly semaphore: Semaphore,
    private readonly config: WorkerConfig,
  ) {}

  /** Resolves when the worker can take another offer. The coordinator sees to it that this one ends. */
  async consider(offer: EvaluationJob): Promise<void> {
    const { coordinator, ticket } = offer;
    if (this.isOver || !(await this.channel.isPresent(coordinator))) return;
    const ask = ((method, argument) =>
      this.channel.request(coordinator, method, argument)) as CallCoordinator;
    let tools: EvaluationServices;
    try {
      tools = await this.servicesFor(offer, ask);
    } catch (error) {
      if (error instanceof RunStopped) return;
      await ask("refuse", { run: offer.run, worker: WORKER_NAME, reason: errorMessage(error) });
      // It is idle, and would otherwise catch every offer before a worker that can take it.
      return sleep(TICK_MS);
    }
    const claimed = await ask("claim", ticket);
    if (claimed === null) return;
    const evaluate = async (): Promise<void> => {
      const work = { ...claimed, answers: new Map(claimed.answers) };
      const outcome = await runTask(tools, work, this.remoteRecorder(ticket, ask)).catch(
        () => undefined,
      );
      await ask("finish", { ticket, outcome });
      if (outcome) this.finished += 1;
    };
    this.held.add(evaluationJobId(offer));
    this.track(
      this.semaphore.holdWhile(evaluate()).finally(() => this.held.delete(evaluationJobId(offer))),
    );
    await this.semaphore.waitForSlot();
  }

  async end(): Promise<void> {
    this.isOver = true;
    for (const { stopper } of this.runs.values())
      stopper.stop("interrupted", "The worker is stopping.");
    while (this.underWay.size > 0) await Promise.all(this.underWay);
  }

  private servicesFor(
    { version, coordinator, run }: EvaluationJob,
    ask: CallCoordinator,
  ): Promise<EvaluationServices> {
    const key = `${coordinator} ${run}`;
    const known = this.runs.get(key);
    if (known) return known.tools;

    const { warn } = this.config;
    const stopper = new StopController();
    const prepare = async (): Promise<EvaluationServices> => {
      if (version !== VERSION)
        throw new Error(
          `It has Faultline ${VERSION}, and the run ${version}. Install one version on both.`,
        );
      const tools = await prepareWorkerRun(await ask("runSetup", run), stopper, this.config);
      warn(`Evaluating ${tools.plan.settings.model}, seed ${tools.plan.settings.seed}.`);
      return tools;
    };
    const tools = prepare();
    tools.catch(
      (error: unknown) =>
        error instanceof RunStopped || warn(`Refusing a run. ${errorMessage(error)}`),
    );
    this.runs.set(key, { stopper, tools });
    const tidy = async (): Promise<void> => {
      await stopper
        .unless(() => ask("watch", run))
        .catch(() => stopper.stop("interrupted", "The run is over."));
      this.runs.delete(key);
      await (await tools).sandbox.close();
    };
    this.track(tidy());
    return tools;
  }

  private remoteRecorder(ticket: number, ask: CallCoordinator): RunRecorder {
    const call = <T = undefined>(method: keyof RunRecorder, argument?: unknown): Promise<T> =>
      ask("recorder", { ticket, method, argument }) as Promise<T>;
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
    const settled = promise.catch(() => undefined).finally(() => this.underWay.delete(settled));
    this.underWay.add(settled);
  }
}

export interface WorkerConfig {
  readonly slots: ConcurrencyLimiter;
  readonly python?: string;
  readonly abandon: AbortSignal;
  readonly warn: (message: string) => void;
}

/** Rejects with the reason if this worker's verdicts could differ from the coordinator's. */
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
  for (const [role, own] of Object.entries(describeRoleBindings(plan.bindings))) {
    if (isDeepStrictEqual(own, roles[role])) continue;
    throw new Error(
      `Its environment puts ${own.model} at ${own.baseUrl}, and the run at ${roles[role]?.baseUrl ?? ""}. Give the run --base-url.`,
    );
  }
  // A job never chooses which program a worker starts.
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
  const scheduler = new CallScheduler({
    ...settings.retry,
    concurrency: slots,
    requestTimeoutSeconds: settings.requestTimeout,
    stopper: stopper.signal,
    abandon,
  });
  return { plan, sandbox, scheduler, stopper };
}

/** Counts the evaluations that keep a worker busy. */
export class Semaphore {
  private busy = 0;
  private wake = (): void => undefined;

  constructor(private readonly size: number) {}

  /** For one caller at a time. */
  async waitForSlot(): Promise<void> {
    while (this.busy >= this.size) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  holdWhile<T>(work: Promise<T>): Promise<T> {
    return this.during(1, work);
  }

  /** One that waits for another evaluation makes room, for that one may still be in the queue. */
  releaseWhile<T>(wait: Promise<T>): Promise<T> {
    return this.during(-1, wait);
  }

  private during<T>(change: number, promise: Promise<T>): Promise<T> {
    this.count(change);
    return promise.finally(() => this.count(-change));
  }

  private count(change: number): void {
    this.busy += change;
    this.wake();
  }
}
