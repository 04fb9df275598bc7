import type { Verdict } from "../concepts/verdict.js";
import type { Interval } from "../stats/wilson.js";
import type { Spending } from "../trees/run-summary.js";
import type { PhaseRecord } from "../trees/tree.js";
import { plainLine } from "./plain-text.js";

export function fourPlaces(value: number): number {
  return Number(value.toFixed(4));
}

export function roundedInterval([low, high]: Interval): [number, number] {
  return [fourPlaces(low), fourPlaces(high)];
}

export function percent(rate: number | null): string {
  return rate === null ? "–" : `${(100 * rate).toFixed(1)}%`;
}

export function withInterval({
  score,
  interval,
}: {
  score: number | null;
  interval: readonly number[] | null;
}): string {
  const bounds = interval?.map((bound) => (100 * bound).toFixed(1)).join("–");
  return bounds === undefined ? "–" : `${percent(score)} (${bounds})`;
}

export function dollars(amount: number | null): string {
  if (amount === null) return "unknown";
  return `$${amount.toFixed(amount > 0 && amount < 0.1 ? 4 : 2)}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function modelName({ model, simulated }: { model: string; simulated: boolean }): string {
  return plainLine(model) + (simulated ? " (simulated)" : "");
}

export function verdictCounts(verdicts: Readonly<Record<Verdict, number>>): string {
  return Object.entries(verdicts)
    .map(([verdict, count]) => `${count} ${verdict}`)
    .join(", ");
}

export function spendingLine({ calls, tokens, costUsd }: Spending): string {
  return `${counted(calls, "call")}, ${counted(tokens.input + tokens.output, "token")}, cost ${dollars(costUsd)}`;
}

const STOPS: Record<NonNullable<PhaseRecord["stop"]>, string> = {
  budget: "spent its budget",
  converged: "converged",
  complete: "had nothing left to pose",
  "none-qualified": "found no state hard enough to probe",
};

export function phaseLine({ phase, evaluations, stop }: PhaseRecord): string {
  // A probe takes several evaluations, so phase 3 may leave a few unspent.
  const why =
    phase === 3 && stop === "budget"
      ? "had no budget to probe a further state"
      : stop && STOPS[stop];
  return `Phase ${phase}: ${counted(evaluations, "evaluation")}${why ? `, ${why}` : ""}`;
}

/** Imported nodes have UUIDs, of which the start is enough to name one. */
export function shortId(id: string): string {
  return /^[0-9a-f]{8}-/.test(id) ? id.slice(0, 8) : id;
}
