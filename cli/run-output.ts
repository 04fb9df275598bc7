/** What `run` and `design` both print: an estimate, and why they stopped. */

import type { Estimate } from "../engine/estimate.js";
import { formatCount, formatDollars } from "../reports/format.js";
import type { Manifest } from "../trees/manifest.js";
import { EXIT_CODES } from "./exit-codes.js";
import { type JsonFlag, printNotice, printResult } from "./output.js";

export function printEstimate(flags: JsonFlag, estimate: Estimate, kind?: "design"): void {
  printResult(flags, { estimate }, () => renderEstimate(estimate, kind));
}

function renderEstimate(
  { runs, evaluations, calls, costUsd, unpriced, assumedTokens }: Estimate,
  kind?: "design",
): string {
  const [low, high] = assumedTokens;
  const cost = costUsd
    ? `${costUsd.map(formatDollars).join(" to ")}, at ${low.input} to ${high.input} tokens in and ` +
      `${low.output} to ${high.output} out for each call`
    : `unknown, as there is no price for ${unpriced.join(", ")}. Give one with --price.`;
  const [size, caveat] = kind
    ? [
        `${formatCount(evaluations, "challenge")} to design`,
        "and more for any design that is discarded",
      ]
    : [
        `${formatCount(runs, "run")} of up to ${formatCount(evaluations, "evaluation")} in all`,
        "or fewer if the search ends early",
      ];
  return [
    `${size}. No model was called.`,
    `  Calls: ${[...new Set(calls)].map((count) => count.toLocaleString("en")).join(" to ")}, ${caveat}`,
    `  Cost:  ${cost}`,
  ].join("\n");
}

/** `resumeHint` is given the flag that raises the limit, if a limit was the reason. */
export function printStop(
  { reason, message }: NonNullable<Manifest["stop"]>,
  resumeHint: (limit?: string) => string,
): void {
  printNotice(`\nStopped early. ${message}`);
  if (reason !== "diverged")
    printNotice(resumeHint({ "max-cost": "--max-cost USD", "max-calls": "--max-calls N" }[reason]));
}

export function stopExitCode(reason: string, interrupted: boolean): number {
  if (reason === "diverged") return EXIT_CODES.badInput;
  return interrupted ? EXIT_CODES.interrupted : EXIT_CODES.stopped;
}
