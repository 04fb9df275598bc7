import { countVerdicts, type Verdict } from "../challenges/outcome.js";
import type { Manifest, UsageRow } from "./manifest.js";
import type { SavedRun } from "./saved-run.js";
import type { PhaseRecord } from "./tree.js";

export interface Spending {
  readonly calls: number;
  /** Excludes calls whose tokens were not reported; `unmetered` in `usage` counts those. */
  readonly tokens: { readonly input: number; readonly output: number };
  /** Null if any price or token count is unknown. */
  readonly costUsd: number | null;
}

export interface RunSummary
  extends
    Spending,
    Pick<
      Manifest,
      | "model"
      | "simulated"
      | "status"
      | "stop"
      | "seed"
      | "seconds"
      | "usage"
      | "sandbox"
      | "adjustments"
    > {
  readonly dir: string;
  readonly evaluations: number;
  readonly verdicts: Readonly<Record<Verdict, number>>;
  readonly phases: readonly PhaseRecord[];
}

export function summarizeRun({ dir, manifest, tree }: SavedRun): RunSummary {
  const { model, simulated, status, stop, seed, seconds, usage, sandbox, adjustments } = manifest;
  return {
    dir,
    model,
    simulated,
    status,
    stop,
    seed,
    evaluations: tree.evaluations.length,
    verdicts: countVerdicts(tree.evaluations),
    phases: tree.phases,
    ...totalSpending(usage),
    usage,
    seconds,
    sandbox,
    adjustments,
  };
}

export function totalSpending(usage: readonly UsageRow[]): Spending {
  const total = (pick: (row: UsageRow) => number): number =>
    usage.reduce((sum, row) => sum + pick(row), 0);
  const known = usage.length > 0 && usage.every(({ costUsd }) => costUsd !== null);
  return {
    calls: total(({ calls }) => calls),
    tokens: { input: total(({ input }) => input), output: total(({ output }) => output) },
    costUsd: known ? Number(total(({ costUsd }) => costUsd ?? 0).toPrecision(10)) : null,
  };
}
