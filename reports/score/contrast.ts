import { DIFFICULTIES } from "../../concepts/difficulty.js";
import { differenceOf, type Measure } from "../../stats/draws.js";
import { sum } from "../../stats/moments.js";
import { pairedDifference } from "../../stats/paired.js";
import { groupBy } from "../../stats/group-by.js";
import type { Evidence, Labelled } from "./evidence.js";

/** B's success rate less A's. */
export interface Contrast {
  readonly overall: Measure;
  readonly slices: readonly (Measure & { kind: "concept" | "difficulty"; name: string })[];
  /** In flat runs, the challenges on which B did worse. */
  readonly regressions: readonly string[];
}

/** Undefined where the two have nothing to compare. */
export function contrast(a: Evidence, b: Evidence): Contrast | undefined {
  if (!a.grid || !b.grid) return a.grid || b.grid ? undefined : pairedContrast(a, b);
  const slicesOf = (kind: "concept" | "difficulty", from: Slices, to: Slices): Contrast["slices"] =>
    [...from].map(([name, draws]) => ({ kind, name, ...differenceOf(draws, to.get(name) ?? []) }));
  return {
    overall: differenceOf(a.grid.overall, b.grid.overall),
    slices: [
      ...slicesOf("concept", a.grid.byConcept, b.grid.byConcept),
      ...slicesOf("difficulty", a.grid.byDifficulty, b.grid.byDifficulty),
    ],
    regressions: [],
  };
}

type Slices = ReadonlyMap<string, readonly number[]>;

/** Which way a difference goes, if its interval leaves out zero. */
export function direction({ interval: [low, high] }: Measure): "worse" | "better" | "unclear" {
  if (high < 0) return "worse";
  return low > 0 ? "better" : "unclear";
}

/** Flat runs met the same challenges, so each is compared with itself. */
function pairedContrast(a: Evidence, b: Evidence): Contrast | undefined {
  const ratesOf = ({ outcomes }: Evidence): { first: Labelled; rate: number }[] =>
    groupBy(outcomes, ({ challenge }) => challenge).map((same) => ({
      first: same[0],
      rate: sum(same.map(({ verdict }) => Number(verdict === "passed"))) / same.length,
    }));
  const after = new Map(ratesOf(b).map(({ first, rate }) => [first.challenge, rate]));
  const pairs = ratesOf(a).flatMap(({ first, rate }) => {
    const other = after.get(first.challenge);
    return other === undefined ? [] : { ...first, change: other - rate };
  });
  if (pairs.length === 0) return undefined;

  const slice = (kind: "concept" | "difficulty", name: string): Contrast["slices"] => {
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
