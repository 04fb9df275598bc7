/** Tracks which worker has each evaluation. A ticket is claimed once, so no outcome comes twice. */

import { type Outcome, outcomeSchema } from "../../challenges/outcome.js";
import { RunStopped } from "../run/stop.js";
import type { PendingEvaluation } from "../run/run-task.js";
import type { RunRecorder } from "../run/recorder.js";
import type { CoordinatorRpc } from "./protocol.js";

export interface Ticket {
  readonly run: number;
  /** `answers` grows with the journal, so that a replacement worker repeats no request. */
  readonly work: PendingEvaluation & { readonly answers: Map<string, unknown> };
  readonly recorder: RunRecorder;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (stop: RunStopped) => void;
  holder?: string;
  /** Grows on each tick at which the holder does not report the ticket. At 1 it is revoked. */
  suspicion?: number;
}

export class TicketTable {
  readonly open = new Map<number, Ticket>();
  /** Tickets of workers presumed dead. If one is alive, its paid calls are still recorded. */
  private readonly revoked = new Map<number, Ticket>();
  private issued = 0;

  issue(ticket: Ticket): void {
    this.open.set(++this.issued, { ...ticket, holder: undefined, suspicion: 0 });
  }

  claim(number: number, worker: string): ReturnType<CoordinatorRpc["claim"]> {
    const ticket = this.open.get(number);
    if (ticket === undefined || ticket.holder !== undefined) return null;
    ticket.holder = worker;
    return { ...ticket.work, answers: [...ticket.work.answers] };
  }

  async callRecorder({
    ticket: number,
    method,
    argument,
  }: Parameters<CoordinatorRpc["recorder"]>[0]): Promise<unknown> {
    const isPaidFor = method === "replied" || method === "billed";
    const ticket = this.open.get(number) ?? (isPaidFor ? this.revoked.get(number) : undefined);
    if (ticket === undefined)
      throw new RunStopped("workers", "The evaluation has been given to another worker.");
    if (this.open.has(number) && (method === "replied" || method === "note")) {
      const { key, reply, result } = argument as { key: string; reply?: unknown; result?: unknown };
      ticket.work.answers.set(key, reply ?? result);
    }
    return await ticket.recorder[method](argument as never);
  }

  finish(number: number, outcome: unknown): void {
    const ticket = this.open.get(number);
    const parsed = outcomeSchema.safeParse(outcome);
    this.open.delete(number);
    if (parsed.success) ticket?.resolve(parsed.data);
    else if (ticket) this.issue(ticket);
  }

  /** Adds to each ticket's suspicion and reissues those that reach 1. Adding 0 resets it. */
  revoke(suspicionOf: (ticket: number, holder: string) => number): void {
    for (const [number, ticket] of [...this.open]) {
      const suspicion = ticket.holder === undefined ? 0 : suspicionOf(number, ticket.holder);
      ticket.suspicion = suspicion && suspicion + (ticket.suspicion ?? 0);
      if (ticket.suspicion < 1) continue;
      this.revoked.set(number, ticket);
      this.finish(number, undefined);
    }
  }

  withdraw(stop: RunStopped, which: "all" | "unclaimed"): void {
    for (const [number, { holder, reject }] of this.open) {
      if (which === "unclaimed" && holder !== undefined) continue;
      this.open.delete(number);
      reject(stop);
    }
  }

  /** Drops a run's revoked tickets. Call this before the run's journal is closed. */
  forget(run: number): void {
    for (const [number, ticket] of this.revoked)
      if (ticket.run === run) this.revoked.delete(number);
  }
}
