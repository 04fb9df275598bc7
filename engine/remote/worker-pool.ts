/** The coordinator's side: queues evaluations and answers the workers that take them. */

import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { InputError } from "../../support/errors.js";
import { VERSION } from "../../trees/manifest.js";
import { describeRoleBindings } from "../plan/role-bindings.js";
import type { ActiveRun, WorkerPool } from "../run/execute-run.js";
import { RunStopped, StopController } from "../run/stop.js";
import {
  type CoordinatorRpc,
  type EvaluationJob,
  evaluationJobId,
  QUEUE_NAME,
} from "./protocol.js";
import { connectRedis, type RedisConnection } from "./redis.js";
import { RpcChannel, TICK_MS, type WorkerClaims } from "./rpc-channel.js";
import { TicketTable } from "./tickets.js";

const FIRST_WORKER_TICKS = 12;
/** A worker that is present but silent about a ticket gets longer, since its reports may lag. */
const SUSPICION_PER_TICK = { absent: 1 / 4, silent: 1 / 16 };

interface AttachedRun {
  readonly run: ActiveRun;
  readonly ended: StopController;
  readonly watchdog: WorkerWatchdog;
}

type Warn = (message: string) => void;

/** Connects to the workers. Rejects within seconds unless Redis answers and has a worker. */
export async function connectWorkerPool(url: string, warn: Warn): Promise<WorkerPool> {
  const workers = new RedisWorkerPool(await connectRedis(url), warn);
  await workers.open().catch(async (error: unknown) => {
    await workers.close();
    throw error;
  });
  return workers;
}

class RedisWorkerPool implements WorkerPool {
  private readonly channel: RpcChannel;
  private readonly queue: Queue<EvaluationJob>;
  private readonly tickets = new TicketTable();
  private readonly runs = new Map<number, AttachedRun>();
  private readonly offered = new Set<number>();
  private lastRunNumber = 0;
  private onWorker?: (found: true) => void;

  constructor(
    private readonly connection: RedisConnection,
    private readonly warn: Warn,
  ) {
    this.queue = new connection.bullMq.Queue<EvaluationJob>(QUEUE_NAME, {
      connection: connection.client,
    });
    this.queue.on("error", () => undefined);
    this.channel = new RpcChannel(connection, {
      handle: (method, argument, from) =>
        this.rpcFor(from)[method as keyof CoordinatorRpc](argument as never),
      onTick: (workers) => this.tick(workers),
    });
  }

  async open(): Promise<void> {
    const { address } = this.connection;
    const first = new Promise((resolve) => (this.onWorker = resolve));
    const waitForWorker = (ticks: number): Promise<unknown> =>
      Promise.race([first, sleep(ticks * TICK_MS, false, { ref: false })]);
    await this.channel.open();
    if (await waitForWorker(TICKS_BEFORE_A_WARNING)) return;
    this.warn(`Waiting for a worker at ${address}.`);
    if (!(await waitForWorker(FIRST_WORKER_TICKS))) throw new InputError(noWorkerMessage(address));
  }

  attach(run: ActiveRun): ReturnType<WorkerPool["attach"]> {
    const number = ++this.lastRunNumber;
    const ended = new StopController();
    const onStop = (): void => {
      ended.stop("interrupted", "The run has stopped.");
      this.offer();
    };
    this.runs.set(number, {
      run,
      ended,
      watchdog: new WorkerWatchdog(run, this.connection.address),
    });
    for (const signal of [run.stopper.signal, run.abandon])
      signal.addEventListener("abort", onStop);
    return {
      perform: (work, recorder) =>
        new Promise((resolve, reject) => {
          const copy = { ...work, answers: new Map(work.answers) };
          this.tickets.issue({ run: number, work: copy, recorder, resolve, reject });
          this.offer();
        }),
      end: () => {
        for (const signal of [run.stopper.signal, run.abandon])
          signal.removeEventListener("abort", onStop);
        ended.stop("interrupted", "The run has ended.");
        this.tickets.forget(number);
        this.runs.delete(number);
      },
    };
  }

  async close(): Promise<void> {
    await this.channel.close();
    this.connection.close();
    await this.queue.close().catch(() => undefined);
  }

  private rpcFor(worker: string): CoordinatorRpc {
    const getRun = (number: number): AttachedRun => {
      const found = this.runs.get(number);
      if (found === undefined) throw new RunStopped("interrupted", "The run has ended.");
      return found;
    };
    return {
      runSetup(number) {
        const { plan, sandbox } = getRun(number).run;
        const { settings, concepts, bank, bindings } = plan;
        return {
          settings,
          concepts,
          bank,
          roles: describeRoleBindings(bindings),
          sandbox: sandbox.info,
        };
      },
      watch: (number) =>
        getRun(number).ended.unlessStopped(() => new Promise<never>(() => undefined)),
      refuse: ({ run, worker: name, reason }) => {
        getRun(run).watchdog.refusals.set(worker, reason);
        this.warn(`The worker ${name} refuses this run. ${reason}`);
      },
      claim: (ticket) => this.tickets.claim(ticket, worker),
      recorder: (call) => this.tickets.callRecorder(call),
      finish: ({ ticket, outcome }) => {
        this.tickets.finish(ticket, outcome);
        this.offer();
      },
    };
  }

  /**
   * Queues the unclaimed tickets, or withdraws them after a stop. Workers keep claimed tickets
   * until their in-flight replies, which are already paid for, have arrived.
   */
  private offer(): void {
    const run = [...this.runs.values()][0]?.run; // All runs share one `StopController`.
    if (run?.stopper.cause) {
      const stopWaiting = run.abandon.aborted || this.channel.failedTicks >= TICKS_BEFORE_A_WARNING;
      this.tickets.withdraw(run.stopper.cause, stopWaiting ? "all" : "unclaimed");
      return;
    }
    const coordinator = this.channel.id;
    const jobs = [...this.tickets.open]
      .filter(([ticket, { holder }]) => holder === undefined && !this.offered.has(ticket))
      .map(([ticket, { run: number, work }]) => ({
        name: "evaluate",
        data: { version: VERSION, coordinator, run: number, ticket },
        // The search waits for its oldest evaluation, so one that was handed back goes first.
        opts: {
          jobId: evaluationJobId({ coordinator, ticket }),
          priority: work.number,
          removeOnComplete: true,
          removeOnFail: true,
        },
      }));
    for (const { data } of jobs) this.offered.add(data.ticket);
    if (jobs.length > 0) this.queue.addBulk(jobs).catch(() => undefined);
  }

  /** Requeues unclaimed tickets, in case one was refused or lost. BullMQ ignores duplicate ids. */
  private tick(workers: WorkerClaims | undefined): void {
    if (workers?.size) this.onWorker?.(true);
    if (workers) {
      this.tickets.revoke((ticket, holder) => {
        const holds = workers.get(holder);
        if (holds === undefined) return SUSPICION_PER_TICK.absent;
        return holds.includes(evaluationJobId({ coordinator: this.channel.id, ticket }))
          ? 0
          : SUSPICION_PER_TICK.silent;
      });
    }
    for (const { watchdog } of this.runs.values()) watchdog.tick(workers);
    this.offered.clear();
    this.offer();
  }
}

export const TICKS_BEFORE_A_WARNING = 4;

export function noWorkerMessage(address: string): string {
  return `No worker is connected to ${address}. Start one with: faultline worker --redis URL`;
}

export class WorkerWatchdog {
  /** Each worker's reason for refusing the run, by worker id. */
  readonly refusals = new Map<string, string>();
  private unavailableSince = 0;
  private ticks = 0;

  constructor(
    private readonly run: ActiveRun,
    private readonly address: string,
  ) {}

  /**
   * Warns when no worker is usable, and stops the run after `patienceSeconds`. If every worker
   * refuses the run, stops without that wait, because refusals are permanent.
   */
  tick(workers: WorkerClaims | undefined): void {
    const { stopper, emit, plan } = this.run;
    const reasons = [...(workers?.keys() ?? [])].map((id) => this.refusals.get(id));
    if (reasons.includes(undefined)) this.ticks = 0;
    else if (++this.ticks === 1) this.unavailableSince = performance.now();
    if (this.ticks < TICKS_BEFORE_A_WARNING) return;

    const message = workers
      ? noWorkerMessage(this.address)
      : `Redis at ${this.address} cannot be reached. Start it again.`;
    if (reasons.length > 0)
      stopper.stop("workers", `Every worker refuses the run. ${[...new Set(reasons)].join(" ")}`);
    else if (performance.now() - this.unavailableSince > 1000 * plan.settings.retry.patienceSeconds)
      stopper.stop("workers", message);
    else if (this.ticks === TICKS_BEFORE_A_WARNING) emit({ type: "warning", message });
  }
}
