import { join } from "node:path";
import { expect, it } from "vitest";
import { PARENT_SELECTIONS } from "../../agents/strategies/seidr/candidates.js";
import { withTests } from "../../agents/strategies/seidr/draft-tests.js";
import { lineShare } from "../../challenges/compare-output.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { evaluate } from "../../engine/evaluate.js";
import { fenceCode } from "../../languages/language.js";
import { randomStream, shuffled } from "../../support/random.js";
import { readRun } from "../../trees/saved-run.js";
import { bankOf, replying } from "../support/doublings.js";
import { journalOf, tempDir } from "../support/files.js";
import { describeWith, thoroughIt } from "../support/needs.js";
import { psb2Folder } from "../support/psb2.js";
import { hasCompiler, useSandbox } from "../support/sandboxes.js";
import { play, returning, RIGHT, SQUARE, times } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });
const WRONG = returning("0");
const failing = { solver: [WRONG], debugger: [WRONG], explainer: ["<advice>Multiply.</advice>"] };
const notes = ({ transcript }, pattern: RegExp) =>
  transcript.flatMap(({ text }) => pattern.exec(text ?? "")?.[1] ?? []);

it("gives lines of output partial credit, and a crash none", async () => {
  expect([lineShare("a\nb\nc", "a\nx\nc\nd"), lineShare("", ""), lineShare("a \n", "a")]).toEqual([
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

it("scores 0 for each test that writes to stderr, and for all if loading does", async () => {
  const noisy = (body: string) => fenceCode(`import sys\n${body}\n    return x * x`);
  const solver = [
    noisy("def f(x):\n    if x < 0: print('negative', file=sys.stderr)"),
    noisy("sys.stderr.write('loaded')\ndef f(x):"),
    RIGHT,
  ];
  const scores = async (strictStderr: boolean) =>
    notes(
      (await play(sandbox, "seidr", { arity: 3, strictStderr }, { solver })).outcome,
      /score (\S+)\./,
    );
  expect([await scores(true), await scores(false)]).toEqual([["0.75", "0.00", "1.00"], ["1.00"]]);
});

it("shows a draft the first assertions that call the function", () => {
  const tests = "assert True\nassert f(1) == [\n  ')',\n]\nx = 1\nassert f(2)\nassert f(3)";
  expect(withTests(SQUARE, tests, 2).statement).toContain(
    fenceCode("assert f(1) == [\n  ')',\n]\nassert f(2)"),
  );
});

it("counts the cases after one that ends the program", async () => {
  const visible = ["1", "2", "3", "4"].map((text) => ({ input: text, output: text }));
  const solver = [fenceCode("n = input()\nif n == '2': bytearray(2 ** 40)\nprint(n)")];
  const harness = { kind: "io" as const, comparison: "lines" as const, visible, hidden: [] };
  const challenge = { stdio: true, harness, tests: undefined, reference: undefined };
  const { own } = await play(sandbox, "seidr", { programs: 1 }, { solver }, challenge);
  expect(own.testPassRate).toBe(0.75);
});

const halves = (end: string) => fenceCode(`import sys\nn = int(input())\nprint(n // 2)\n${end}`);

async function runAsPublished(challenges: string, replies: string[]) {
  const model = replying(() => replies.shift()!);
  const out = join(tempDir(), "run");
  await evaluate({ preset: "paper", strategy: "seidr", challenges, model, sandbox, out });
  const scores = JSON.stringify(journalOf(out)).match(/(?<=score )\d\.\d\d/g);
  return { scores, prompts: model.prompts, outcome: (await readRun(out)).tree.evaluations[0] };
}

it("--preset paper gives a whole program credit for its lines, and none beside stderr", async () => {
  const cases = [0, 1, 2, 3].map((n) => ({ input: `${n}\n`, output: `${n >> 1}\n${n % 2}\n` }));
  const record = { name: "halves", description: "Divide by two.", public_tests: cases };
  const { scores, prompts, outcome } = await runAsPublished(bankOf([record]), [
    halves("print(2)"),
    halves("print(n % 2)\nif n == 1: print('small', file=sys.stderr)"),
    ...times(2, halves("1 / 0")),
    "Be quiet.",
    halves("print(n % 2)"),
  ]);
  expect(scores).toEqual(["0.50", "0.75", "0.00", "0.00", "1.00"]);
  expect(prompts[4]).toContain("It wrote to stderr:\nsmall");
  expect(outcome).toMatchObject({
    verdict: "passed",
    labels: { stop: ["accepted"] },
    metrics: { programs: 5, successAt1: 0, successAt10: 1 },
  });
});

thoroughIt("on PSB2, a program that passes validation can still fail a held-out test", async () => {
  const [{ harness }] = await readBank(psb2Folder());
  const heldOut = Number(harness!["hidden"][0].input);
  const { prompts, outcome } = await runAsPublished(psb2Folder(), [
    halves(`print(n % 2 + (n == ${heldOut}))`),
  ]);
  expect(prompts[0].match(/>>> /g)).toHaveLength(5);
  expect(outcome).toMatchObject({
    verdict: "failed",
    labels: { stop: ["accepted"] },
    metrics: { programs: 1, testPassRate: 1999 / 2000, successAt100: 0 },
  });
});

describeWith(hasCompiler)("HumanEval-X in C++", () => {
  it("has each assertion scored by itself", async () => {
    const record = {
      task_id: "CPP/0",
      prompt: "int f(int x){\n",
      declaration: "",
      canonical_solution: "return x * x;\n}",
      test: "#undef NDEBUG\n#include<assert.h>\nint main(){\n  assert (f(3) == 9);\n  assert (f(2) == 4);\n  for (int i : {0, 2}) assert(f(i) == i * i);\n  assert (f(1) == 1);\n}",
    };
    const [challenge] = await readBank(bankOf([record]));
    const solver = [fenceCode("int f(int x){ return x + x; }", "cpp")];
    const options = { programs: 1, draftTests: 2, strictStderr: true };
    const changes = { ...challenge, id: SQUARE.id, tests: undefined, signature: undefined };
    const { own, calls, outcome } = await play(sandbox, "seidr", options, { solver }, changes);
    expect([outcome.verdict, own.testPassRate]).toEqual(["failed", 0.5]);
    expect(calls[0].text).toContain(fenceCode("assert (f(3) == 9);\nassert (f(2) == 4);", "cpp"));
  });
});
