import type { Role } from "../agents/roles/role.js";
import type { Usage } from "../models/model.js";
import { sum } from "../stats/moments.js";
import { checkHoldsNoRun } from "../trees/write-run.js";
import { type RunOptions, splitOptions } from "./options.js";
import { planBatch, type RunPlan } from "./plan/plan.js";
import { sandboxProvider } from "./sandbox-provider.js";
import { parseSettings } from "./settings/parse-settings.js";

type Range = readonly [low: number, high: number];

export interface Estimate {
  readonly runs: number;
  /** If every search spends its budget. One that converges makes fewer calls. */
  readonly evaluations: number;
  readonly calls: Range;
  /** Null if a price is unknown. */
  readonly costUsd: Range | null;
  readonly unpriced: readonly string[];
  /** What the cost assumes of one call. A model that reasons at length can pass the upper figure. */
  readonly assumedTokens: readonly [low: Usage, high: Usage];
}

const ASSUMED_TOKENS = [
  { input: 250, output: 100 },
  { input: 2500, output: 2000 },
] as const;

/** Checks everything that `evaluate` would, and says what it would take. It calls no model. */
export async function estimate(options: RunOptions = {}): Promise<Estimate> {
  const { config, own, control } = splitOptions(options);
  const settings = parseSettings(config);
  if (settings.out !== undefined) checkHoldsNoRun(settings.out);
  const sandboxes = sandboxProvider(settings, own.sandbox);
  const plans = await planBatch(settings, own, sandboxes, { ...control, dryRun: true }).finally(
    () => sandboxes.close(),
  );
  const allRoles = plans.flatMap(({ bindings }) => [...bindings.values()]);
  const unpriced = [
    ...new Set(allRoles.filter(({ costOf }) => !costOf).map(({ model }) => model.id)),
  ];
  const [low, high] = [bound(plans, 0), bound(plans, 1)];
  return {
    runs: plans.length,
    evaluations: sum(plans.map(evaluationsOf)),
    calls: [low.calls, high.calls],
    costUsd: unpriced.length > 0 ? null : [low.cost, high.cost],
    unpriced,
    assumedTokens: ASSUMED_TOKENS,
  };
}

function evaluationsOf({ settings, task }: RunPlan): number {
  return Math.min(
    settings.budget,
    task.items?.filter(({ excluded }) => !excluded).length ?? Infinity,
  );
}

function bound(plans: readonly RunPlan[], end: 0 | 1): { calls: number; cost: number } {
  const parts = plans.flatMap((plan) =>
    (["designer", "model", "analyst"] satisfies Role["playedBy"][]).map((kind) => {
      const allRoles = [...plan.bindings.values()].filter(({ role }) => role.playedBy === kind);
      if (allRoles.length === 0) return { calls: 0, cost: 0 };
      // The analysts work in phase 3 alone, which may be empty or inherit most of the budget.
      const idle = kind === "analyst" && (end === 0 || plan.protocol.flat);
      const calls = idle ? 0 : evaluationsOf(plan) * (plan.task.calls?.[kind]?.[end] ?? 1);
      const prices = allRoles.map(({ costOf }) => costOf?.(ASSUMED_TOKENS[end]) ?? 0);
      const price = end === 0 ? Math.min(...prices) : Math.max(...prices);
      const spendingLimits = (kind === "model" ? plan.task.allowanceUsd : undefined) ?? Infinity;
      return {
        calls,
        cost: Math.min(calls * price, evaluationsOf(plan) * (spendingLimits + price)),
      };
    }),
  );
  return { calls: sum(parts.map(({ calls }) => calls)), cost: sum(parts.map(({ cost }) => cost)) };
}
