/** The landscape generators: by difficulty, and for the paper's instances, sweeps and suites. */

import type { Concept } from "../../concepts/concept.js";
import { type Difficulty, difficultyLevel } from "../../concepts/state.js";
import { lookUpByName } from "../../support/names.js";
import { type Random, randomInteger } from "../../support/random.js";
import { drawHills, hillLandscape, HILLS_A, HILLS_B } from "./hill.js";
import type { Landscape } from "./landscape.js";
import { maxSatLandscape, type MaxSatShape } from "./max-sat.js";
import { treeLandscape, type TreeShape } from "./tree.js";

export type LandscapeGenerator = (random: Random, printedFormula?: boolean) => Landscape;

export const SWEEP_STEPS = 7;

interface LandscapeKind {
  readonly description: string;
  /** Returns the generator for a step of the paper's difficulty sweep, from 1 (easiest) to 7. */
  readonly atStep: (step: number) => LandscapeGenerator;
  /** The step of each difficulty level. */
  readonly levelSteps: readonly number[];
  /** The instance of the paper's main tables, and then those of its appendix. */
  readonly published: Readonly<Record<string, LandscapeGenerator>>;
  readonly suite: LandscapeGenerator;
}

const byShape = <Shape extends readonly number[]>(
  shapes: readonly Shape[],
  make: (shape: Shape, random: Random) => Landscape,
): Record<string, LandscapeGenerator> =>
  Object.fromEntries(shapes.map((shape) => [`(${shape.join()})`, (random) => make(shape, random)]));

export const LANDSCAPE_KINDS = {
  hill: {
    description: "a narrow peak among low hills",
    atStep: (step) => (random, printed) =>
      hillLandscape(drawHills(step, step + 1, random), printed),
    levelSteps: [1, 2, 3, 4, 5],
    published: {
      A: (_, printed) => hillLandscape(HILLS_A, printed),
      B: (_, printed) => hillLandscape(HILLS_B, printed),
    },
    suite(random, printed) {
      const k = randomInteger(random, 2, 4);
      return hillLandscape(drawHills(k, k + randomInteger(random, 1, 2), random), printed);
    },
  },
  tree: {
    description: "branches that pay early, and others that pay more",
    atStep: (step) => (random) => treeLandscape([4, 8 - step, 3, 40, 12], random),
    levelSteps: [1, 4, 5, 6, 7],
    published: byShape<TreeShape>(
      [
        [3, 3, 5, 40, 12],
        [2, 2, 3, 40, 14],
        [4, 4, 4, 40, 16],
      ],
      treeLandscape,
    ),
    suite(random) {
      const draw = (low: number, high: number): number => randomInteger(random, low, high);
      return treeLandscape(
        [draw(1, 4), draw(1, 4), draw(3, 5), draw(20, 40), draw(10, 16)],
        random,
      );
    },
  },
  maxsat: {
    description: "one heavy clause among many light ones",
    atStep: (step) => (random) =>
      maxSatLandscape([11 + step, 180 + 10 * step, step, 2, 130 + 10 * step], random),
    levelSteps: [2, 3, 4, 5, 6],
    published: byShape<MaxSatShape>(
      [80, 90, 100, 110].map((weight) => [15, 1.5 * weight, 4, 2, weight]),
      maxSatLandscape,
    ),
    suite(random) {
      const draw = (low: number, high: number): number => randomInteger(random, low, high);
      const weight = draw(60, 160);
      return maxSatLandscape(
        [draw(12, 24), weight + draw(30, 80), draw(3, 4), draw(2, 6), weight],
        random,
      );
    },
  },
} satisfies Record<string, LandscapeKind>;

export const LANDSCAPE_CONCEPTS: readonly Concept[] = Object.entries(LANDSCAPE_KINDS).map(
  ([name, { description }]) => ({ name, description }),
);

export function landscapeKind(concept: string): LandscapeKind {
  return lookUpByName<LandscapeKind>("landscape", concept, LANDSCAPE_KINDS);
}

export function landscapeForState(concept: string, difficulty: Difficulty): LandscapeGenerator {
  const { atStep, levelSteps } = landscapeKind(concept);
  return atStep(levelSteps[difficultyLevel(difficulty)] ?? 1);
}
