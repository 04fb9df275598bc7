import type { OutcomeSummary, Verdict } from "../challenges/outcome.js";
import type { Interval } from "../stats/intervals.js";
import type { Spending } from "../trees/run-summary.js";
import type { PhaseRecord } from "../trees/tree.js";
import { toSafeLine } from "./safe-text.js";

export function roundToFourPlaces(value: number): number {
  return Number(value.toFixed(4));
}

export function roundedInterval([low, high]: Interval): [number, number] {
  return [roundToFourPlaces(low), roundToFourPlaces(high)];
}

export function formatPercent(rate: number | null): string {
  return rate === null ? "–" : `${(100 * rate).toFixed(1)}%`;
}

export function formatScore({
  score,
  interval,
}: {
  score: number | null;
  interval: readonly number[] | null;
}): string {
  const bounds = interval?.map((bound) => (100 * bound).toFixed(1)).join("–");
  return bounds === undefined ? "–" : `${formatPercent(score)} (${bounds})`;
}

export function formatDollars(amount: number | null): string {
  if (amount === null) return "unknown";
  return `$${amount.toFixed(amount > 0 && amount < 0.1 ? 4 : 2)}`;
}

export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function formatModelName({
  model,
  simulated,
}: {
  model: string;
  simulated: boolean;
}): string {
  return toSafeLine(model) + (simulated ? " (simulated)" : "");
}

export function formatVerdictCounts(verdicts: Readonly<Record<Verdict, number>>): string {
  return Object.entries(verdicts)
    .map(([verdict, count]) => `${count} ${verdict}`)
    .join(", ");
}

export function formatSpending({ calls, tokens, costUsd }: Spending): string {
  return `${formatCount(calls, "call")}, ${formatCount(tokens.input + tokens.output, "token")}, cost ${formatDollars(costUsd)}`;
}

const STOP_REASONS: Record<NonNullable<PhaseRecord["stop"]>, string> = {
  budget: "spent its budget",
  converged: "converged",
  complete: "had no challenge left",
  "none-qualified": "found no state hard enough to probe",
};

export function formatPhase({ phase, evaluations, stop }: PhaseRecord): string {
  // A probe takes several evaluations, so phase 3 may leave a few unspent.
  const why =
    phase === 3 && stop === "budget"
      ? "had no budget to probe a further state"
      : stop && STOP_REASONS[stop];
  return `Phase ${phase}: ${formatCount(evaluations, "evaluation")}${why ? `, ${why}` : ""}`;
}

/** Shortens an imported node's UUID to its first eight characters. Other ids are unchanged. */
export function shortId(id: string): string {
  return /^[0-9a-f]{8}-/.test(id) ? id.slice(0, 8) : id;
}

/** Formats a command to suggest to the user. */
export function formatCommand(name: string, path: string, rest = ""): string {
  return `${formatLauncher()} ${name} ${quoteForShell(path)} ${rest}`.trimEnd();
}

/** Returns `faultline`, with `npx` if this process was started that way. */
export function formatLauncher(): string {
  return process.env.npm_command === "exec" ? "npx faultline" : "faultline";
}

/** Quotes text, if needed, so that a shell reads it as one literal argument. */
export function quoteForShell(text: string): string {
  if (/^[\w@%+=:,./][\w@%+=:,./-]*$/.test(text)) return text;
  const word = text.startsWith("-") ? `./${text}` : text;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

/** Says why an evaluation did not pass: by its counterexample, if it has one. */
export function explainOutcome({
  counterexample,
  explanation,
}: Pick<OutcomeSummary, "counterexample" | "explanation">): string | undefined {
  if (counterexample === undefined) return explanation;
  const { call, expected, got } = counterexample;
  return `Counterexample: ${call}\nExpected: ${expected}\nGot: ${got}`;
}

export function formatWholePercent(rate: number): string {
  return `${Math.round(100 * rate)}%`;
}

export function formatPercentRange(interval: readonly number[]): string {
  return interval.map((bound) => Math.round(100 * bound)).join(" to ");
}

export function formatList(items: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** Gives the verdicts in words, for a reader who does not know them yet. */
export function explainVerdictCounts({
  passed,
  failed,
  void: voided,
  error,
}: Readonly<Record<Verdict, number>>): string {
  return [
    `${passed} passed`,
    `${failed} failed`,
    ...(voided > 0 ? [`${voided} void (the challenge was faulty, so not scored)`] : []),
    ...(error > 0 ? [`${error} error (a call or the sandbox failed, so not scored)`] : []),
  ].join(", ");
}
