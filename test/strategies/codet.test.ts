import { expect, it } from "vitest";
import {
  GROUP_SIZE_WEIGHTS,
  rankByConsensus,
  rankedPassAtK,
} from "../../agents/strategies/codet/consensus.js";
import { withoutExamples } from "../../agents/strategies/examples.js";
import { replayCodeT } from "../support/codet-replay.js";
import { dataFile } from "../support/data.js";
import { tempDir } from "../support/files.js";
import { describeWithData, THOROUGH, thoroughIt } from "../support/needs.js";
import { useSandbox } from "../support/sandboxes.js";
import { play, returning, RIGHT, SQUARE } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });
const solver = ["x*x", "x**2", "2*x", "x+x", "x<<1", "x*abs(x)", "None"].map(returning);
const FIVE =
  "assert f(0) == 0\nassert f(2) == 4\nassert f(3) == 9\nassert f(-2) == 4\nassert f(1) == 2";
const fixture = (options = {}, asserter = [FIVE]) =>
  play(
    sandbox,
    "codet",
    { solutions: 7, assertionSamples: asserter.length, ...options },
    { solver, asserter },
  );
const scores = ({ outcome }) =>
  outcome.transcript.flatMap(
    ({ text }) =>
      /score of (\S+)\.$|(not ranked)/
        .exec(text ?? "")
        ?.slice(1)
        .join("") ?? [],
  );

it("scores each group of solutions by the root of its size, or linearly", async () => {
  const [root, linear] = [await fixture(), await fixture({ weight: "linear" })];
  expect(scores(root)).toEqual(["5.66", "5.66", "5.20", "5.20", "5.20", "3.00", "not ranked"]);
  expect(scores(linear)).toEqual(["8.00", "8.00", "9.00", "9.00", "9.00", "3.00", "not ranked"]);
  expect([root.submitted, linear.submitted]).toEqual([
    expect.stringContaining("x*x"),
    expect.stringContaining("2*x"),
  ]);
  expect(root.own).toMatchObject({
    baselinePassAt1: 0.2857,
    baselinePassAt2: 0.5238,
    rankedPassAt1: 1,
    assertionAccuracy: 0.8,
    toxicity: 0.2,
  });
  for (const { text } of root.calls) expect(text).not.toMatch(/f\(5\)|x\*/);
});

it("counts a repeated assertion twice, unless it is told not to", async () => {
  const asserter = [FIVE, "assert f(1) == 2"];
  const [twice, once] = [
    await fixture({}, asserter),
    await fixture({ deduplicate: true }, asserter),
  ];
  expect([scores(twice)[2], twice.outcome.verdict, scores(once)[2], once.outcome.verdict]).toEqual([
    "6.93",
    "failed",
    "5.20",
    "passed",
  ]);
});

it("merges groups of equal score, and wraps round them for more picks", () => {
  const tiers = rankByConsensus(
    [
      [true, false, false],
      [false, true, true],
      [false, true, false],
      [false, false, false],
    ],
    GROUP_SIZE_WEIGHTS.sqrt,
  );
  expect(tiers).toEqual([
    { score: 2, members: [1] },
    { score: 1, members: [0, 2] },
  ]);
  expect([1, 2, 3, 4].map((k) => rankedPassAtK(tiers, [true, false, false, true], k))).toEqual([
    0, 0.5, 0.5, 0.75,
  ]);
});

it.each([
  ["chat", "assert "],
  ["completion", ""],
])(
  "keeps the first five valid assertions of a %s sample, and a loop costs only its own cell",
  async (style, opening) => {
    const valid = [1, 2, 3, 4, 5, 6].map((x) => `assert f(${x}) == ${x * x}`);
    const asserter = [`${opening}f(9 == 81\nassert g(1) == 1\n${valid.join("\n")}`];
    const body = "    while x in (1, 2, 3): pass\n    return x * x\n";
    const looping = style === "chat" ? `def f(x):\n${body}` : `${body}\nprint(f(1))`;
    const { outcome, jobs } = await play(
      sandbox,
      "codet",
      { style, solutions: 1, assertionSamples: 1 },
      { solver: [looping], asserter },
      { tests: "assert f(4) == 16" },
    );
    expect(jobs.find(({ program }) => program.includes("while"))!.prelude).toContain(
      JSON.stringify(valid.slice(0, 5)).replaceAll(",", ", "),
    );
    expect(outcome.transcript.find(({ title }) => title === "Sample 1")!.text).toContain(
      "passes 2 of 5",
    );
  },
);

it("does not spend a program's time on importing numpy for it", async () => {
  const { own } = await play(
    sandbox,
    "codet",
    { solutions: 1, assertionSamples: 1 },
    { solver: ["```python\nprint(input())\n```"], asserter: ['assert f("1") == "1"'] },
    // This numpy cannot be imported, however fast the machine is.
    {
      stdio: true,
      prelude: "import sys\nsys.modules['numpy'] = None\nimport numpy as np\n",
      tests: 'assert f("2") == "2"',
      reference: undefined,
    },
  );
  expect(own.noConsensus).toBe(0);
});

it("falls back to the first sample where nothing passes, and has its two filters", async () => {
  const lost = await fixture({}, ["assert f(1) == 99"]);
  expect([lost.outcome.labels?.stop, lost.own.rankedPassAt1]).toEqual([["no-consensus"], 0.2857]);
  expect((await fixture({ weight: "linear", filterByExamples: true })).outcome.verdict).toBe(
    "passed",
  );
  const script = {
    solver: [returning("x"), returning("1"), RIGHT],
    asserter: ["assert f(1) == 1\nassert f(2) == 2\nassert f(3) == 1"],
  };
  const verdict = async (filterTrivial: boolean) =>
    (await play(sandbox, "codet", { solutions: 3, filterTrivial }, script)).outcome.verdict;
  expect([await verdict(false), await verdict(true)]).toEqual(["failed", "passed"]);
});

describeWithData("CodeGen-16B's recorded samples", () => {
  thoroughIt("on three problems, give their assertions, and ranking lifts pass@1", async () => {
    const { metrics, assertions } = await replayCodeT(dataFile("codet"), tempDir(), (problem) =>
      [2, 4, 8].includes(problem),
    );
    expect(assertions).toEqual([9, 24, 26]);
    expect(metrics.rankedPassAt1).toBeGreaterThan(metrics.baselinePassAt1!);
  });

  if (THOROUGH)
    it("on problems 0 to 19, ranking lifts pass@1 from 40.8 to 69.3", async () => {
      const { metrics } = await replayCodeT(
        dataFile("codet"),
        tempDir(),
        (problem) => problem < 20,
      );
      expect(metrics.baselinePassAt1).toBeCloseTo(0.408, 2);
      expect(metrics.rankedPassAt1).toBeCloseTo(0.693, 2);
    });
});

it("takes the examples out of a statement, and leaves its definition", () => {
  const definition = "f(a, b) returns a >>> b.\nf(0, 0) = 1\nInput: two integers";
  const statement = `${definition}\nExample 1:\nfor f(7, 3) == 4\nInput: a = [1]\nOutput: 2\n>>> f(1, 2)\n3\nf(a, b) raises if a < 0.`;
  expect(withoutExamples({ ...SQUARE, statement })).toMatchObject({
    statement: `${definition}\nf(a, b) raises if a < 0.`,
    examples: [],
  });
  const recurrence = "f(0) -> 1\nf(n) -> 2 * f(n - 1)";
  const unannounced = `${recurrence}\nassert math.isclose(f(3), 8)\nFor n = 2 the output should be 4`;
  expect(withoutExamples({ ...SQUARE, statement: unannounced }).statement).toBe(recurrence);
});
