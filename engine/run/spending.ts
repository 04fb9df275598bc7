/** Counts calls, tokens and cost, and stops a run at its limits. */

import { type Adjustments, adjustmentsSchema } from "../../models/adjustments.js";
import type { CostFunction } from "../../models/prices.js";
import { sum } from "../../stats/moments.js";
import { type CallEntry, FAILED_CALL_FINISH } from "../../trees/journal.js";
import type { Manifest, UsageRow } from "../../trees/manifest.js";
import type { Settings } from "../settings/settings.js";
import type { StopController } from "./stop.js";

/** Deliberately low, so that cost is overestimated when a server reports no token counts. */
const CHARACTERS_PER_TOKEN = 3;

/** Tracks one run's calls, tokens and cost, by role and model. */
export class UsageTracker {
  calls = 0;
  /** What counts against `maxCost`: the known cost, and a guess for calls without token counts. */
  chargedUsd = 0;
  private readonly rows = new Map<string, UsageRow>();
  private readonly adjustments = new Map<string, Adjustments>();
  private readonly heardFrom = new Set<string>();

  /** Records a call. `costOf` prices a call that was journalled without a cost. */
  add(
    { role, model, messages, reply, costUsd }: CallEntry,
    costOf: CostFunction | undefined,
  ): void {
    const { usage } = reply;
    const cost = costUsd ?? (usage && costOf?.(usage)) ?? null;
    const key = `${role} ${model}`;
    const row = this.rows.get(key) ?? {
      role,
      model,
      calls: 0,
      input: 0,
      output: 0,
      unmetered: 0,
      costUsd: 0,
    };
    this.rows.set(key, {
      ...row,
      calls: row.calls + 1,
      input: row.input + (usage?.input ?? 0),
      output: row.output + (usage?.output ?? 0),
      unmetered: row.unmetered + (usage ? 0 : 1),
      costUsd: cost === null || row.costUsd === null ? null : row.costUsd + cost,
    });

    const adjustments = adjustmentsSchema.safeParse(reply.adjustments).data;
    if (adjustments) this.adjustments.set(model, { ...this.adjustmentsOf(model), ...adjustments });
    const reasoning = [reply.reasoning, reply.partialText]
      .filter((each) => typeof each === "string")
      .join("");
    const estimateCost = (): number | undefined =>
      costOf?.({
        input:
          messages.reduce((sum, { content }) => sum + content.length, 0) / CHARACTERS_PER_TOKEN,
        output: (reply.text.length + reasoning.length) / CHARACTERS_PER_TOKEN,
      });
    if (reply.finish !== FAILED_CALL_FINISH) this.heardFrom.add(model);
    this.calls += 1;
    this.chargedUsd += cost ?? estimateCost() ?? 0;
  }

  /** Returns every adjustment that a request to the model has had. */
  adjustmentsOf(model: string): Adjustments | undefined {
    return this.adjustments.get(model);
  }

  allAdjustments(): Manifest["adjustments"] {
    return this.adjustments.size > 0 ? Object.fromEntries(this.adjustments) : undefined;
  }

  hasReplyFrom(model: string): boolean {
    return this.heardFrom.has(model);
  }

  usage(): UsageRow[] {
    return [...this.rows].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  }
}

/** Enforces the cost and call limits across all the runs of one command. */
export class SpendingLimits {
  private inFlight = 0;

  constructor(
    private readonly limits: Pick<Settings, "maxCost" | "maxCalls">,
    private readonly usageTrackers: readonly UsageTracker[],
    private readonly stopper: StopController,
  ) {}

  /** Throws, and stops the run, if a limit leaves no room for one more request. */
  reserveCall(): void {
    const { maxCost = Infinity, maxCalls = Infinity } = this.limits;
    if (sum(this.usageTrackers.map(({ chargedUsd }) => chargedUsd)) >= maxCost) {
      throw this.stopper.stop(
        "max-cost",
        `The limit of $${maxCost} is reached. Raise --max-cost to go on.`,
      );
    }
    if (sum(this.usageTrackers.map(({ calls }) => calls)) + this.inFlight >= maxCalls) {
      throw this.stopper.stop(
        "max-calls",
        `The limit of ${maxCalls} calls is reached. Raise --max-calls to go on.`,
      );
    }
    this.inFlight += 1;
  }

  releaseCall(): void {
    this.inFlight -= 1;
  }
}
