/** Connects an evaluation to its run: checks limits before each call and journals each answer. */

import { describeAdjustments } from "../../models/adjustments.js";
import { ModelError, type ModelErrorKind } from "../../models/model.js";
import type { CallEntry, JournalEntry } from "../../trees/journal.js";
import { totalSpending } from "../../trees/run-summary.js";
import type { RunPlan } from "../plan/plan.js";
import type { EmitProgress } from "./events.js";
import type { RivalChannel } from "./rival-barrier.js";
import type { SpendingLimits, UsageTracker } from "./spending.js";
import { type StopController, stopOnModelError } from "./stop.js";
import type { TitleSlot } from "./title-registry.js";

/**
 * Everything an evaluation needs from its run. Arguments and results are plain data, so the two can
 * be on different machines.
 */
export interface RunRecorder {
  /** Throws if the run has stopped or another request would exceed a limit. */
  admit(): void | Promise<void>;
  replied(call: Omit<CallEntry, "evaluation" | "type" | "costUsd">): void | Promise<void>;
  /** Journals a failed request that was billed. `failed` is called next. */
  billed(call: Omit<CallEntry, "evaluation" | "type" | "costUsd">): void | Promise<void>;
  failed(failure: {
    model: string;
    kind: ModelErrorKind;
    message: string;
    willRetry: boolean;
    isIsolated?: boolean;
  }): void | Promise<void>;
  /** Journals a sandbox result, a memoised value or the rivals' posts. */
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
  /** Appends to the journal. On failure, stops the run and throws. */
  readonly record: (entry: JournalEntry) => void;
}

export function createRunRecorder(
  run: RecorderServices,
  evaluation: number,
  titleSlot: TitleSlot,
  rivals: RivalChannel,
): RunRecorder {
  const { plan, usageTracker, spendingLimits, stopper, emit } = run;
  const billed: RunRecorder["billed"] = ({ ms, ...call }) => {
    const { role, model, reply } = call;
    const costOf = plan.bindings.get(role)?.costOf;
    const costUsd = (reply.usage && costOf?.(reply.usage)) ?? null;
    const entry: CallEntry = { evaluation, type: "call", ...call, costUsd, ms };
    run.record(entry);
    const told = new Set(describeAdjustments(model, usageTracker.adjustmentsOf(model)));
    usageTracker.add(entry, costOf);
    for (const message of describeAdjustments(model, usageTracker.adjustmentsOf(model)))
      if (!told.has(message)) emit({ type: "warning", message });
    emit({ type: "call", role, model, spending: totalSpending(usageTracker.usage()) });
  };
  return {
    admit() {
      stopper.signal.throwIfAborted();
      spendingLimits.reserveCall();
    },
    replied(call) {
      spendingLimits.releaseCall();
      return billed(call);
    },
    billed,
    failed({ model, kind, message, willRetry, isIsolated }) {
      spendingLimits.releaseCall();
      const policy = { ...plan.settings, hasAnswered: usageTracker.hasReplyFrom(model) };
      if (!stopper.cause && willRetry) emit({ type: "retry", model, message });
      else stopOnModelError(stopper, model, new ModelError(kind, message, { isIsolated }), policy);
      stopper.signal.throwIfAborted();
    },
    note: ({ key, result }) => run.record({ evaluation, type: "job", key, result }),
    usedTitles: () => stopper.unlessStopped(titleSlot.earlier),
    claimTitle: titleSlot.claim,
    exchange: ({ index, post }) => stopper.unlessStopped(() => rivals.post(index, post)),
  };
}
