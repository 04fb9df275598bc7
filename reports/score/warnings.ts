/** Warnings that a score may be less reliable than it looks. */

import { DIFFICULTIES } from "../../concepts/state.js";
import { sum } from "../../stats/moments.js";
import { groupBy } from "../../support/collections.js";
import type { Calibration } from "../../trees/manifest.js";
import { formatCount, formatPercent } from "../format.js";
import { voidRate } from "../rates.js";
import { toSafeLine } from "../safe-text.js";
import { isUndecided, type LabelledEvaluation, type ScoreEvidence } from "./evidence.js";

const HIGH_VOID_RATE = 0.2;
/** Warn if the unscored outcomes could move the score by at least this much. */
const WIDE_RANGE = 0.05;
/** The fewest outcomes needed to say anything about a difficulty. */
const MIN_OUTCOMES = 5;
/** Warn if this many of the five difficulties (40% of the grid) have too few outcomes. */
const MIN_SPARSE_LEVELS = 2;
/** Warn if a calibration has fewer models, or fewer results for each challenge. */
const FEW_MODELS = 5;

export function scoreWarnings(
  all: readonly LabelledEvaluation[],
  evidence: ScoreEvidence,
  range?: readonly [number, number],
): string[] {
  return [
    undecidedWarning(all, range),
    voidRateWarning(all),
    ...(evidence.calibration
      ? calibrationWarnings(evidence.calibration)
      : [extrapolationWarning(evidence), unseenConceptWarning(evidence)]),
    truncationWarning(all),
    suspectChallengeWarning(all),
    rejectedRequestWarning(all),
    unreadReplyWarning(all),
    errorWarning(all),
  ].filter((warning) => warning !== undefined);
}

function undecidedWarning(
  all: readonly LabelledEvaluation[],
  [low, high] = [0, 0] as readonly [number, number],
): string | undefined {
  if (high - low < WIDE_RANGE) return undefined;
  return (
    `${formatCount(all.filter(isUndecided).length, "outcome")} of ${all.length} ended as void or error. Had they all failed, ` +
    `the score would be ${formatPercent(low)}, and had they all passed, ${formatPercent(high)}.`
  );
}

function voidRateWarning(all: readonly LabelledEvaluation[]): string | undefined {
  const isHigh = (subset: readonly LabelledEvaluation[]): boolean =>
    (voidRate(subset) ?? 0) > HIGH_VOID_RATE;
  const levels = DIFFICULTIES.flatMap((difficulty) => {
    const subset = all.filter((each) => each.difficulty === difficulty);
    return subset.length >= MIN_OUTCOMES && isHigh(subset)
      ? `${difficulty} ${formatPercent(voidRate(subset))}`
      : [];
  });
  if (levels.length === 0 && !isHigh(all)) return undefined;
  const voids = all.filter(({ verdict }) => verdict === "void");
  const mostly = (pattern: RegExp): boolean =>
    voids.filter(({ reason = "" }) => pattern.test(reason)).length > voids.length / 2;
  const [commonest] = groupBy(voids, ({ reason = "" }) => reason).sort(
    (a, b) => b.length - a.length,
  );
  const remedy = mostly(/-suite$/)
    ? "Most had no usable tests: trusted ones (--challenges) avoid that, and a stronger --designer can help."
    : mostly(/-suite$|^no-challenge$|reference$/)
      ? "A stronger --designer is the remedy."
      : toSafeLine(commonest?.[0].explanation ?? "");
  const where = levels.length > 0 ? ` (${levels.join(", ")})` : "";
  return `${formatPercent(voidRate(all))} of the outcomes are void${where}, and the score leaves them out. ${remedy}`;
}

function extrapolationWarning({ outcomes, grid, isBankRate }: ScoreEvidence): string | undefined {
  const sparse = [...(grid?.byDifficulty.keys() ?? [])].filter(
    (level) => outcomes.filter(({ difficulty }) => difficulty === level).length < MIN_OUTCOMES,
  );
  if (sparse.length < (isBankRate ? 1 : MIN_SPARSE_LEVELS)) return undefined;
  return `The score is partly extrapolated, since these levels have fewer than ${MIN_OUTCOMES} outcomes: ${sparse.join(", ")}.`;
}

function calibrationWarnings({ models, items }: Calibration): (string | undefined)[] {
  const count = new Set(models.map(({ model }) => model)).size;
  const perChallenge = sum(models.map(({ challenges }) => challenges)) / items.length;
  const results =
    perChallenge < 0.9 * count
      ? `, with ${perChallenge.toFixed(1)} results for each challenge`
      : "";
  return [
    Math.min(count, perChallenge) < FEW_MODELS
      ? `The calibration rests on few models (${count}${results}), so the challenges were chosen roughly. More earlier runs would narrow the interval.`
      : undefined,
    models.some(({ simulated }) => simulated)
      ? "The calibration includes simulated models, which say nothing of what real ones find hard."
      : undefined,
  ];
}

function unseenConceptWarning({ concepts, outcomes, grid }: ScoreEvidence): string | undefined {
  const seen = new Set(outcomes.flatMap((each) => each.concepts));
  const missing = concepts.filter((concept) => !seen.has(concept));
  if (grid === undefined || missing.length === 0) return undefined;
  return `${formatCount(missing.length, "concept")} had no scored outcome, and took the others' average.`;
}

function truncationWarning(all: readonly LabelledEvaluation[]): string | undefined {
  const { length } = all.filter(({ reason }) => reason === "truncated");
  return length > 0
    ? `The token limit cut the answer off in ${formatCount(length, "failure")}. Raise --max-tokens.`
    : undefined;
}

function suspectChallengeWarning(all: readonly LabelledEvaluation[]): string | undefined {
  const failures = all.filter(({ verdict, labels }) => verdict === "failed" && labels?.caution);
  if (failures.length === 0) return undefined;
  const ids = [...new Set(failures.map(({ challenge }) => challenge))];
  const reasons = [...new Set(failures.flatMap(({ labels }) => labels?.caution ?? []))];
  return toSafeLine(
    `The fault may be the challenge's (${reasons.join(", ")}) in ${formatCount(failures.length, "failure")}: ${ids.slice(0, 10).join("; ")}${ids.length > 10 ? " and others" : ""}.`,
  );
}

function rejectedRequestWarning(all: readonly LabelledEvaluation[]): string | undefined {
  const { length } = all.filter(({ labels }) =>
    labels?.stop?.some((stop) => stop === "context-overflow" || stop === "request-rejected"),
  );
  if (length === 0) return undefined;
  return `In ${formatCount(length, "evaluation")} the server refused a later request, as it does when the context is full. Each was judged on what the model had done by then.`;
}

function unreadReplyWarning(all: readonly LabelledEvaluation[]): string | undefined {
  const subset = all.filter(({ metrics }) => metrics?.unreadReplies);
  if (subset.length === 0) return undefined;
  return `In ${formatCount(subset.length, "evaluation")}, such as number ${subset[0]?.number ?? 0}, no labels, steps or scores could be read from a reply. "faultline inspect --node ${subset[0]?.node ?? ""} --prompts" shows it.`;
}

function errorWarning(all: readonly LabelledEvaluation[]): string | undefined {
  const errors = all.filter(({ verdict }) => verdict === "error");
  if (errors.length === 0) return undefined;
  return `${formatCount(errors.length, "evaluation")} ended in an error, which is not scored. The first: ${toSafeLine(errors[0]?.explanation ?? "")}`;
}
