import type { Caller } from "../../agents/models/caller.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import type { JournalEntry } from "../../trees/journal-entry.js";
import type { Allowance } from "./allowance.js";
import type { Perform } from "./evaluator.js";
import type { Emit } from "./events.js";
import type { Halt } from "./halt.js";
import type { Ledger } from "./ledger.js";
import type { Seat } from "./meeting.js";
import type { Plan } from "./plan.js";
import type { Replay } from "./replay.js";

/** What the runs of one command share. */
export interface Services {
  readonly sandbox: Sandbox;
  readonly caller: Caller;
  readonly allowance: Allowance;
  readonly halt: Halt;
  /** Once aborted, replies on their way are no longer awaited. */
  readonly abandon: AbortSignal;
  readonly emit: Emit;
  readonly crew?: Crew;
  /** For a run that has rivals. */
  readonly seatAt?: (evaluation: number) => Seat;
}

/** A run under way. */
export interface ActiveRun extends Services {
  readonly plan: Plan;
  /** The model's name when the run began, under which its evaluations are journalled. */
  readonly firstName: string;
  readonly ledger: Ledger;
  readonly replay: Replay;
  /** Appends to the journal, or stops the run. */
  readonly record: (entry: JournalEntry) => void;
}

/** Workers that evaluate states in this process's place. */
export interface Crew {
  take(run: ActiveRun): { readonly perform: Perform; end(): void };
  close(): Promise<void>;
}
