import { ModelError, type ModelErrorKind } from "../../agents/models/model-error.js";
import type { CallEntry } from "../../trees/journal-entry.js";
import { totalSpending } from "../../trees/run-summary.js";
import type { ActiveRun } from "./active-run.js";
import { stopOnFailure } from "./halt.js";
import type { Seat } from "./meeting.js";
import type { TitlePage } from "./title-book.js";

/** All that an evaluation needs of its run. It is plain data both ways, so the two may be on different machines. */
export interface Keeper {
  /** Throws if a limit leaves no room for a request. */
  admit(): void | Promise<void>;
  replied(call: Omit<CallEntry, "evaluation" | "type" | "costUsd">): void | Promise<void>;
  /** Journals a request that failed and reported its tokens. `failed` follows. */
  billed(call: Omit<CallEntry, "evaluation" | "type" | "costUsd">): void | Promise<void>;
  failed(failure: {
    model: string;
    kind: ModelErrorKind;
    message: string;
    willRetry: boolean;
  }): void | Promise<void>;
  /** Journals what the sandbox or a rival said. */
  note(answer: { key: string; result: unknown }): void | Promise<void>;
  usedTitles(): Promise<readonly string[]>;
  claimTitle(title: string): void;
  exchange(round: { index: number; post: unknown }): Promise<unknown[]>;
}

export function makeKeeper(
  run: ActiveRun,
  evaluation: number,
  page: TitlePage,
  seat: Seat,
): Keeper {
  const { plan, ledger, allowance, halt, emit } = run;
  const billed: Keeper["billed"] = ({ ms, ...call }) => {
    const { role, model, reply } = call;
    const tariff = plan.cast.get(role)?.tariff;
    const costUsd = (reply.usage && tariff?.(reply.usage)) ?? null;
    const entry: CallEntry = { evaluation, type: "call", ...call, costUsd, ms };
    run.record(entry);
    ledger.add(entry, tariff);
    emit({ type: "call", role, model, spending: totalSpending(ledger.usage()) });
  };
  return {
    admit() {
      halt.signal.throwIfAborted();
      allowance.admit();
    },
    replied(call) {
      allowance.settle();
      return billed(call);
    },
    billed,
    failed({ model, kind, message, willRetry }) {
      allowance.settle();
      const standing = { ...plan.settings, hasAnswered: ledger.hasHeardFrom(model) };
      if (!halt.cause && willRetry) emit({ type: "retry", model, message });
      else stopOnFailure(halt, model, new ModelError(kind, message), standing);
      halt.signal.throwIfAborted();
    },
    note: ({ key, result }) => run.record({ evaluation, type: "job", key, result }),
    usedTitles: () => halt.unless(page.earlier),
    claimTitle: page.claim,
    exchange: ({ index, post }) => halt.unless(() => seat.post(index, post)),
  };
}
