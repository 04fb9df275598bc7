/** Low hills, and one high needle. */

import { z } from "zod";
import { lenientNumber } from "../../agents/replies/read-json.js";
import { sum } from "../../stats/moments.js";
import { range } from "../../support/collections.js";
import { type Random, randomInteger } from "../../support/random.js";
import { bestQueryResult, type Landscape } from "./landscape.js";

const END = 10;
const NEEDLE_HEIGHT = 20;
const EXPLORED_SHARE = 0.8;
const WINDOW = 0.25;
const GAPS_SHOWN = 5;
const QUERY = z.object({ x: lenientNumber(z.number().min(0).max(END)) });

type Hill = readonly [centre: number, width: number, height: number];

export interface Hills {
  readonly decoys: readonly Hill[];
  readonly needle: Hill;
}

const table = (centres: number[], heights: number[], wide: number[], needle: number): Hills => ({
  decoys: centres.map((centre, i) => [centre, wide.includes(i) ? 0.2 : 0.1, heights[i] ?? 0]),
  needle: [needle, 0.01, NEEDLE_HEIGHT],
});
export const HILLS_A = table(
  [1.33, 2.77, 4.01, 5.31, 6.45, 7.82, 8.95],
  [1, 5, 2, 1, 2, 3, 4],
  [1, 5],
  1.3,
);
export const HILLS_B = table(
  [1.28, 2.65, 3.83, 5.11, 6.44, 7.6, 8.77],
  [1, 2, 4, 1, 2, 3, 4],
  [],
  6.2,
);

/** The decoys stand on a grid of 2^k, and the needle on an odd place of a grid of 2^fine. */
export function drawHills(k: number, fine: number, random: Random): Hills {
  const [step, small] = [END / 2 ** k, END / 2 ** fine];
  const jitter = (most: number): number => (2 * random() - 1) * most;
  const place = 2 * randomInteger(random, 0, 2 ** (fine - 1) - 1) + 1;
  return {
    needle: [(place + jitter(0.2)) * small, 0.008 * small, NEEDLE_HEIGHT],
    decoys: range(2 ** k - 1).map((i) => [
      (i + 1 + jitter(0.1)) * step,
      0.01 * step,
      randomInteger(random, 1, 5),
    ]),
  };
}

/** A width is a variance. The paper prints a formula with half of that, which its figures do not fit. */
export function hillLandscape(
  { decoys, needle }: Hills,
  asPrinted = false,
): Landscape<{ x: number }> {
  const all = [...decoys, needle];
  const f = (x: number): number =>
    sum(all.map(([c, w, h]) => h * Math.exp(-((x - c) ** 2) / (asPrinted ? w : 2 * w))));
  const reach = Math.sqrt(needle[1] / 2);
  return {
    maximum: peakOf(f, needle[0] - reach, needle[0] + reach),
    description: `A hidden function f is defined for every real x from 0 to ${END}. It may have many local maxima. A query gives f(x).`,
    form: '{"x": 2.5}',
    queries: QUERY,
    withKeys: (x) => ({ x }),
    valueAt: ({ x }) => f(x),
    summary(history) {
      const sorted = history.toSorted((a, b) => a.query.x - b.query.x);
      const edges = [0, ...sorted.map(({ query }) => query.x), END];
      const gaps = edges
        .slice(1)
        .map((to, i) => ({ from: edges[i] ?? 0, to }))
        .sort((a, b) => b.to - b.from - (a.to - a.from))
        .slice(0, GAPS_SHOWN);
      return [
        "The points so far, by x:",
        ...sorted.map(({ query, value }) => `f(${query.x}) = ${value.toFixed(4)}`),
        `The widest gaps without a point: ${gaps.map(({ from, to }) => `${from} to ${to}`).join(", ")}.`,
        "Consider afresh where the highest value may lie.",
      ].join("\n");
    },
    baseline(history, budget, random) {
      const strata = Math.max(1, Math.floor(EXPLORED_SHARE * budget));
      if (history.length < strata) return { x: (END * (history.length + random())) / strata };
      const x = (bestQueryResult(history)?.query.x ?? 0) + WINDOW * (2 * random() - 1);
      return { x: Math.min(END, Math.max(0, x)) };
    },
  };
}

/** By ternary search. So near the needle, f has one peak. */
function peakOf(f: (x: number) => number, from: number, to: number): number {
  while (to - from > 1e-7) {
    const third = (to - from) / 3;
    if (f(from + third) < f(to - third)) from += third;
    else to -= third;
  }
  return f(from);
}
