import { DIFFICULTIES } from "../../concepts/state.js";
import { differenceOfDraws } from "../../stats/draws.js";
import { type IntervalEstimate, pairedDifference } from "../../stats/intervals.js";
import { sum } from "../../stats/moments.js";
import { groupBy } from "../../support/collections.js";
import type { LabelledEvaluation, ScoreEvidence } from "./evidence.js";

/** B's success rate minus A's. */
export interface ScoreDifference {
  readonly overall: IntervalEstimate;
  readonly slices: readonly (IntervalEstimate & { kind: "concept" | "difficulty"; name: string })[];
  /** In flat runs, the challenges on which B did worse. */
  readonly regressions: readonly string[];
}

/** Estimates B's score minus A's. Returns undefined if the two have nothing to compare. */
export function scoreDifference(a: ScoreEvidence, b: ScoreEvidence): ScoreDifference | undefined {
  if (!a.grid || !b.grid) return a.grid || b.grid ? undefined : flatDifference(a, b);
  const slicesOf = (
    kind: "concept" | "difficulty",
    from: Slices,
    to: Slices,
  ): ScoreDifference["slices"] =>
    [...from].map(([name, draws]) => ({
      kind,
      name,
      ...differenceOfDraws(draws, to.get(name) ?? []),
    }));
  return {
    overall: differenceOfDraws(a.grid.overall, b.grid.overall),
    slices: [
      ...slicesOf("concept", a.grid.byConcept, b.grid.byConcept),
      ...slicesOf("difficulty", a.grid.byDifficulty, b.grid.byDifficulty),
    ],
    regressions: [],
  };
}

type Slices = ReadonlyMap<string, readonly number[]>;

/** Returns the direction of a difference, or "unclear" if its interval includes zero. */
export function differenceDirection({
  interval: [low, high],
}: IntervalEstimate): "worse" | "better" | "unclear" {
  if (high < 0) return "worse";
  return low > 0 ? "better" : "unclear";
}

/** Compares flat runs challenge by challenge, since both were given the same challenges. */
function flatDifference(a: ScoreEvidence, b: ScoreEvidence): ScoreDifference | undefined {
  const ratesOf = ({ outcomes }: ScoreEvidence): { first: LabelledEvaluation; rate: number }[] =>
    groupBy(outcomes, ({ challenge }) => challenge).map((group) => ({
      first: group[0],
      rate: sum(group.map(({ verdict }) => Number(verdict === "passed"))) / group.length,
    }));
  const after = new Map(ratesOf(b).map(({ first, rate }) => [first.challenge, rate]));
  const pairs = ratesOf(a).flatMap(({ first, rate }) => {
    const other = after.get(first.challenge);
    return other === undefined ? [] : { ...first, change: other - rate };
  });
  if (pairs.length === 0) return undefined;

  const slice = (kind: "concept" | "difficulty", name: string): ScoreDifference["slices"] => {
    const within = pairs.filter((each) =>
      kind === "concept" ? each.concepts.includes(name) : each.difficulty === name,
    );
    return within.length > 0
      ? [{ kind, name, ...pairedDifference(within.map(({ change }) => change)) }]
      : [];
  };
  return {
    overall: pairedDifference(pairs.map(({ change }) => change)),
    slices: [
      ...a.concepts.flatMap((name) => slice("concept", name)),
      ...DIFFICULTIES.flatMap((name) => slice("difficulty", name)),
    ],
    regressions: pairs.filter(({ change }) => change < 0).map(({ challenge }) => challenge),
  };
}
