import type { StateLabels } from "../../concepts/state.js";
import type { RunSummary, Spending } from "../../trees/run-summary.js";
import type { Evaluation, PhaseRecord } from "../../trees/tree.js";

/** A progress event. More types may be added, so listeners should ignore unknown ones. */
export type ProgressEvent =
  | { type: "start"; dir: string; model: string; simulated: boolean; budget: number }
  /** `replayed` is true if a resumed run took the evaluation from its journal. */
  | { type: "evaluation"; evaluation: Evaluation; state: StateLabels; replayed: boolean }
  | { type: "phase"; phase: PhaseRecord }
  /** Emitted after each reply, with the run's totals so far. */
  | { type: "call"; role: string; model: string; spending: Spending }
  | { type: "retry"; model: string; message: string }
  | { type: "warning"; message: string }
  | { type: "end"; summary: RunSummary };

export type EmitProgress = (event: ProgressEvent) => void;

/** Wraps a listener so that its exceptions cannot end a paid run. `warn` drops duplicates. */
export function safeProgressEmitter(listener: EmitProgress | undefined): {
  emit: EmitProgress;
  warn: (message: string) => void;
} {
  const warned = new Set<string>();
  const emit: EmitProgress = (event) => {
    try {
      listener?.(event);
    } catch (error) {
      process.emitWarning(error instanceof Error ? error : String(error));
    }
  };
  const warn = (message: string): void => {
    if (!warned.has(message)) emit({ type: "warning", message });
    warned.add(message);
  };
  return { emit, warn };
}
