/** How an evaluation reports to its run: it asks leave for each call, and has each answer journalled. */

import { ModelError, type ModelErrorKind } from "../../models/model.js";
import type { CallEntry, JournalEntry } from "../../trees/journal.js";
import { totalSpending } from "../../trees/run-summary.js";
import type { RunPlan } from "../plan/plan.js";
import type { EmitProgress } from "./events.js";
import type { RivalChannel } from "./rival-barrier.js";
import type { SpendingLimits, UsageTracker } from "./spending.js";
import { type StopController, stopOnModelError } from "./stop.js";
import type { TitleSlot } from "./title-registry.js";

/** All that an evaluation needs of its run. It is plain data both ways, so the two may be on different machines. */
export interface RunRecorder {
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

export interface RecorderServices {
  readonly plan: RunPlan;
  readonly usageTracker: UsageTracker;
  readonly spendingLimits: SpendingLimits;
  readonly stopper: StopController;
  readonly emit: EmitProgress;
  /** Appends to the journal. If that fails, it stops the run and throws. */
  readonly record: (entry: JournalEntry) => void;
}

export function createRunRecorder(
  run: RecorderServices,
  evaluation: number,
  page: TitleSlot,
  seat: RivalChannel,
): RunRecorder {
  const { plan, usageTracker, spendingLimits, stopper, emit } = run;
  const billed: RunRecorder["billed"] = ({ ms, ...call }) => {
    const { role, model, reply } = call;
    const costOf = plan.bindings.get(role)?.costOf;
    const costUsd = (reply.usage && costOf?.(reply.usage)) ?? null;
    const entry: CallEntry = { evaluation, type: "call", ...call, costUsd, ms };
    run.record(entry);
    usageTracker.add(entry, costOf);
    emit({ type: "call", role, model, spending: totalSpending(usageTracker.usage()) });
  };
  return {
    admit() {
      stopper.signal.throwIfAborted();
      spendingLimits.admit();
    },
    replied(call) {
      spendingLimits.settle();
      return billed(call);
    },
    billed,
    failed({ model, kind, message, willRetry }) {
      spendingLimits.settle();
      const standing = { ...plan.settings, hasAnswered: usageTracker.hasHeardFrom(model) };
      if (!stopper.cause && willRetry) emit({ type: "retry", model, message });
      else stopOnModelError(stopper, model, new ModelError(kind, message), standing);
      stopper.signal.throwIfAborted();
    },
    note: ({ key, result }) => run.record({ evaluation, type: "job", key, result }),
    usedTitles: () => stopper.unless(page.earlier),
    claimTitle: page.claim,
    exchange: ({ index, post }) => stopper.unless(() => seat.post(index, post)),
  };
}
