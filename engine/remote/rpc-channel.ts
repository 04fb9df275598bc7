/**
 * RPC between processes, through one Redis list per process. A request is resent until it is
 * answered, and is handled only once, so nothing is lost when Redis restarts empty.
 */

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { errorMessage } from "../../support/errors.js";
import { RunStopped, type StopReason } from "../run/stop.js";
import type { RedisConnection } from "./redis.js";

export const TICK_MS = 500;
/**
 * Timeouts count only ticks that reached Redis, so that a Redis outage or a pause in this process
 * is not mistaken for a dead peer.
 */
const TICKS = { absent: 20, firstResend: 4, remembered: 600 };
const PRESENCE_SECONDS = 4;
const MAILBOX_SECONDS = 600;

/** Keep these shapes the same in every version, so that mismatched peers can send a refusal. */
type RpcMessage =
  | { id: number; from: string; method: string; argument?: unknown }
  | { id: number; result?: unknown; stop?: { reason: StopReason; message: string } };

interface PendingRequest {
  readonly to: string;
  readonly text: string;
  readonly settle: (answer: Extract<RpcMessage, { result?: unknown }>) => void;
  age: number;
}

export interface RpcHandlers {
  readonly handle?: (method: string, argument: unknown, from: string) => unknown;
  /** Returns the ids of the jobs in progress. Providing this registers the process as a worker. */
  readonly activeJobIds?: () => readonly string[];
  /** Called on each tick with each worker's job ids, or undefined if Redis was not reached. */
  readonly onTick?: (workers: WorkerClaims | undefined) => void;
}

export type WorkerClaims = ReadonlyMap<string, readonly string[]>;

export class RpcChannel {
  readonly id = randomUUID();
  /** Ticks in a row that did not reach Redis. */
  failedTicks = 0;
  private readonly pending = new Map<number, PendingRequest>();
  private readonly handled = new Map<string, { answer?: string; age: number }>();
  private absences = new Map<string, number>();
  private lastRequestId = 0;
  private closed = false;

  constructor(
    private readonly connection: RedisConnection,
    private readonly handlers: RpcHandlers,
  ) {}

  async open(): Promise<void> {
    await this.announce();
    void this.listen();
    void this.tickLoop();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.rejectPending(() => true);
    const cleanup = this.connection.client.del(presenceKey(this.id), mailboxKey(this.id));
    await Promise.race([cleanup.catch(() => 0), sleep(TICK_MS, 0, { ref: false })]);
  }

  isPresent(peer: string): Promise<boolean> {
    return this.connection.client.exists(presenceKey(peer)).then(Boolean, () => false);
  }

  /** Calls a method on a peer. Rejects with `RunStopped` if the call fails or the peer is gone. */
  request(to: string, method: string, argument?: unknown): Promise<unknown> {
    const id = ++this.lastRequestId;
    const text = JSON.stringify({ id, from: this.id, method, argument });
    return new Promise((resolve, reject) => {
      const settle: PendingRequest["settle"] = ({ result, stop }) => {
        this.pending.delete(id);
        if (stop) reject(new RunStopped(stop.reason, stop.message));
        else resolve(result);
      };
      this.pending.set(id, { to, text, settle, age: 0 });
      if (this.closed) this.rejectPending(() => true);
      else this.send(to, text);
    });
  }

  private rejectPending(isLost: (peer: string) => boolean): void {
    for (const [id, { to, settle }] of this.pending)
      if (isLost(to))
        settle({ id, stop: { reason: "workers", message: "The coordinator is gone." } });
  }

  private send(to: string, text: string): void {
    const batch = this.connection.client
      .multi()
      .rpush(mailboxKey(to), text)
      .expire(mailboxKey(to), MAILBOX_SECONDS);
    batch.exec().catch(() => undefined);
  }

  private async listen(): Promise<void> {
    const reader = this.connection.blockingClient();
    while (!this.closed) {
      try {
        const [, text] = (await reader.blpop(mailboxKey(this.id), 5)) ?? [];
        if (text !== undefined) void this.receive(JSON.parse(text) as RpcMessage);
      } catch {
        await sleep(TICK_MS, 0, { ref: false });
      }
    }
  }

  private async receive(message: RpcMessage): Promise<void> {
    if (!("method" in message)) return this.pending.get(message.id)?.settle(message);
    const { id, from, method, argument } = message;
    let entry = this.handled.get(`${from} ${id}`);
    if (entry === undefined) {
      this.handled.set(`${from} ${id}`, (entry = { age: 0 }));
      try {
        entry.answer = JSON.stringify({
          id,
          result: await this.handlers.handle?.(method, argument, from),
        });
      } catch (error) {
        const reason = error instanceof RunStopped ? error.reason : "workers";
        entry.answer = JSON.stringify({ id, stop: { reason, message: errorMessage(error) } });
      }
    }
    if (entry.answer !== undefined) this.send(from, entry.answer);
  }

  private async announce(): Promise<void> {
    const { client } = this.connection;
    const holds = this.handlers.activeJobIds?.();
    await client.set(presenceKey(this.id), JSON.stringify(holds ?? []), "EX", PRESENCE_SECONDS);
    if (holds) await client.sadd(WORKERS_KEY, this.id);
  }

  private async tickLoop(): Promise<void> {
    while (!this.closed) {
      // Time out, so that a Redis that hangs instead of failing cannot stall the ticks.
      const workers = await Promise.race([
        this.pollPeers().catch(() => undefined),
        sleep(4 * TICK_MS, undefined, { ref: false }),
      ]);
      this.failedTicks = workers ? 0 : this.failedTicks + 1;
      this.handlers.onTick?.(workers);
      if (workers) this.advanceTimers();
      await sleep(TICK_MS, 0, { ref: false });
    }
  }

  private async pollPeers(): Promise<WorkerClaims> {
    const { client } = this.connection;
    await this.announce();
    const listed = this.handlers.activeJobIds ? [] : await client.smembers(WORKERS_KEY);
    const peers = [...new Set([...listed, ...[...this.pending.values()].map(({ to }) => to)])];
    const found = peers.length > 0 ? await client.mget(peers.map(presenceKey)) : [];
    const absent = peers.filter((_, i) => found[i] === null);
    this.absences = new Map(absent.map((peer) => [peer, (this.absences.get(peer) ?? 0) + 1]));
    if (absent.length > 0) await client.srem(WORKERS_KEY, absent);
    return new Map(
      listed.flatMap((id, i) => (found[i] ? [[id, JSON.parse(found[i]) as string[]]] : [])),
    );
  }

  private advanceTimers(): void {
    this.rejectPending((peer) => (this.absences.get(peer) ?? 0) >= TICKS.absent);
    for (const each of this.pending.values()) {
      const waits = ++each.age / TICKS.firstResend;
      if ([1, 2].includes(waits) || waits % 4 === 0) this.send(each.to, each.text);
    }
    for (const [key, entry] of this.handled)
      if (entry.answer !== undefined && ++entry.age > TICKS.remembered) this.handled.delete(key);
  }
}

const WORKERS_KEY = "faultline:workers";
const mailboxKey = (id: string): string => `faultline:mailbox:${id}`;
const presenceKey = (id: string): string => `faultline:present:${id}`;
