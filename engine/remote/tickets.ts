/** Who has which evaluation. A ticket is claimed once, so no outcome can arrive twice. */

import { type Outcome, outcomeSchema } from "../../concepts/outcome.js";
import { RunStopped } from "../run/halt.js";
import type { Work } from "../run/journalled.js";
import type { Keeper } from "../run/keeper.js";
import type { Desk } from "./protocol.js";

export interface Ticket {
  readonly run: number;
  /** Its answers grow as they are journalled, so that a second worker repeats none. */
  readonly work: Work & { readonly answers: Map<string, unknown> };
  readonly keeper: Keeper;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (stop: RunStopped) => void;
  holder?: string;
  /** Grows with each tick at which the holder was not seen to be working on it. */
  doubt?: number;
}

export class Tickets {
  readonly open = new Map<number, Ticket>();
  /** Of workers that were taken for dead. If one was not, what it has paid for still counts. */
  private readonly revoked = new Map<number, Ticket>();
  private issued = 0;

  issue(ticket: Ticket): void {
    this.open.set(++this.issued, { ...ticket, holder: undefined, doubt: 0 });
  }

  claim(number: number, worker: string): ReturnType<Desk["claim"]> {
    const ticket = this.open.get(number);
    if (ticket === undefined || ticket.holder !== undefined) return null;
    ticket.holder = worker;
    return { ...ticket.work, answers: [...ticket.work.answers] };
  }

  async keep({
    ticket: number,
    method,
    argument,
  }: Parameters<Desk["keeper"]>[0]): Promise<unknown> {
    const isPaidFor = method === "replied" || method === "billed";
    const ticket = this.open.get(number) ?? (isPaidFor ? this.revoked.get(number) : undefined);
    if (ticket === undefined)
      throw new RunStopped("workers", "The evaluation has been given to another worker.");
    if (this.open.has(number) && (method === "replied" || method === "note")) {
      const { key, reply, result } = argument as { key: string; reply?: unknown; result?: unknown };
      ticket.work.answers.set(key, reply ?? result);
    }
    return await ticket.keeper[method](argument as never);
  }

  finish(number: number, outcome: unknown): void {
    const ticket = this.open.get(number);
    const parsed = outcomeSchema.safeParse(outcome);
    this.open.delete(number);
    if (parsed.success) ticket?.resolve(parsed.data);
    else if (ticket) this.issue(ticket);
  }

  /** Issues anew each ticket whose doubt has reached 1. A doubt of 0 clears it. */
  revoke(doubtOf: (ticket: number, holder: string) => number): void {
    for (const [number, ticket] of [...this.open]) {
      const doubt = ticket.holder === undefined ? 0 : doubtOf(number, ticket.holder);
      ticket.doubt = doubt && doubt + (ticket.doubt ?? 0);
      if (ticket.doubt < 1) continue;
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

  /** Its journal is about to be closed. */
  forget(run: number): void {
    for (const [number, ticket] of this.revoked)
      if (ticket.run === run) this.revoked.delete(number);
  }
}
