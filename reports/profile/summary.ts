/** Puts a profile into plain sentences. */

import { DIFFICULTIES } from "../../concepts/state.js";
import type { Manifest } from "../../trees/manifest.js";
import type { Finding } from "../findings/findings.js";
import {
  formatCount,
  formatList,
  formatModelName,
  formatPercentRange,
  formatWholePercent,
} from "../format.js";
import type { Score } from "../score/score.js";
import { describeFailure, leadingFailure } from "./failure-text.js";
import type { ProfileFigures } from "./figures.js";
import { decidingLevels, hasEvidence, isOpenEnded, type LevelProfile } from "./levels.js";

/** A concept with fewer outcomes has too wide an interval to rule anything out. */
const MIN_CONCEPT_OUTCOMES = 10;
/** A level with fewer is shown in the chart, with its interval, but not put into words. */
const MIN_NAMED_OUTCOMES = 5;

export function summarizeProfile(
  manifest: Manifest,
  figures: ProfileFigures,
  score: Score,
  findings: readonly Finding[],
): string[] {
  const name = formatModelName(manifest);
  const { passed, failed, void: voided, error } = score.verdicts;
  if (score.evaluations === 0) return [`${name} has finished no challenge yet.`];
  if (passed + failed === 0) {
    return [
      `Nothing can be said of ${name}: none of its ${formatCount(score.evaluations, "challenge")} gave a verdict. ` +
        `${voided} were void, which means that the challenge was faulty, and ${error} ended in an error.`,
    ];
  }
  return [
    levelSentence(name, figures, passed, failed),
    breakSentence(figures),
    scoreSentence(manifest, score),
    failureSentence(figures),
    repairSentence(figures),
    conceptSentence(figures, findings),
    smallestFailureSentence(figures),
  ].filter((sentence) => sentence !== undefined);
}

function levelSentence(
  name: string,
  { levels }: ProfileFigures,
  passed: number,
  failed: number,
): string {
  const counts = `${name} passed ${passed} of ${formatCount(passed + failed, "challenge")}.`;
  if (failed === 0 || passed === 0) return counts;
  const clause = (verb: string, applies: (percent: number) => boolean): string[] => {
    const named = levels.flatMap(({ rate, ...level }) =>
      rate !== null && hasEvidence(level, MIN_NAMED_OUTCOMES) && applies(Math.round(100 * rate))
        ? `${level.difficulty} (${formatWholePercent(rate)})`
        : [],
    );
    return named.length > 0 ? [`${verb} ${formatList(named)}`] : [];
  };
  const clauses = [
    ...clause("mostly passes", (percent) => percent > 50),
    ...clause("passes half of", (percent) => percent === 50),
    ...clause("mostly fails", (percent) => percent < 50),
  ];
  if (clauses.length === 0) return counts;
  const namesAll = levels.every((level) => hasEvidence(level, MIN_NAMED_OUTCOMES));
  return `${namesAll ? name : `${counts} It`} ${clauses.join(", and ")} challenges.`;
}

/** Returns whether the interval at the level that makes a ceiling or a floor excludes one half. */
export function isLimitCertain(profile: LevelProfile): boolean {
  const { breakPoint } = profile;
  const levels = decidingLevels(profile);
  return breakPoint.kind === "ceiling"
    ? (levels.at(-1)?.interval?.[0] ?? 0) > 0.5
    : (levels[0]?.interval?.[1] ?? 1) < 0.5;
}

function breakSentence(figures: ProfileFigures): string {
  const [{ breakPoint }, levels] = [figures, decidingLevels(figures)];
  const hedge = isLimitCertain(figures) ? "" : "probably ";
  if (breakPoint.kind === "ceiling")
    return `It passes most even at the hardest level here, ${levels.at(-1)?.difficulty ?? ""}, so these challenges ${hedge}cannot find its limit.`;
  if (breakPoint.kind === "floor")
    return `It passes no more than half even at the easiest level here, ${levels[0]?.difficulty ?? ""}, so its limit ${hedge}lies below these challenges.`;
  if (figures.levels.length === 0)
    return "The challenges have no difficulty labels, so there is no level to break at.";
  const { level, interval } = breakPoint;
  if (level === null || interval === null)
    return "Some levels have too few challenges to say where it breaks.";
  const shown = Number(level.toFixed(1));
  const [below = "", above = ""] = DIFFICULTIES.slice(Math.floor(shown));
  const where = Number.isInteger(shown) ? `at ${below}` : `between ${below} and ${above}`;
  return `It breaks ${where}: its pass rate falls to 50% at level ${level.toFixed(1)} (${interval.map((each) => each.toFixed(1)).join(" to ")}${isOpenEnded(figures) ? ", or beyond these challenges" : ""}).`;
}

function scoreSentence(
  { protocol, bankStates, calibration }: Manifest,
  { score, interval, firstAttempt }: Score,
): string | undefined {
  if (score === null || interval === null) return undefined;
  const estimated = bankStates
    ? "the estimated pass rate on the whole bank"
    : "the estimated pass rate over all levels and concepts";
  const first =
    firstAttempt.score === null || firstAttempt.score === score
      ? ""
      : ` First attempts alone score ${formatWholePercent(firstAttempt.score)}.`;
  return `Score: ${formatWholePercent(score)} (${formatPercentRange(interval)}), ${protocol.flat && !calibration ? "the share of challenges passed" : estimated}.${first}`;
}

function failureSentence({ failures }: ProfileFigures): string | undefined {
  const [first, second] = failures;
  if (first === undefined) return undefined;
  if (second === undefined) return `All its failures are ${first.description}.`;
  const [commonest, next] = [first, second].map(
    ({ description, share }) => `${description} (${formatWholePercent(share)})`,
  );
  return `${first.share > 0.5 ? "Most" : "Its commonest"} failures are ${commonest ?? ""}, then ${next ?? ""}.`;
}

function repairSentence({
  repaired,
  wrongDespiteOwnTests: wrong,
}: ProfileFigures): string | undefined {
  const sentences = [
    repaired.outOf > 0 &&
      `Of the ${formatCount(repaired.outOf, "failed first attempt")} that it retried, it mended ${repaired.count}.`,
    wrong.count > 0 &&
      `Of the ${formatCount(wrong.outOf, "program")} that passed its own tests, ${wrong.count} failed the hidden ones.`,
  ];
  return sentences.filter(Boolean).join(" ") || undefined;
}

function conceptSentence(
  { concepts, failures }: ProfileFigures,
  findings: readonly Finding[],
): string | undefined {
  if (findings.length > 0) {
    const named = findings.map(
      (each) =>
        `${each.concepts.join(" with ")} (${formatWholePercent(each.successRate)} passed, against ${formatWholePercent(each.expectedRate)} expected)`,
    );
    return `It is weak at ${formatList(named)}.`;
  }
  const judged = concepts.filter(({ count }) => count >= MIN_CONCEPT_OUTCOMES);
  const allAlike = failures.length === 0 || concepts.every(({ rate }) => rate === 0);
  if (concepts.length < 2 || judged.length === 0 || allAlike) return undefined;
  const points = Math.ceil(100 * Math.max(0, ...judged.map(({ interval }) => -interval[0])));
  const which =
    judged.length === concepts.length
      ? "No concept"
      : `No concept with ${MIN_CONCEPT_OUTCOMES} or more challenges`;
  return `${which} is more than ${points} points below what its levels predict.`;
}

function smallestFailureSentence(figures: ProfileFigures): string | undefined {
  const example = leadingFailure(figures);
  if (example === undefined || describeFailure(example) === "") return undefined;
  return `${example.counterexample ? "A small failure" : "One failure"}: ${describeFailure(example).replace(/\.$/, "")}.`;
}
