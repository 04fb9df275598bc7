import type { StateLabels } from "../../concepts/state.js";
import type { RunSummary, Spending } from "../../trees/run-summary.js";
import type { Evaluation, PhaseRecord } from "../../trees/tree.js";

/** More kinds may come: ignore those you do not know. */
export type ProgressEvent =
  | { type: "start"; dir: string; model: string; simulated: boolean; budget: number }
  /** `replayed` marks one that a resumed run took from its journal. */
  | { type: "evaluation"; evaluation: Evaluation; state: StateLabels; replayed: boolean }
  | { type: "phase"; phase: PhaseRecord }
  /** After each reply, with the run's totals so far. */
  | { type: "call"; role: string; model: string; spending: Spending }
  | { type: "retry"; model: string; message: string }
  | { type: "warning"; message: string }
  | { type: "end"; summary: RunSummary };

export type EmitProgress = (event: ProgressEvent) => void;

/** A listener's bug must not cost a paid run, and a warning is worth saying only once. */
export function safeProgressEmitter(listener: EmitProgress | undefined): {
  emit: EmitProgress;
  warn: (message: string) => void;
} {
  const said = new Set<string>();
  const emit: EmitProgress = (event) => {
    try {
      listener?.(event);
    } catch (error) {
      process.emitWarning(error instanceof Error ? error : String(error));
    }
  };
  const warn = (message: string): void => {
    if (!said.has(message)) emit({ type: "warning", message });
    said.add(message);
  };
  return { emit, warn };
}
