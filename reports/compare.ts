import type { IntervalEstimate } from "../stats/intervals.js";
import { InputError } from "../support/errors.js";
import type { SavedRun } from "../trees/saved-run.js";
import {
  differingKeys,
  groupByModelAndConditions,
  manifestsOf,
  poolingWarnings,
  runConditions,
  runDifferences,
} from "./comparability.js";
import {
  formatCount,
  formatModelName,
  formatScore,
  roundedInterval,
  roundToFourPlaces,
} from "./format.js";
import { adviceToMatch } from "./matching-command.js";
import { toSafeLine } from "./safe-text.js";
import { differenceDirection, scoreDifference } from "./score/difference.js";
import { gatherEvidence } from "./score/evidence.js";
import { type Score, scoreRuns } from "./score/score.js";
import { renderTable, wrapParagraph } from "./table.js";

interface Side extends Pick<Score, "score" | "interval" | "evaluations"> {
  readonly model: string;
  readonly simulated: boolean;
  /** A digest of the user's own prompts, if the side has any. */
  readonly prompts?: string;
}

/** B's score minus A's. The verdict is `unclear` unless the 95% interval excludes zero. */
interface Change {
  readonly difference: number;
  readonly interval: readonly [number, number];
  readonly verdict: "worse" | "better" | "unclear";
}

export interface Comparison extends Change {
  readonly a: Side;
  readonly b: Side;
  /** The change for each concept and difficulty, worst for B first. */
  readonly where: readonly (Change & { kind: string; name: string })[];
  /** How many challenges both were scored on. The more, the narrower the interval. */
  readonly pairs: number;
  /** In flat runs, the challenges on which B did worse. */
  readonly regressions: readonly string[];
  readonly warnings: readonly string[];
}

/** Scores are on one scale only if these conditions match. The others may differ on purpose. */
const MUST_AGREE = ["models", "task", "search", "challenges", "concepts"];

/** Compares B with A. Each side is one or more runs of one model. */
export function compareRuns(
  runsOfA: readonly SavedRun[],
  runsOfB: readonly SavedRun[],
): Comparison {
  const [a, b] = [singleModel(runsOfA, "A"), singleModel(runsOfB, "B")];
  const [inA, inB] = [runConditions(a[0].manifest), runConditions(b[0].manifest)];
  const differing = differingKeys([inA, inB]);
  const show = (name: string): string => `${name} (${inA[name] ?? ""} against ${inB[name] ?? ""})`;
  const advice = adviceToMatch(b[0].manifest, a[0].manifest);
  const fatal = differing.filter((name) => MUST_AGREE.includes(name));
  if (fatal.length > 0) {
    throw new InputError(
      `A and B differ in ${fatal.map(show).join(" and ")}. ${advice ?? "Run both with the same settings."}`,
    );
  }

  const [first, second] = [gatherEvidence(a), gatherEvidence(b)];
  const diff = scoreDifference(first, second);
  if (diff === undefined) {
    throw new InputError(
      'A and B have no passed or failed outcomes to compare. "faultline inspect" shows why.',
    );
  }
  const [scoreOfA, scoreOfB] = [scoreRuns(a, first), scoreRuns(b, second)];
  return {
    a: toSide(a[0], scoreOfA),
    b: toSide(b[0], scoreOfB),
    ...toChange(diff.overall),
    where: diff.slices
      .map((slice) => ({ kind: slice.kind, name: slice.name, ...toChange(slice) }))
      .sort((x, y) => x.difference - y.difference),
    pairs: diff.pairs,
    regressions: diff.regressions,
    warnings: [
      ...[...differing.map(show), ...runDifferences([a[0].manifest, b[0].manifest])].map(
        (difference) => `A and B also differ in ${difference}, which may account for the gap.`,
      ),
      ...(differing.includes("designer") && advice ? [advice] : []),
      ...[...scoreOfA.warnings, ...poolingWarnings(manifestsOf(a))].map(
        (warning) => `A: ${warning}`,
      ),
      ...[...scoreOfB.warnings, ...poolingWarnings(manifestsOf(b))].map(
        (warning) => `B: ${warning}`,
      ),
    ],
  };
}

function singleModel(runs: readonly SavedRun[], name: string): [SavedRun, ...SavedRun[]] {
  const [only, ...others] = groupByModelAndConditions(runs);
  if (only && others.length === 0) return only;
  throw new InputError(
    `${name} must be runs of one model with the same settings. Name one, such as ${runs[0]?.dir ?? "a run's folder"}.`,
  );
}

function toSide({ manifest }: SavedRun, { score, interval, evaluations }: Score): Side {
  const { model, simulated, protocol } = manifest;
  return { model, simulated, prompts: protocol.prompts, score, interval, evaluations };
}

function toChange(estimate: IntervalEstimate): Change {
  return {
    difference: roundToFourPlaces(estimate.value),
    interval: roundedInterval(estimate.interval),
    verdict: differenceDirection(estimate),
  };
}

const VERDICT_TEXT = {
  worse: "B is credibly worse than A",
  better: "B is credibly better than A",
  unclear: "B cannot be told apart from A",
};
const REGRESSIONS_SHOWN = 20;

function points({ difference, interval }: Change): string {
  const signed = (value: number): string => `${value > 0 ? "+" : ""}${(100 * value).toFixed(1)}`;
  return `${signed(difference)} (${interval.map(signed).join(" to ")})`;
}

function verdictSentence(change: Change): string {
  return `${VERDICT_TEXT[change.verdict]}: ${points(change)} points.`;
}

/** Returns what `compare` would say of each ordered pair of models, or null where it would refuse. */
export function pairwiseVerdicts(
  models: readonly (readonly [SavedRun, ...SavedRun[]])[],
): (string | null)[][] {
  const sides =
    models.length < 2
      ? []
      : models.map((runs) => ({
          evidence: gatherEvidence(runs),
          conditions: runConditions(runs[0].manifest),
        }));
  return sides.map((a) =>
    sides.map((b) => {
      const isComparable =
        a !== b && MUST_AGREE.every((name) => a.conditions[name] === b.conditions[name]);
      const difference = isComparable ? scoreDifference(a.evidence, b.evidence) : undefined;
      return difference ? verdictSentence(toChange(difference.overall)) : null;
    }),
  );
}

export function renderComparison(comparison: Comparison): string {
  const { a, b, where, pairs, regressions, warnings } = comparison;
  const formatSide = (side: Side): string => {
    const prompts = side.prompts === undefined ? "built-in prompts" : `prompts ${side.prompts}`;
    return `${formatScore(side)}  ${formatModelName(side)}${a.prompts === b.prompts ? "" : `, ${prompts}`}`;
  };
  const more =
    regressions.length > REGRESSIONS_SHOWN
      ? ` and ${regressions.length - REGRESSIONS_SHOWN} more`
      : "";
  const rows = where.map((each) => [
    each.name,
    points(each),
    each.verdict === "unclear" ? "" : each.verdict,
  ]);
  return [
    `A  ${formatSide(a)}\nB  ${formatSide(b)}`,
    verdictSentence(comparison) +
      (pairs > 0 ? ` They share ${formatCount(pairs, "challenge")}.` : ""),
    rows.length > 0 &&
      `${renderTable([{ title: "Where" }, { title: "B − A in points (95%)" }, { title: "B is" }], rows)}\n` +
        "Among this many rows, one may stand out by chance.",
    regressions.length > 0 &&
      wrapParagraph(
        toSafeLine(`B did worse on ${regressions.slice(0, REGRESSIONS_SHOWN).join("; ")}${more}.`),
      ),
    ...warnings.map((warning) => wrapParagraph(toSafeLine(warning))),
  ]
    .filter(Boolean)
    .join("\n\n");
}
