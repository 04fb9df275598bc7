import { DIFFICULTIES, stateKey } from "../../concepts/state.js";
import { differenceOfDraws, normalSampler } from "../../stats/draws.js";
import { type IntervalEstimate, pairedDifference } from "../../stats/intervals.js";
import { mean, sum } from "../../stats/moments.js";
import { groupBy, groupToMap, range } from "../../support/collections.js";
import { randomStream } from "../../support/random.js";
import type { LabelledEvaluation, ScoreEvidence } from "./evidence.js";

interface Slice {
  readonly kind: "concept" | "difficulty";
  readonly name: string;
}

/** B's success rate minus A's. */
export interface ScoreDifference {
  readonly overall: IntervalEstimate;
  readonly slices: readonly (IntervalEstimate & Slice)[];
  /** How many challenges both were scored on. */
  readonly pairs: number;
  /** In flat runs, the challenges on which B did worse. */
  readonly regressions: readonly string[];
}

/** One model's share of passes on one challenge. */
type ChallengeResult = LabelledEvaluation & { readonly key: string; readonly rate: number };

/** Estimates B's score minus A's. Returns undefined if the two have nothing to compare. */
export function scoreDifference(a: ScoreEvidence, b: ScoreEvidence): ScoreDifference | undefined {
  const [ofA, ofB] = [resultsOf(a), resultsOf(b)];
  const after = new Map(ofB.map(({ key, rate }) => [key, rate]));
  const pairs = ofA.flatMap((result) => {
    const other = after.get(result.key);
    return other === undefined ? [] : { ...result, change: other - result.rate };
  });
  const isFlat = !a.grid && !b.grid;

  const differenceOn = (slice?: Slice): IntervalEstimate | undefined => {
    if (isFlat) {
      const changes = within(pairs, slice).map(({ change }) => change);
      return changes.length > 0 ? pairedDifference(changes) : undefined;
    }
    const [from, to] = [drawsOf(a, ofA, slice), drawsOf(b, ofB, slice)];
    // A calibrated score already allows for how hard each of its challenges is.
    const isPaired = !a.calibration && !b.calibration;
    const correlation = isPaired ? errorCorrelation(within(ofA, slice), within(ofB, slice)) : 0;
    return from && to && differenceOfDraws(from, to, correlation);
  };
  const overall = differenceOn();
  const slices: Slice[] = [
    ...a.concepts.map((name) => ({ kind: "concept", name }) as const),
    ...DIFFICULTIES.map((name) => ({ kind: "difficulty", name }) as const),
  ];
  return (
    overall && {
      overall,
      slices: slices.flatMap((slice) => {
        const difference = differenceOn(slice);
        return difference ? { ...slice, ...difference } : [];
      }),
      pairs: pairs.length,
      regressions: pairs.flatMap(({ change, challenge }) =>
        isFlat && change < 0 ? challenge : [],
      ),
    }
  );
}

/** Returns the direction of a difference, or "unclear" if its interval includes zero. */
export function differenceDirection({
  interval: [low, high],
}: IntervalEstimate): "worse" | "better" | "unclear" {
  if (high < 0) return "worse";
  return low > 0 ? "better" : "unclear";
}

function resultsOf({ outcomes }: ScoreEvidence): ChallengeResult[] {
  // A designed challenge is named by its title, which another state may have too.
  const keyOf = (each: LabelledEvaluation): string => `${stateKey(each)} ${each.challenge}`;
  return groupBy(outcomes, keyOf).map((repeats) => ({
    ...repeats[0],
    key: keyOf(repeats[0]),
    rate: mean(repeats.map(({ verdict }) => Number(verdict === "passed"))),
  }));
}

function within<T extends LabelledEvaluation>(results: readonly T[], slice?: Slice): readonly T[] {
  if (slice === undefined) return results;
  return results.filter(({ concepts, difficulty }) =>
    slice.kind === "concept" ? concepts.includes(slice.name) : difficulty === slice.name,
  );
}

const FLAT_DRAWS = 2000;

/** Returns draws of a rate. A flat run's, which is set against a calibrated one's, are normal. */
function drawsOf(
  { grid }: ScoreEvidence,
  results: readonly ChallengeResult[],
  slice?: Slice,
): readonly number[] | undefined {
  if (grid && slice === undefined) return grid.overall;
  if (grid)
    return (slice?.kind === "concept" ? grid.byConcept : grid.byDifficulty).get(slice?.name ?? "");
  const rates = within(results, slice).map(({ rate }) => rate);
  if (rates.length === 0) return undefined;
  const [rate, smoothed] = [mean(rates), (sum(rates) + 1) / (rates.length + 2)];
  const sd = Math.sqrt((smoothed * (1 - smoothed)) / rates.length);
  const normal = normalSampler(randomStream("flat"));
  return range(FLAT_DRAWS).map(() => rate + sd * normal());
}

/** As many pairs that show no correlation are added, so that a few lucky ones narrow nothing. */
const NEUTRAL_PAIRS = 10;

/**
 * Estimates how the errors of two searches' scores go together. A challenge that is hard for its
 * level lowers both scores if both models got it, which leaves their difference alone.
 */
function errorCorrelation(a: readonly ChallengeResult[], b: readonly ChallengeResult[]): number {
  const [first, second] = [influencesOf(a), influencesOf(b)];
  const products = [...first].flatMap(([key, influence]) => {
    const other = second.get(key);
    return other === undefined ? [] : influence * other;
  });
  const [sizeOfA = 0, sizeOfB = 0] = [first, second].map((each) =>
    Math.sqrt(sum([...each.values()].map((influence) => influence ** 2))),
  );
  const trust = products.length / (products.length + NEUTRAL_PAIRS);
  const covariance = sum(products);
  return covariance > 0 ? (trust * covariance) / (sizeOfA * sizeOfB) : 0;
}

/** Returns how far each result moves a score that is a mean of the levels' rates. */
function influencesOf(results: readonly ChallengeResult[]): Map<string, number> {
  return new Map(
    [...groupToMap(results, ({ difficulty }) => difficulty).values()].flatMap((level) => {
      const centre = mean(level.map(({ rate }) => rate));
      return level.map(({ key, rate }) => [key, (rate - centre) / level.length] as const);
    }),
  );
}
