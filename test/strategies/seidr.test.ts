import { expect, it } from "vitest";
import { lineScore, PARENT_SELECTIONS } from "../../agents/strategies/seidr/candidates.js";
import { randomStream, shuffled } from "../../support/random.js";
import { useSandbox } from "../support/sandboxes.js";
import { play, pooled, returning, RIGHT, times } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });
const WRONG = returning("0");
const failing = { solver: [WRONG], debugger: [WRONG], explainer: ["<advice>Multiply.</advice>"] };
const notes = ({ transcript }, pattern: RegExp) =>
  transcript.flatMap(({ text }) => pattern.exec(text ?? "")?.[1] ?? []);

it("gives lines of output partial credit, and a crash none", async () => {
  expect([lineScore("a\nb\nc", "a\nx\nc\nd"), lineScore("", ""), lineScore("a \n", "a")]).toEqual([
    0.5, 1, 1,
  ]);
  const challenge = {
    examples: [{ call: "f(0)", expected: String.raw`"a\nb\nc"` }],
    tests: "assert f(1) == 1",
    reference: undefined,
  };
  const solver = [
    returning(String.raw`x or "a\nx\nc\nd"`),
    "def f(x):\n    print('a\\nb\\nc')\n    return x or 1 / 0",
    returning(String.raw`x or "a\nb\nc"`),
  ];
  const { outcome } = await play(sandbox, "seidr", { arity: 3 }, { solver }, challenge);
  // Each passes the one test, so its mean is (1 + the example's score)/2.
  expect(notes(outcome, /score (\S+)\./)).toEqual(["0.75", "0.50", "1.00"]);
});

it.each([
  [4, [4, 32, 32, 32], 24],
  [10, [10, 90], 9],
  [100, [100], 0],
])(
  "at an arity of %i, a hundred programs fall into generations of %j",
  async (arity, sizes, explanations) => {
    const { outcome, to } = await play(sandbox, "seidr", { preset: "paper", arity }, failing);
    expect(notes(outcome, /Generation (\d+)/)).toEqual(
      sizes.flatMap((size, generation) => times(size, `${generation}`)),
    );
    expect(to("explainer")).toHaveLength(explanations);
    expect(outcome).toMatchObject({
      attempts: sizes.length,
      attemptsAllowed: sizes.length,
      labels: { stop: ["out-of-programs"] },
    });
  },
);

it("warms each sibling a little more, and can explain from a template", async () => {
  const { to, counts } = await play(
    sandbox,
    "seidr",
    { arity: 4, programs: 8, explainer: "template" },
    failing,
  );
  for (const role of ["solver", "debugger"])
    expect(to(role).map(({ temperature }) => temperature)).toEqual([0, 0.25, 0.5, 0.75]);
  expect(counts).toEqual({ solver: 4, debugger: 4 });
  expect(to("debugger")[0].text).toContain("assert f(2) == 4");
});

it("ranks by the mean, or by whichever test is drawn first", () => {
  const candidates = [
    [1, 0, 0],
    [0, 1, 0],
    [0.6, 0.6, 0.6],
  ].map((scores) => ({ scores }));
  expect(PARENT_SELECTIONS.tournament(candidates, 1, randomStream())).toEqual([candidates[2]]);
  const firsts = Array.from({ length: 12 }, (_, seed) => {
    const [first] = shuffled(randomStream(seed), [0, 1, 2]);
    expect(PARENT_SELECTIONS.lexicase(candidates, 1, randomStream(seed))).toEqual([
      candidates[first],
    ]);
    return first;
  });
  expect(new Set(firsts).size).toBe(3);
  expect(PARENT_SELECTIONS.lexicase(candidates, 5, randomStream())).toHaveLength(3);
});

it("stops at the first program that passes, and success never falls as the budget grows", async () => {
  const script = { ...failing, debugger: [WRONG, WRONG, RIGHT] };
  const [seven, six] = [
    await play(sandbox, "seidr", { arity: 4, programs: 7 }, script),
    await play(sandbox, "seidr", { arity: 4, programs: 6 }, script),
  ];
  expect([seven.own, six.own]).toMatchObject([
    { excessPrograms: 6, successAt1: 0, successAt7: 1 },
    { excessPrograms: null, successAt6: 0 },
  ]);
  const ample = await play(sandbox, "seidr", { preset: "paper" }, script);
  expect([
    ample.counts.solver + ample.counts.debugger,
    ample.own.successAt10,
    ample.own.successAt100,
  ]).toEqual([7, 1, 1]);
});

it("submits the best that it saw, the earliest on ties", async () => {
  const solver = [WRONG, returning("x + x")];
  const { submitted, own } = await play(
    sandbox,
    "seidr",
    {},
    { ...failing, solver, debugger: [returning("4"), WRONG] },
  );
  expect([submitted, own.passRateOfBest, own.passRateOfLast]).toEqual([
    expect.stringContaining("x + x"),
    0.25,
    0,
  ]);
});

it("the published unions are these shares of 164", () => {
  const share = (solved: number) =>
    pooled([
      ...times(solved, { metrics: { successAt100: 1 } }),
      ...times(164 - solved, { metrics: { successAt100: 0 } }),
    ]).successAt100!;
  expect([163, 162, 128].map((solved) => (100 * share(solved)).toFixed(1))).toEqual([
    "99.4",
    "98.8",
    "78.0",
  ]);
});
