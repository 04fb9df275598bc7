import { describe, expect, it } from "vitest";
import { probedStates } from "../../reports/probes.js";
import { differenceDirection, scoreDifference } from "../../reports/score/difference.js";
import { gatherEvidence } from "../../reports/score/evidence.js";
import { scoreGridStates } from "../../reports/score/grid.js";
import { scoreRuns } from "../../reports/score/score.js";
import { estimateFromDraws, normalSampler } from "../../stats/draws.js";
import { pairedDifference, wilsonInterval } from "../../stats/intervals.js";
import { fitLogistic } from "../../stats/logistic.js";
import { passAtK } from "../../stats/pass-at-k.js";
import { randomStream } from "../../support/random.js";
import { thoroughIt } from "../support/needs.js";
import { CONCEPTS, plainTruth, syntheticRun, trueScore } from "../support/synthetic.js";

describe("statistics", () => {
  it("give the textbook values", () => {
    expect(wilsonInterval(82, 200).map((bound) => bound.toFixed(3))).toEqual(["0.344", "0.479"]);
    expect(passAtK(10, 3, 5)).toBeCloseTo(0.9167, 4);
    // 10 pairs worse and 2 better, of 100: (2.5 − 10.5)/102 ± 1.96·√(13 − 8²/102)/102.
    const { value, interval } = pairedDifference([
      ...Array(10).fill(-1),
      1,
      1,
      ...Array(88).fill(0),
    ]);
    expect([value, ...interval].map((each) => each.toFixed(4))).toEqual([
      "-0.0800",
      "-0.1460",
      "-0.0108",
    ]);
  });

  it("fit a 2×2 table to its log odds ratio, with Woolf's interval", () => {
    const flat = { mean: 0, sd: 1000 };
    const posterior = fitLogistic(
      [flat, flat],
      [
        { features: [{ term: 0, value: 1 }], successes: 20, trials: 100 },
        {
          features: [
            { term: 0, value: 1 },
            { term: 1, value: 1 },
          ],
          successes: 60,
          trials: 100,
        },
      ],
    );
    expect(posterior.mode[1]).toBeCloseTo(Math.log(6), 3);
    const normal = normalSampler(randomStream("test"));
    const { interval } = estimateFromDraws(
      Array.from({ length: 20_000 }, () => posterior.draw(normal)[1]),
    );
    expect((interval[1] - interval[0]) / 2).toBeCloseTo(
      1.96 * Math.sqrt(1 / 20 + 1 / 80 + 1 / 60 + 1 / 40),
      1,
    );
  });
});

describe("the score of a search", () => {
  it("is read on 275 states", () => expect(scoreGridStates(CONCEPTS)).toHaveLength(275));

  thoroughIt("finds the truth where the raw rate flatters a weak model", async () => {
    const errors = { score: 0, raw: 0 };
    for (let seed = 0; seed < 20; seed++) {
      const truth = plainTruth(-1.2, seed);
      const { score, rawSuccessRate, firstAttempt } = scoreRuns([await syntheticRun(truth, seed)]);
      errors.score += (score! - trueScore(truth)) / 20;
      errors.raw += (rawSuccessRate! - trueScore(truth)) / 20;
      expect(firstAttempt.score).toBeLessThan(score!);
    }
    expect(Math.abs(errors.score)).toBeLessThan(0.025);
    expect(errors.raw).toBeGreaterThan(0.06);
  });

  it("shows a weak concept, alone and against a sound model", async () => {
    const sound = plainTruth(1, 0);
    const [a, b] = [
      await syntheticRun(sound, 1),
      await syntheticRun((state) => (state.concepts.includes("sorting") ? 0.05 : sound(state)), 2),
    ];
    const lowest = Object.entries(scoreRuns([b]).byConcept).sort(
      ([, x], [, y]) => x.score! - y.score!,
    )[0];
    const worst = scoreDifference(gatherEvidence([a]), gatherEvidence([b]))!.slices.toSorted(
      (x, y) => x.value - y.value,
    )[0];
    expect([lowest[0], worst.name, differenceDirection(worst)]).toEqual([
      "sorting",
      "sorting",
      "worse",
    ]);
  });

  it("stays sane for a model that never passes", async () => {
    const { score, interval, warnings } = scoreRuns([await syntheticRun(() => 0, 0)]);
    expect(score).toBeLessThan(0.05);
    expect(interval![0]).toBeLessThanOrEqual(score!);
    expect(warnings).toEqual([]);
  });

  it("warns when much of the grid lies beyond what the run reached", async () => {
    const { manifest, tree } = await syntheticRun(plainTruth(0, 0), 0);
    const early = { manifest, tree: { ...tree, evaluations: tree.evaluations.slice(0, 16) } };
    expect(scoreRuns([early]).warnings.join()).toMatch(/partly extrapolated.*very hard/);
  });
});

describe("a flat run", () => {
  const run = (verdicts: string[]) =>
    ({
      manifest: { protocol: { flat: true, concepts: ["a", "b"], challenges: "bank x" } },
      tree: {
        phases: [],
        nodes: [{ id: "n", concepts: ["a"], difficulty: "hard" }],
        evaluations: verdicts.map((verdict, i) => ({
          node: "n",
          verdict,
          challenge: `${i}`,
          attempts: 1,
          reason: "contested",
        })),
      },
    }) as never;
  const verdicts = [...Array(82).fill("passed"), ...Array(118).fill("failed")];

  it("scores its plain rate, without void and error, and gains no certainty from repeats", () => {
    const expected = {
      score: 0.41,
      interval: [0.3442, 0.4792],
      byConcept: { b: { score: null, scored: 0 } },
    };
    expect(scoreRuns([run([...verdicts, "void", "error"])])).toMatchObject(expected);
    expect(scoreRuns([run(verdicts), run(verdicts)])).toMatchObject(expected);
  });
  it("has no score with nothing scored, and names the remedy for many voids", () => {
    const voids = run(Array(9).fill("void"));
    for (const each of voids.tree.evaluations) each.reason = "no-challenge";
    expect(scoreRuns([voids])).toMatchObject({
      score: null,
      interval: null,
      voidRate: 1,
      warnings: [expect.stringMatching(/hard 100.0%.*stronger --designer/)],
    });
  });
  it("is compared challenge by challenge", () => {
    const gap = scoreDifference(
      gatherEvidence([run(verdicts)]),
      gatherEvidence([run(verdicts.map((verdict, i) => (i < 8 ? "failed" : verdict)))]),
    )!;
    expect([differenceDirection(gap.overall), gap.regressions.length]).toEqual(["worse", 8]);
  });
});

it.each([
  ["failed failed failed failed passed", "systematic"],
  ["failed failed failed passed passed", "incidental"],
  ["failed failed failed void passed", "inconclusive"],
])("variations that went %s show a weakness that is %s", (verdicts, kind) => {
  const leaves = verdicts.split(" ").map((verdict, i) => ({
    id: `n.${i}`,
    node: `n.${i}`,
    parents: ["n"],
    variation: true,
    verdict,
  }));
  expect(
    probedStates({ nodes: [{ id: "n", parents: [] }, ...leaves], evaluations: leaves } as never),
  ).toMatchObject([{ node: "n", kind }]);
});
