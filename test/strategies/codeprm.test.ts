import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { meanSquaredError } from "../../agents/strategies/codeprm/linear-scorer.js";
import { stepsToRewrite } from "../../agents/strategies/codeprm/pipeline.js";
import {
  backUpPlanValue,
  createPlanNode,
  explorationWeight,
  pUcb,
  stepLabels,
} from "../../agents/strategies/codeprm/plan-tree.js";
import { readProposals } from "../../agents/strategies/codeprm/read-replies.js";
import { readConfig } from "../../engine/settings/read-config.js";
import { publicTestCount } from "../../tasks/coding/test-access.js";
import { jsonLines, tempFile } from "../support/files.js";
import { useSandbox } from "../support/sandboxes.js";
import { play, returning, RIGHT } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });
const CONSTANTS = { c: 4, cBase: 10, gamma: 0.9 };
const proposer = (_: string, turn: number) =>
  JSON.stringify([
    { step: `Minor ${turn}.`, weight: 1 },
    { step: `Major ${turn}.`, weight: 3 },
  ]);
const values = ({ outcome }) =>
  outcome.transcript.flatMap(({ text }) => /Value: (.*)/.exec(text ?? "")?.[1] ?? []);
const chain = (solver: string[], scorer: string[], options = {}, changes = {}) =>
  play(
    sandbox,
    "codeprm",
    { mode: "best-of-n", rollouts: 1, ...options },
    { proposer: ['["One.", "Two."]'], solver, scorer, refiner: ["Better."] },
    changes,
  );

describe("the formulas", () => {
  it("select by P-UCB", () => {
    const children = [
      [0.72, 0.6, 2],
      [0.45, 0.3, 1],
      [0, 0.1, 0],
    ].map(([best, prior, backups]) => ({ step: "", children: [], best, prior, backups }));
    expect(
      [explorationWeight(4, CONSTANTS), ...children.map((child) => pUcb(child, 4, CONSTANTS))].map(
        (x) => x.toFixed(4),
      ),
    ).toEqual(["4.4055", "1.7574", "1.2281", "0.5187"]);
  });

  it("flag the steps at or below the threshold, or else the lowest", () => {
    const both = (scores: number[]) =>
      (["threshold", "minimum"] as const).map((flag) =>
        stepsToRewrite(scores, { flag, threshold: 0.5 }),
      );
    expect([both([0.9, 0.5, 0.2, 0.7]), both([0.9, 0.6])]).toEqual([
      [[1, 2], [2]],
      [[1], [1]],
    ]);
  });

  it("discount at every edge", () => {
    const [root, upper, lower] = [1, 2, 3].map(() => createPlanNode({ step: "", prior: 1 }));
    backUpPlanValue(root, [upper, lower], 1.8, CONSTANTS);
    expect([lower.best, upper.best]).toEqual([expect.closeTo(1.62), expect.closeTo(1.458, 4)]);
  });

  it("label a step by the programs at and beneath it", () => {
    const [own, left, right] = ["a", "b", "c"].map((step) => ({ step }));
    const programs = [
      [0.5, own],
      [1, own, left],
      [0.75, own, left],
      [0.25, own, right],
    ] as const;
    const labels = stepLabels(
      programs.map(([hiddenPassRate, ...plan]) => ({ hiddenPassRate, plan })),
    );
    expect(labels).toEqual([[0.625], [0.625, 0.875], [0.625, 0.875], [0.625, 0.25]]);
    expect(meanSquaredError([0.5, 1, 0.5], [0.625, 0.875, 0.25])).toBe(0.03125);
  });

  it("split seven tests 3 to 4, and forty 15 to 25", () =>
    expect([7, 40].map(publicTestCount)).toEqual([3, 15]));

  it("take unusable weights as equal", () => {
    expect(
      readProposals('[{"step": "a", "weight": "high"}, "b"]', 3).map(({ prior }) => prior),
    ).toEqual([0.5, 0.5]);
    expect(readProposals("No JSON.", 3)).toEqual([]);
  });
});

it("a program that passes is worth 1 plus its best score, and one that does not its pass rate", async () => {
  const passing = await chain([RIGHT], ["[0.6, 0.8]"]);
  expect([values(passing), passing.counts.refiner]).toEqual([["1.80"], undefined]);
  const tests = [1, 2, 3, 4, 5, 6, 7, 8].map((x) => `assert f(${x}) == ${x * x}`).join("\n");
  expect(
    values(await chain([returning("x * x * (x != 4)")], [], { refineRounds: 0 }, { tests })),
  ).toEqual(["0.75"]);
});

it("under rerank the scorer alone chooses, and nothing is refined", async () => {
  const options = { mode: "rerank", rollouts: 2 };
  const played = await chain([RIGHT, returning("0")], ["[0.1, 0.2]", "[0.3, 0.9]"], options);
  expect([values(played), played.outcome.verdict, played.counts]).toEqual([
    ["0.20", "0.90"],
    "failed",
    { proposer: 2, solver: 2, scorer: 2 },
  ]);
});

it("rewrites a flagged step in the tree, for its descendants too", async () => {
  const script = {
    proposer,
    solver: [returning("0"), RIGHT],
    scorer: ["[0.2]", "[1]", "[1, 0.5]"],
    refiner: ["Better."],
  };
  const { to, outcome } = await play(sandbox, "codeprm", { rollouts: 2, c: 0 }, script);
  expect(to("solver").map(({ text }) => text.split("## Plan\n\n")[1])).toEqual([
    "Step 1: Major 0.",
    "Step 1: Better.",
    "Step 1: Better.\nStep 2: Major 1.",
  ]);
  expect(outcome).toMatchObject({
    verdict: "passed",
    attempts: 1,
    metrics: { rollouts: 2, programs: 3 },
  });
});

it("asks once more for malformed scores, then rewrites only the last step and records it", async () => {
  const { to, own } = await chain([returning("0")], ["[7]"]);
  expect([
    to("scorer").length,
    to("refiner").map(({ text }) => text.slice(-7)),
    own.scorerFaults,
  ]).toEqual([2, ["step 2."], 1]);
});

it.each(["judge", "remote"])(
  "the second half of the tests reaches no prompt, nor the %s scorer",
  async (scorer) => {
    const tests =
      "def check(candidate):\n" +
      [1, 2, 3, 771, 772, 773, 774]
        .map((x) => `    assert candidate(${x}) == ${x * x}\n`)
        .join("") +
      "check(f)\n";
    const { calls, strategy } = await chain(
      ["def f(x):\n    print(x)\n    return -x"],
      ["[0, 0]"],
      { scorer },
      { tests },
    );
    const prompts = calls.map(({ text }) => text).join();
    expect(prompts).toMatch(/passed 0 of 3 tests[^]*assert f\(3\) == 9/);
    expect(prompts).not.toContain("77");
    expect(strategy.variant).toContain(`scorer ${scorer}`);
  },
);

it("is void on a challenge with one test, before any call", async () => {
  const { outcome, calls } = await chain([RIGHT], [], {}, { tests: "assert f(2) == 4" });
  expect([outcome.verdict, outcome.reason, calls]).toEqual(["void", "too-few-tests", []]);
  const split = { tests: "assert f(2) == 4", hiddenTests: "assert f(3) == 9\nassert f(0) == 0" };
  expect((await chain([returning("x + x")], ["[1, 1]"], {}, split)).outcome).toMatchObject({
    verdict: "failed",
    metrics: { hiddenPassRate: 0.5 },
  });
});

it("collects labelled steps, to which the linear scorer is fitted", async () => {
  const { outcome, counts } = await play(
    sandbox,
    "codeprm",
    { mode: "collect", rollouts: 2 },
    { proposer, solver: [returning("x * abs(x)"), returning("0")] },
  );
  expect(counts).toEqual({ proposer: 2, solver: 2 });
  expect(outcome.records![0]).toMatchObject({
    steps: ["Major 0."],
    publicPassRate: 1,
    hiddenPassRate: 0.5,
  });

  const row = (rate: number) => ({
    steps: ["One.", "Two."],
    labels: [0.5 * rate, 0.5 * rate],
    feedback: "Some.",
    publicPassRate: rate,
  });
  const data = tempFile("steps.jsonl", jsonLines([row(0), row(0.5), row(1)]));
  expect(values(await chain([RIGHT], [], { scorer: "linear", data }))).toEqual(["1.50"]);
  const config = join(dirname(data), "config.yaml");
  writeFileSync(config, "strategies: {codeprm: {data: steps.jsonl}}");
  expect((await readConfig(config)).strategies).toEqual({ codeprm: { data } });
  await expect(chain([], [], { scorer: "linear" })).rejects.toThrow(/needs data/);
});
