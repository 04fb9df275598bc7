import type { CallScheduler } from "../../models/call-scheduler.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import type { JournalEntry } from "../../trees/journal.js";
import type { RunPlan } from "../plan/plan.js";
import type { EmitProgress } from "./events.js";
import type { RunEvaluation } from "./execute-run.js";
import type { JournalReplay } from "./replay.js";
import type { RivalChannel } from "./rival-barrier.js";
import type { SpendingLimits, UsageTracker } from "./spending.js";
import type { StopController } from "./stop.js";

/** What the runs of one command share. */
export interface BatchServices {
  readonly sandbox: Sandbox;
  readonly scheduler: CallScheduler;
  readonly spendingLimits: SpendingLimits;
  readonly stopper: StopController;
  /** Once aborted, replies on their way are no longer awaited. */
  readonly abandon: AbortSignal;
  readonly emit: EmitProgress;
  readonly workers?: WorkerPool;
  /** For a run that has rivals. */
  readonly rivalChannelAt?: (evaluation: number) => RivalChannel;
}

/** A run under way. */
export interface ActiveRun extends BatchServices {
  readonly plan: RunPlan;
  /** The model's name when the run began, under which its evaluations are journalled. */
  readonly firstName: string;
  readonly usageTracker: UsageTracker;
  readonly replay: JournalReplay;
  /** Appends to the journal, or stops the run. */
  readonly record: (entry: JournalEntry) => void;
}

/** Workers that evaluate states in this process's place. */
export interface WorkerPool {
  take(run: ActiveRun): { readonly perform: RunEvaluation; end(): void };
  close(): Promise<void>;
}
