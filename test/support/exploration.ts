/** The figures that the baselines of exploration must reproduce. */

import { randomStream } from "../../support/random.js";
import { baselineReward } from "../../tasks/exploration/episode.js";
import { LANDSCAPE_KINDS, type LandscapeGenerator } from "../../tasks/exploration/instances.js";

/** The mean reward at budgets of 36, 48 and 60: each published setting in turn, and then the suite. */
const FIGURES = {
  hill: {
    published: [
      [0.87, 0.9],
      [0.94, 0.97],
    ],
    suite: 0.74,
  },
  tree: {
    published: [
      [0.91, 0.96, 0.98],
      [0.94, 0.97, 0.985],
      [0.9, 0.96, 0.99],
    ],
    suite: 0.93,
  },
  maxsat: {
    published: [
      [0.76, 0.84],
      [0.76, 0.85],
      [0.76, 0.85],
      [0.76, 0.84],
    ],
    suite: 0.8,
  },
};
const CONCEPTS = ["hill", "tree", "maxsat"] as const;

export const MEASURED: {
  name: string;
  draw: LandscapeGenerator;
  rewards: Record<number, number>;
}[] = [
  ...CONCEPTS.flatMap((concept) =>
    Object.entries<LandscapeGenerator>(LANDSCAPE_KINDS[concept].published).map(
      ([name, draw], i) => ({
        name: `${concept} ${name}`,
        draw,
        rewards: Object.fromEntries(
          (FIGURES[concept].published[i] ?? []).map((reward, j) => [36 + 12 * j, reward]),
        ),
      }),
    ),
  ),
  ...CONCEPTS.map((concept) => ({
    name: `${concept} suite`,
    draw: LANDSCAPE_KINDS[concept].suite,
    rewards: { 48: FIGURES[concept].suite },
  })),
];

export const BY_LEVEL = {
  hill: [0.96, 0.83, 0.69, 0.56, 0.48],
  tree: [0.97, 0.94, 0.91, 0.85, 0.68],
  maxsat: [0.96, 0.91, 0.76, 0.56, 0.41],
};

/** Each episode has an instance of its own. */
export async function meanBaseline(
  draw: LandscapeGenerator,
  queries: number,
  episodes: number,
): Promise<number> {
  const random = randomStream("baseline", queries);
  let total = 0;
  for (let i = 0; i < episodes; i++) total += await baselineReward(draw(random), queries, random);
  return total / episodes;
}
