import { describe, expect, it } from "vitest";
import { aProsMetrics, type OnlineJudgeVerdict } from "../../agents/strategies/a-pros/metrics.js";
import { readCritique } from "../../agents/strategies/a-pros/prompts.js";
import { solvabilityIndex, solvabilityTier } from "../../reports/strategies/compare-strategies.js";
import { cohensH, holmCorrection, mcNemarTest } from "../../stats/significance.js";
import { wilsonInterval } from "../../stats/intervals.js";
import { useSandbox } from "../support/sandboxes.js";
import { play, pooled, returning, RIGHT, times } from "../support/scripted.js";

const sandbox = useSandbox({ timeoutSeconds: 0.15, threads: 1 });
const [WA, TLE] = [returning("x + 1"), "def f(x):\n    while True: pass"];
const critic = ["Square it. <confidence>4</confidence>"];

describe("the loop", () => {
  it("ends at an acceptance, with a critique between each two attempts", async () => {
    const { outcome, counts, to } = await play(
      sandbox,
      "a-pros",
      {},
      { solver: [WA, TLE, WA, RIGHT], critic },
    );
    expect(counts).toEqual({ solver: 4, critic: 3 });
    expect(outcome).toMatchObject({
      verdict: "passed",
      attempts: 4,
      attemptsAllowed: 4,
      ratios: { errorRepetition: { of: 0, per: 2 } },
    });
    expect([to("solver")[3].messages.length, to("critic")[2].messages.length]).toEqual([8, 6]);
    expect(to("critic")[0].text).toMatch(/wrong answer[^]*3 != 4[^]*assert f\(2\) == 4/);
    expect(to("solver")[2].text).toMatch(/time limit exceeded[^]*Square it/);
  });

  it("has no critique after the last attempt, and forgets when it is stateless", async () => {
    const { outcome, counts, to } = await play(
      sandbox,
      "a-pros",
      { stateful: false },
      { solver: [WA, TLE], critic },
    );
    expect(counts).toEqual({ solver: 4, critic: 3 });
    expect(outcome).toMatchObject({
      verdict: "failed",
      ratios: { errorRepetition: { of: 2, per: 3 } },
    });
    expect(to("solver")[3].messages).toHaveLength(2);
    expect(to("solver")[3].text).toMatch(/square of x[^]*while True[^]*Square it/);
    expect(to("solver")[3].text).not.toContain("x + 1");
  });

  it("tells the kinds of rejection apart", async () => {
    const solver = ["def f(x:\n    return", returning("1 / 0"), "No.", returning("[0] * 10**11")];
    expect((await play(sandbox, "a-pros", {}, { solver, critic })).own).toMatchObject({
      shareOfCE: 0.5,
      shareOfRE: 0.25,
      shareOfMLE: 0.25,
      abstention: 0,
    });
  });

  it.each([
    ["Confidence: 2 at first. <confidence>5</confidence>", 5],
    ["**Confidence:** 3/5", 3],
    ["<confidence>9</confidence>", undefined],
    ["Just a hint.", undefined],
  ])("reads the confidence of %j", (reply, confidence) =>
    expect(readCritique(reply).confidence).toBe(confidence),
  );
});

describe("the paper's figures", () => {
  const study = (n: number, firstSolved: number[]) => {
    const one = (wrong: number, solved: boolean) =>
      aProsMetrics(
        [
          ...times<OnlineJudgeVerdict>(wrong, "WA"),
          ...times<OnlineJudgeVerdict>(Number(solved), "AC"),
        ].map((verdict) => ({ verdict })),
        solved,
        4,
      );
    const solved = firstSolved.flatMap((count, k) => times(count, one(k, true)));
    return pooled([...solved, ...times(n - solved.length, one(4, false))]) as Record<
      string,
      number
    >;
  };

  it("follow from the counts of problems first solved at each attempt", () => {
    const icpc = study(167, [39, 25, 15, 11]);
    expect([
      Math.round(167 * icpc.solvedByAttempt4),
      icpc.attemptsWhenSolved.toFixed(2),
      icpc.verificationCost.toFixed(1),
      icpc.relativeGain.toFixed(2),
    ]).toEqual([90, "1.98", "5.4", "1.31"]);
    const forces = study(200, [41, 20, 12, 9]);
    expect([
      forces.attemptsWhenSolved.toFixed(2),
      forces.verificationCost.toFixed(1),
      200 * forces.hints,
    ]).toEqual(["1.87", "7.6", 425]);
    expect([forces.shareOfWA, Math.round(200 * forces.firstSolvedAtAttempt2)]).toEqual([1, 20]);
    expect(forces.postHintAcceptance).toBeCloseTo(0.096, 2);
    expect(study(3, []).verificationCost).toBeNull();
  });

  it("include effect sizes, McNemar's test and Holm's correction", () => {
    expect([cohensH(0.41, 0.205), ...wilsonInterval(82, 200)].map((x) => x.toFixed(3))).toEqual([
      "0.450",
      "0.344",
      "0.479",
    ]);
    expect(cohensH(0.26, 0.095)).toBeCloseTo(0.4435, 4); // Published as 0.444.
    // The paper's 0.68 is the ICPC figure, not the Codeforces one.
    expect([
      cohensH((90 + 87 + 85) / 501, (38 + 34 + 31) / 501).toFixed(3),
      cohensH((82 + 77 + 73) / 600, (52 + 47 + 42) / 600).toFixed(2),
    ]).toEqual(["0.676", "0.33"]);
    expect([mcNemarTest(5, 0), mcNemarTest(4, 0), mcNemarTest(0, 0)]).toEqual([0.0625, 0.125, 1]);
    expect(mcNemarTest(25, 10)).toBeCloseTo(0.018, 3); // χ² = 5.6
    expect(
      holmCorrection([0.0001, 0.009, 0.077, 0.148, 0.359, 0.382, 0.387, 0.538]).map((p) =>
        Number(p.toFixed(4)),
      ),
    ).toEqual([0.0008, 0.063, 0.462, 0.74, 1, 1, 1, 1]);
    expect(holmCorrection([0.03, 0.02])).toEqual([0.04, 0.04]);
  });

  it("include the calibration error, and solvability", () => {
    const hints = [
      [5, "AC"],
      [5, "WA"],
      [1, "WA"],
      [1, "WA"],
    ] as const;
    const each = hints.map(([confidence, verdict]) =>
      aProsMetrics([{ verdict: "WA" }, { verdict, confidence }], verdict === "AC", 2),
    );
    expect(pooled(each).calibrationError).toBe(0.35);
    const extremes = ["passed", "failed"].map((verdict) =>
      solvabilityIndex(times(6, { verdict, attempts: 1 } as never)),
    );
    expect(extremes.map((index) => [index.toFixed(1), solvabilityTier(index)])).toEqual([
      ["123.3", "very easy"],
      ["-26.7", "very hard"],
    ]);
  });
});
