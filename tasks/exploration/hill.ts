/** A one-dimensional landscape of low decoy hills and one tall, narrow peak (the needle). */

import { z } from "zod";
import { lenientNumber } from "../../agents/replies/read-json.js";
import { sum } from "../../stats/moments.js";
import { range } from "../../support/collections.js";
import { type Random, randomInteger } from "../../support/random.js";
import { bestQueryResult, type Landscape } from "./landscape.js";

const X_MAX = 10;
const NEEDLE_HEIGHT = 20;
const EXPLORED_SHARE = 0.8;
const WINDOW = 0.25;
const GAPS_SHOWN = 5;
const QUERY = z.object({ x: lenientNumber(z.number().min(0).max(X_MAX)) });

type Hill = readonly [centre: number, width: number, height: number];

export interface Hills {
  readonly decoys: readonly Hill[];
  readonly needle: Hill;
}

const hills = (centres: number[], heights: number[], wide: number[], needle: number): Hills => ({
  decoys: centres.map((centre, i) => [centre, wide.includes(i) ? 0.2 : 0.1, heights[i] ?? 0]),
  needle: [needle, 0.01, NEEDLE_HEIGHT],
});
export const HILLS_A = hills(
  [1.33, 2.77, 4.01, 5.31, 6.45, 7.82, 8.95],
  [1, 5, 2, 1, 2, 3, 4],
  [1, 5],
  1.3,
);
export const HILLS_B = hills(
  [1.28, 2.65, 3.83, 5.11, 6.44, 7.6, 8.77],
  [1, 2, 4, 1, 2, 3, 4],
  [],
  6.2,
);

/**
 * Generates random hills. The decoys lie near the points of a grid with 2^k cells, and the needle
 * near an odd-numbered point of a grid with 2^fine cells.
 */
export function drawHills(k: number, fine: number, random: Random): Hills {
  const [step, fineStep] = [X_MAX / 2 ** k, X_MAX / 2 ** fine];
  const jitter = (max: number): number => (2 * random() - 1) * max;
  const cell = 2 * randomInteger(random, 0, 2 ** (fine - 1) - 1) + 1;
  return {
    needle: [(cell + jitter(0.2)) * fineStep, 0.008 * fineStep, NEEDLE_HEIGHT],
    decoys: range(2 ** k - 1).map((i) => [
      (i + 1 + jitter(0.1)) * step,
      0.01 * step,
      randomInteger(random, 1, 5),
    ]),
  };
}

/**
 * Builds a sum of Gaussians, each with its width as the variance. The formula printed in the paper
 * (`asPrinted`) has half that variance, which does not match the paper's figures.
 */
export function hillLandscape(
  { decoys, needle }: Hills,
  asPrinted = false,
): Landscape<{ x: number }> {
  const all = [...decoys, needle];
  const f = (x: number): number =>
    sum(all.map(([c, w, h]) => h * Math.exp(-((x - c) ** 2) / (asPrinted ? w : 2 * w))));
  const radius = Math.sqrt(needle[1] / 2);
  return {
    maximum: findPeak(f, needle[0] - radius, needle[0] + radius),
    description: `A hidden function f is defined for every real x from 0 to ${X_MAX}. It may have many local maxima. A query gives f(x).`,
    exampleQuery: '{"x": 2.5}',
    queries: QUERY,
    expandQuery: (x) => ({ x }),
    valueAt: ({ x }) => f(x),
    summary(history) {
      const sorted = history.toSorted((a, b) => a.query.x - b.query.x);
      const edges = [0, ...sorted.map(({ query }) => query.x), X_MAX];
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
      if (history.length < strata) return { x: (X_MAX * (history.length + random())) / strata };
      const x = (bestQueryResult(history)?.query.x ?? 0) + WINDOW * (2 * random() - 1);
      return { x: Math.min(X_MAX, Math.max(0, x)) };
    },
  };
}

/** Finds the maximum by ternary search, which works because f is unimodal near the needle. */
function findPeak(f: (x: number) => number, from: number, to: number): number {
  while (to - from > 1e-7) {
    const third = (to - from) / 3;
    if (f(from + third) < f(to - third)) from += third;
    else to -= third;
  }
  return f(from);
}
