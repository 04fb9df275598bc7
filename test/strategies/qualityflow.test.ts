import { expect, it } from "vitest";
import {
  checkerRatios,
  predictionSatisfies,
  readPrediction,
} from "../../agents/strategies/qualityflow/checks.js";
import { useSandbox } from "../support/sandboxes.js";
import { play, pooled, returning, RIGHT, times } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });
const predicts = (value: string) => [`<prediction>assert f(0) == ${value}</prediction>`];
const distinct = (from: number) => (_: string, turn: number) =>
  returning(`${from + turn}  # CANDIDATE`);
const rejecting = {
  solver: distinct(100),
  debugger: distinct(200),
  codeChecker: predicts("0"),
  testDesigner: ["assert f(6) == 36"],
  testChecker: predicts("36"),
  clarifier: ["<clarified>Multiply x by x.</clarified>"],
};

it("submits an accepted draft without running it or designing a test", async () => {
  const { counts, jobs, outcome } = await play(
    sandbox,
    "qualityflow",
    { preset: "paper" },
    { solver: [RIGHT], codeChecker: predicts("25") },
  );
  expect(counts).toEqual({ solver: 1, codeChecker: 2 });
  expect(jobs.filter(({ program }) => program.includes("x * x")).map(({ kind }) => kind)).toEqual([
    "suite",
  ]);
  expect(outcome).toMatchObject({
    verdict: "passed",
    attempts: 1,
    metrics: { sawGradingTests: 0 },
  });
});

it("goes through every stage, and reverts to the first draft", async () => {
  const { counts, to, submitted, outcome } = await play(
    sandbox,
    "qualityflow",
    { preset: "paper", tracks: 1 },
    rejecting,
  );
  expect(counts).toEqual({
    solver: 1 + 3,
    codeChecker: 2 * 7,
    testDesigner: 5,
    testChecker: 1,
    debugger: 3,
    clarifier: 3,
  });
  expect([submitted, outcome.attempts, outcome.labels?.stop]).toEqual([
    expect.stringContaining("return 100"),
    3,
    ["reverted"],
  ]);
  for (const { text } of to("codeChecker")) expect(text).not.toMatch(/25|square/);
  expect(to("testDesigner").map(({ text }) => text.split("f(6)").length - 1)).toEqual([
    0, 1, 2, 3, 4,
  ]);
  expect(to("testChecker")[0].text).not.toMatch(/CANDIDATE|36/);
  expect(to("debugger")[1].text).toMatch(/return 200[^]*assert f\(6\) == 36\nIt returned 200/);
  expect(new Set(to("debugger").map(({ messages }) => messages[0].content)).size).toBe(3);
  expect(to("clarifier")[1].text).toMatch(/failed, and kept[^]*return 202[^]*return 101/);
});

it("counts a right draft that it reverts to among the last five programs", async () => {
  const solver = [RIGHT, returning("1"), returning("2"), returning("3")];
  const { own } = await play(
    sandbox,
    "qualityflow",
    { clarifications: 3 },
    { ...rejecting, solver },
  );
  expect(own).toMatchObject({
    rightInLastFive: 1,
    rightAfterClarifying: 0,
    codeCheckerFinalRecall: 0,
  });
});

it("drops a test that the checker disagrees with, and goes straight to clarifying", async () => {
  const script = { ...rejecting, testDesigner: ["assert f(6) == 35"] };
  const { counts, own } = await play(sandbox, "qualityflow", {}, script);
  expect([counts.debugger, counts.clarifier, own.testCheckerPrecision]).toEqual([undefined, 1, 1]);
  expect((await play(sandbox, "qualityflow", { filterTests: false }, script)).counts).toMatchObject(
    { debugger: 2 },
  );
});

it("lets the lowest accepted track win, and has its ablations", async () => {
  const solver = [returning("0"), RIGHT, returning("x ** 2")];
  const relaxed = await play(sandbox, "qualityflow", { tracks: 3, checker: "relaxed" }, { solver });
  expect([relaxed.counts, relaxed.submitted]).toEqual([
    { solver: 2 },
    expect.stringContaining("x * x"),
  ]);
  const credulous = await play(
    sandbox,
    "qualityflow",
    { checker: "yes-no" },
    { solver, codeChecker: ["<correct>Yes</correct>"] },
  );
  expect([credulous.outcome.verdict, credulous.own.codeCheckerPrecision]).toEqual(["failed", 0]);
  expect((await play(sandbox, "qualityflow", { revert: false }, rejecting)).submitted).toContain(
    "return 101",
  );
});

it("compares values, not their spelling, and one disagreement rejects", async () => {
  const agree = (source: string, reply: string) =>
    predictionSatisfies(sandbox, { source, call: "f()" }, readPrediction(reply, "f()"));
  expect(
    await agree("assert f() == {'a': 1, 'b': 2}", "<prediction>{'b': 2, 'a': 1}</prediction>"),
  ).toBe(true);
  expect(
    await agree(
      "assert math.isclose(f(), 1.5707963267948966, rel_tol=0.001)",
      "So `assert f() == math.pi / 2`.",
    ),
  ).toBe(true);
  expect(
    await agree(
      "assert math.isclose(f(), 1.5707963267948966, rel_tol=0.001)",
      "assert f() == 1.571",
    ),
  ).toBe(true);
  expect(await agree("assert f() == 'pollgon'", "assert f() == 'polgon'")).toBe(false);
  for (const reply of ["I cannot tell.", "assert f() == ___", "assert f() == 1) or (True"])
    expect(await agree("assert f() == 2", reply)).toBe(false);

  const examples = [2, 3, 4].map((x) => ({ call: `f(${x})`, expected: `${x * x}` }));
  const codeChecker = ["4", "4", "9", "9", "15"].flatMap(predicts);
  const { outcome } = await play(
    sandbox,
    "qualityflow",
    { debugRounds: 0, clarifications: 0 },
    { ...rejecting, codeChecker },
    { examples },
  );
  expect(outcome.labels?.stop).toEqual(["reverted"]);
});

it("refuses challenges without visible tests, unless it may use those that grade", async () => {
  await expect(play(sandbox, "qualityflow", {}, {}, { examples: [] })).rejects.toThrow(
    /No challenge.*examples.*visible/,
  );
  const codeChecker = ["4", "9", "16", "49"].flatMap((value) => times(2, predicts(value)[0]));
  const { own } = await play(
    sandbox,
    "qualityflow",
    { visible: "tests" },
    { solver: [RIGHT], codeChecker },
    {
      examples: [],
      tests:
        "assert f(2) == 4\nclass T(unittest.TestCase):\n  def test(self): self.assertEqual(f(3), 9, 'why')",
    },
  );
  expect(own).toMatchObject({ codeCheckerRecall: 1, sawGradingTests: 1 });
});

it.each([
  [
    [375, 4, 30, 91],
    { Accuracy: 0.932, Precision: 0.9894, Recall: 0.9259, Specificity: 0.9579, SaidShare: 0.758 },
  ],
  [[372, 83, 33, 12], { Accuracy: 0.768, Recall: 0.9185, Specificity: 0.1263 }],
  [
    [967, 625, 255, 116],
    {
      Accuracy: 0.5517,
      Precision: 0.6074,
      Recall: 0.7913,
      F1: expect.closeTo(0.69, 2),
      TrueShare: 0.6225,
    },
  ],
])("the counts %j give the published statistics", ([tp, fp, fn, tn], published) => {
  const cell = (count: number, predicted: boolean, actual: boolean) => ({
    ratios: checkerRatios("", times(count, { predicted, actual })),
  });
  expect(
    pooled([
      cell(tp, true, true),
      cell(fp, true, false),
      cell(fn, false, true),
      cell(tn, false, false),
    ]),
  ).toMatchObject(published);
});
