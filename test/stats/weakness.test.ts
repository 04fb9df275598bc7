import { describe, expect, it } from "vitest";
import { fitLogistic, sigmoid } from "../../stats/logistic.js";
import { hasAllConcepts, pairsOf, type RegressionCell } from "../../stats/terms.js";
import { analyseWeaknesses } from "../../stats/weakness/candidates.js";
import { estimateWeaknessEffects } from "../../stats/weakness/effect.js";
import { compareHypotheses } from "../../stats/weakness/hypotheses.js";
import { WeaknessPosterior } from "../../stats/weakness/posterior.js";
import { randomStream } from "../../support/random.js";

const NAMES = [..."abcdef"];

/** Every concept and pair, with exactly the expected number of passes. */
const outcomes = (logit: (cell: RegressionCell) => number, trials = 40, names = NAMES) =>
  [...names.map((name) => [name]), ...pairsOf(names)]
    .map((concepts) => ({ concepts, level: 2 }))
    .map((cell) => ({ ...cell, trials, successes: trials * sigmoid(logit(cell)) }));
const weakAt =
  (...sets: string[]) =>
  (cell: RegressionCell) =>
    1.5 - 3 * sets.filter((set) => hasAllConcepts(cell, [...set])).length;
const weaknesses = (data: ReturnType<typeof outcomes>, names = NAMES) =>
  estimateWeaknessEffects(analyseWeaknesses(data, names), data, names, randomStream("test"));
const named = (...args: Parameters<typeof weaknesses>) =>
  weaknesses(...args)
    .map(({ conceptSet }) => conceptSet.join(""))
    .sort();

it("Laplace's marginal likelihood agrees with the integral", () => {
  let integral = 0;
  for (let x = -10; x < 10; x += 0.001) {
    const prior = Math.exp(-0.5 * ((x + 1) / 2) ** 2) / (2 * Math.sqrt(2 * Math.PI));
    integral += 0.001 * prior * sigmoid(x + 0.5) ** 12 * (1 - sigmoid(x + 0.5)) ** 28;
  }
  const data = [{ features: [{ term: 0, value: 1 }], offset: 0.5, successes: 12, trials: 40 }];
  expect(fitLogistic([{ mean: -1, sd: 2 }], data).logEvidence).toBeCloseTo(Math.log(integral), 1);
});

describe("weaknesses", () => {
  it("begin at even odds between no weak pair and some", () => {
    const { hypotheses } = compareHypotheses([], NAMES, []);
    const chance = (size?: number) =>
      hypotheses
        .filter(({ conceptSet }) => conceptSet?.length === size)
        .reduce((total, { probability }) => total + probability, 0);
    expect(chance(2)).toBeCloseTo(chance(undefined), 9);
    expect(chance(1) + chance(2) + chance(undefined)).toBeCloseTo(1, 9);
  });

  it("are none in a sound model, nor in one that is poor all round", () => {
    expect(named(outcomes(weakAt()))).toEqual([]);
    expect(named(outcomes(() => -4))).toEqual([]);
  });

  it("give a pair's effect, and the rate expected without it", () => {
    const [pair, ...others] = weaknesses(outcomes(weakAt("bd"), 400));
    expect([pair.conceptSet, others]).toEqual([["b", "d"], []]);
    expect(pair.effect.value).toBeCloseTo(-3, 1);
    expect(pair.effect.interval[0]).toBeLessThan(-3);
    expect(pair.effect.interval[1]).toBeGreaterThan(-3);
    expect(pair.expected).toBeCloseTo(sigmoid(1.5), 1);
  });

  it("are both found where two are equally plain, and so split one contest", () => {
    const data = outcomes(weakAt("ab", "cd"));
    expect(compareHypotheses(data, NAMES, []).hypotheses[0].probability).toBeCloseTo(0.5, 2);
    expect(named(data)).toEqual(["ab", "cd"]);
  });

  it("lay a weak concept on the concept, and not on its pairs", () => {
    expect(named(outcomes(weakAt("c")))).toEqual(["c"]);
    expect(named(outcomes(weakAt("c", "ef")))).toEqual(["c", "ef"]);
    expect(weaknesses(outcomes(weakAt("c"), 400))[0].effect.value).toBeCloseTo(-3, 1);
  });

  it("name no pair while the outcomes cannot tell it from another", () => {
    const sound = outcomes(weakAt()).filter(
      (cell) => !["ab", "ac"].includes(cell.concepts.join("")),
    );
    const both = { concepts: [..."abc"], level: 2, successes: 4, trials: 40 };
    expect(analyseWeaknesses([...sound, both], NAMES).candidates[0].probability).toBeCloseTo(
      0.5,
      1,
    );
    expect(named([...sound, both])).toEqual([]);
  });

  it("are found among more pairs than are fitted in full", () => {
    const names = [..."abcdefghijklmnopqrstuvwxyz"];
    expect(named(outcomes(weakAt("qz"), 30, names), names)).toEqual(["qz"]);
  });
});

describe("the information of an outcome", () => {
  const comparison = compareHypotheses(outcomes(weakAt(), 0.2), NAMES, []);
  const cell = (concepts: string, level = 1) => ({ concepts: [...concepts], level });

  it("is the expected fall in the entropy of the hypotheses", () => {
    const entropyAfter = (passed?: boolean) => {
      const belief = new WeaknessPosterior(comparison);
      if (passed !== undefined) belief.observe(cell("abc"), passed);
      return -belief.probabilities.reduce((total, p) => total + p * Math.log(p), 0);
    };
    const pass = new WeaknessPosterior(comparison)
      .forecast(cell("abc"))
      .chances.reduce(
        (total, chance, h) => total + chance * comparison.hypotheses[h].probability,
        0,
      );
    expect(new WeaknessPosterior(comparison).informationGain([])(cell("abc"))).toBeCloseTo(
      entropyAfter() - pass * entropyAfter(true) - (1 - pass) * entropyAfter(false),
      9,
    );
  });

  it("is higher with more pairs, and lower where the same is already being asked", () => {
    const alone = new WeaknessPosterior(comparison).informationGain([]);
    expect(alone(cell("abcd"))).toBeGreaterThan(alone(cell("ab")));
    const after = new WeaknessPosterior(comparison).informationGain(Array(8).fill(cell("abc")));
    expect(after(cell("abc"))).toBeLessThan(0.5 * after(cell("def")));
  });
});
