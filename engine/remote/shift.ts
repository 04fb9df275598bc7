/** What a worker does with the offers that it gets. */

import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../concepts/input-error.js";
import { VERSION } from "../../trees/version.js";
import { Halt, RunStopped } from "../run/halt.js";
import type { Tools } from "../run/journalled.js";
import type { Keeper } from "../run/keeper.js";
import { runTask } from "../run/run-task.js";
import { equip, type Outfit } from "./equip.js";
import { type Link, TICK_MS } from "./link.js";
import { type AskDesk, type Offer, offerId } from "./protocol.js";
import type { Room } from "./room.js";

export const NAME = `${hostname()}:${process.pid}`;

export class Shift {
  finished = 0;
  readonly held = new Set<string>();
  private readonly runs = new Map<string, { halt: Halt; tools: Promise<Tools> }>();
  private readonly underWay = new Set<Promise<unknown>>();
  private isOver = false;

  constructor(
    private readonly link: Link,
    private readonly room: Room,
    private readonly outfit: Outfit,
  ) {}

  /** Resolves when the worker can take another offer. The coordinator sees to it that this one ends. */
  async consider(offer: Offer): Promise<void> {
    const { coordinator, ticket } = offer;
    if (this.isOver || !(await this.link.isPresent(coordinator))) return;
    const ask = ((method, argument) => this.link.request(coordinator, method, argument)) as AskDesk;
    let tools: Tools;
    try {
      tools = await this.toolsFor(offer, ask);
    } catch (error) {
      if (error instanceof RunStopped) return;
      await ask("refuse", { run: offer.run, worker: NAME, reason: messageOf(error) });
      // It is idle, and would otherwise catch every offer before a worker that can take it.
      return sleep(TICK_MS);
    }
    const claimed = await ask("claim", ticket);
    if (claimed === null) return;
    const evaluate = async (): Promise<void> => {
      const work = { ...claimed, answers: new Map(claimed.answers) };
      const outcome = await runTask(tools, work, this.keeperOf(ticket, ask)).catch(() => undefined);
      await ask("finish", { ticket, outcome });
      if (outcome) this.finished += 1;
    };
    this.held.add(offerId(offer));
    this.track(this.room.occupy(evaluate()).finally(() => this.held.delete(offerId(offer))));
    await this.room.vacancy();
  }

  async end(): Promise<void> {
    this.isOver = true;
    for (const { halt } of this.runs.values()) halt.stop("interrupted", "The worker is stopping.");
    while (this.underWay.size > 0) await Promise.all(this.underWay);
  }

  private toolsFor({ version, coordinator, run }: Offer, ask: AskDesk): Promise<Tools> {
    const key = `${coordinator} ${run}`;
    const known = this.runs.get(key);
    if (known) return known.tools;

    const { warn } = this.outfit;
    const halt = new Halt();
    const prepare = async (): Promise<Tools> => {
      if (version !== VERSION)
        throw new Error(
          `It has Faultline ${VERSION}, and the run ${version}. Install one version on both.`,
        );
      const tools = await equip(await ask("briefing", run), halt, this.outfit);
      warn(`Evaluating ${tools.plan.settings.model}, seed ${tools.plan.settings.seed}.`);
      return tools;
    };
    const tools = prepare();
    tools.catch(
      (error: unknown) =>
        error instanceof RunStopped || warn(`Refusing a run. ${messageOf(error)}`),
    );
    this.runs.set(key, { halt, tools });
    const tidy = async (): Promise<void> => {
      await halt
        .unless(() => ask("watch", run))
        .catch(() => halt.stop("interrupted", "The run is over."));
      this.runs.delete(key);
      await (await tools).sandbox.close();
    };
    this.track(tidy());
    return tools;
  }

  private keeperOf(ticket: number, ask: AskDesk): Keeper {
    const call = <T = undefined>(method: keyof Keeper, argument?: unknown): Promise<T> =>
      ask("keeper", { ticket, method, argument }) as Promise<T>;
    return {
      admit: () => call("admit"),
      replied: (reply) => call("replied", reply),
      billed: (failure) => call("billed", failure),
      failed: (failure) =>
        call("failed", { ...failure, message: `${failure.message}, on the worker ${NAME}` }),
      note: (answer) => call("note", answer),
      usedTitles: () => this.room.vacate(call<string[]>("usedTitles")),
      claimTitle: (title) => this.track(call("claimTitle", title)),
      exchange: (round) => this.room.vacate(call<unknown[]>("exchange", round)),
    };
  }

  private track(promise: Promise<unknown>): void {
    const settled = promise.catch(() => undefined).finally(() => this.underWay.delete(settled));
    this.underWay.add(settled);
  }
}
