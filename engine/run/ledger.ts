import { type CallEntry, FAILED_CALL } from "../../trees/journal-entry.js";
import type { UsageRow } from "../../trees/manifest.js";
import type { Tariff } from "../../agents/models/prices.js";

/** A low figure, so that the limit errs on the safe side where a server reports no tokens. */
const CHARACTERS_PER_TOKEN = 3;

/** What one run has used, by role and model. */
export class Ledger {
  calls = 0;
  /** What counts against `maxCost`: the known cost, and a guess for calls without token counts. */
  chargedUsd = 0;
  private readonly rows = new Map<string, UsageRow>();
  private readonly heardFrom = new Set<string>();

  /** The tariff prices a call that was made before its model had one. */
  add({ role, model, messages, reply, costUsd }: CallEntry, tariff: Tariff | undefined): void {
    const { usage } = reply;
    const cost = costUsd ?? (usage && tariff?.(usage)) ?? null;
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

    const thoughts = typeof reply.reasoning === "string" ? reply.reasoning : "";
    const guess = (): number | undefined =>
      tariff?.({
        input:
          messages.reduce((sum, { content }) => sum + content.length, 0) / CHARACTERS_PER_TOKEN,
        output: (reply.text.length + thoughts.length) / CHARACTERS_PER_TOKEN,
      });
    if (reply.finish !== FAILED_CALL) this.heardFrom.add(model);
    this.calls += 1;
    this.chargedUsd += cost ?? guess() ?? 0;
  }

  hasHeardFrom(model: string): boolean {
    return this.heardFrom.has(model);
  }

  usage(): UsageRow[] {
    return [...this.rows].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  }
}
