import type { Role } from "../agents/roles/role.js";
import type { Usage } from "../models/model.js";
import { sum } from "../stats/moments.js";
import { assertNoExistingRun } from "../trees/write-run.js";
import { type RunOptions, splitOptions, type SplitOptions } from "./options.js";
import { planBatch } from "./plan/plan-batch.js";
import type { RunPlan } from "./plan/plan.js";
import { sandboxProvider } from "./sandbox-provider.js";
import { parseSettings } from "./settings/parse-settings.js";

type Range = readonly [low: number, high: number];

export interface Estimate {
  readonly runs: number;
  /** The count if every search spends its whole budget. A search that converges uses fewer. */
  readonly evaluations: number;
  readonly calls: Range;
  /** Null if a price is unknown. */
  readonly costUsd: Range | null;
  readonly unpriced: readonly string[];
  /** The tokens assumed per call. A model that reasons at length can exceed the upper figure. */
  readonly assumedTokens: readonly [low: Usage, high: Usage];
}

const ASSUMED_TOKENS = [
  { input: 250, output: 100 },
  { input: 2500, output: 2000 },
] as const;

/** Runs the same checks as `evaluate` and estimates its calls and cost. Calls no model. */
export async function estimate(options: RunOptions = {}): Promise<Estimate> {
  return estimateRuns(splitOptions(options));
}

export async function estimateRuns({ config, own, control }: SplitOptions): Promise<Estimate> {
  const settings = parseSettings(config);
  if (settings.out !== undefined) assertNoExistingRun(settings.out);
  const sandboxes = sandboxProvider(settings, own.sandbox);
  const plans = await planBatch(settings, own, sandboxes, { ...control, dryRun: true }).finally(
    () => sandboxes.close(),
  );
  const allRoles = plans.flatMap(({ bindings }) => [...bindings.values()]);
  const unpriced = [
    ...new Set(
      allRoles
        .filter(({ costOf }) => costOf?.(ASSUMED_TOKENS[0]) === undefined)
        .map(({ model }) => model.id),
    ),
  ];
  const [low, high] = [estimateBound(plans, 0), estimateBound(plans, 1)];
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

function estimateBound(plans: readonly RunPlan[], side: 0 | 1): { calls: number; cost: number } {
  const parts = plans.flatMap((plan) =>
    (["designer", "model", "analyst"] satisfies Role["playedBy"][]).map((player) => {
      const allRoles = [...plan.bindings.values()].filter(({ role }) => role.playedBy === player);
      if (allRoles.length === 0) return { calls: 0, cost: 0 };
      // Analysts run only in phase 3, which may be empty or inherit most of the budget.
      const idle = player === "analyst" && (side === 0 || plan.protocol.flat || plan.calibration);
      // At best, the first model's challenges serve all the others.
      const shared =
        player === "designer" &&
        side === 0 &&
        !plan.task.items &&
        plan.settings.model !== plans[0]?.settings.model;
      const calls =
        idle || shared ? 0 : evaluationsOf(plan) * (plan.task.calls?.[player]?.[side] ?? 1);
      const prices = allRoles.map(({ costOf }) => costOf?.(ASSUMED_TOKENS[side]) ?? 0);
      const price = side === 0 ? Math.min(...prices) : Math.max(...prices);
      const allowance = (player === "model" ? plan.task.allowanceUsd : undefined) ?? Infinity;
      return {
        calls,
        cost: Math.min(calls * price, evaluationsOf(plan) * (allowance + price)),
      };
    }),
  );
  return { calls: sum(parts.map(({ calls }) => calls)), cost: sum(parts.map(({ cost }) => cost)) };
}
