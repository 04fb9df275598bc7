import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { pyCapsuleMetrics } from "../../agents/strategies/pycapsule/pycapsule.js";
import { signatureHint } from "../../agents/strategies/pycapsule/signature.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { evaluate } from "../../engine/evaluate.js";
import { fenceCode } from "../../languages/language.js";
import { ModelError } from "../../models/model.js";
import { readRun } from "../../trees/saved-run.js";
import { bankOf, replying } from "../support/doublings.js";
import { tempDir } from "../support/files.js";
import { describeWith } from "../support/needs.js";
import { hasNative, useSandbox } from "../support/sandboxes.js";
import { play, pooled, returning, RIGHT, times } from "../support/scripted.js";

const PYTHON = resolve(".venv/test/bin/python");
const sandbox = useSandbox({ timeoutSeconds: 0.15, threads: 1 });
const toldAfter = async (first: string) =>
  (await play(sandbox, "pycapsule", {}, { solver: [first, RIGHT] })).calls[1].messages.at(-1)!
    .content;

it("makes six calls at most, and remembers only the last exchange", async () => {
  expect((await play(sandbox, "pycapsule", {}, { solver: [returning("0")] })).counts).toEqual({
    solver: 6,
  });
  const { calls, outcome } = await play(
    sandbox,
    "pycapsule",
    {},
    { solver: [returning("111"), returning("222"), RIGHT] },
  );
  expect([calls.length, outcome.verdict, outcome.attempts]).toEqual([3, "passed", 3]);
  expect(calls[2].text).toMatch(/square of x[^]*return 222/);
  expect(calls[2].text).not.toContain("111");
});

it("derives a signature from the first test, and gives away no result", async () => {
  const challenge = {
    entryPoint: "scale",
    signature: undefined,
    examples: [],
    tests: "assert scale(3, 7, [1, 2]) == 991",
    reference: undefined,
  };
  const { calls } = await play(sandbox, "pycapsule", { fixes: 0 }, { solver: ["none"] }, challenge);
  expect(calls[0].text).toContain("scale(arg_int: int, arg_int_2: int, arg_list: List[int])");
  expect(calls[0].text).toContain("scale(3, 7, [1, 2])");
  expect(calls[0].text).not.toContain("991");
  expect(
    signatureHint('assert math.isclose(f("a, (b", 1.5, Node(2), {1: 2}, (1,), by=True), 9)', "f"),
  ).toContain("f(arg_str: str, arg_float: float, arg, arg_dict: dict, arg_tuple: tuple, by: bool)");
  expect(signatureHint("check(f)", "f")).toBeUndefined();
});

it("removes a demonstration and a main guard, but not a recursive call", async () => {
  const kept = "def f(x):\n    return f(-x) if x < 0 else x * x\n";
  const reply = `### Reasoning\nEasy.\n\n### Requirements\nNone\n\n### Code\n\`\`\`python\n${kept}\nprint(f(3))\n\nif __name__ == "__main__":\n    f(1)\n\`\`\``;
  expect((await play(sandbox, "pycapsule", {}, { solver: [reply] })).submitted).toBe(kept);
});

it("condenses each kind of error", async () => {
  const recursion = await toldAfter(returning("f(x)"));
  expect([recursion.length < 300, recursion]).toEqual([
    true,
    expect.stringContaining("RecursionError"),
  ]);
  expect(await toldAfter("def f(x):\n    while True: pass")).toMatch(
    /^The time limit was exceeded[^\n]*\nThe failing test: assert f\(2\) == 4$/,
  );
  expect(await toldAfter(returning("y"))).toMatch(
    /^NameError: name 'y'.*\n.*`f`\.\n.*f\(2\) == 4$/,
  );
  expect((await toldAfter(returning("1 / 0"))).match(/ZeroDivisionError/g)).toHaveLength(1);
  expect(
    await toldAfter(
      `### Requirements\nmath, torch\n\n### Code\n\`\`\`python\nimport torch\ndef f(x):\n    return torch.square(x)\n\`\`\``,
    ),
  ).toMatch(/^These packages are not available: torch\./);
});

it.each([
  ["def test_a():\n    got = f(2)\n    assert got == 4", "got = f(2)"],
  ["got = f(2)\nassert got == 4", "got = f(2)"],
  [
    "class T(unittest.TestCase):\n    def test_a(self):\n        self.assertEqual(\n            f(2), 4)",
    "f(2), 4)",
  ],
])("shows the failing call of %j", async (tests, call) => {
  for (const wrong of ["0", "1 / 0"]) {
    const solver = [returning(wrong), RIGHT];
    const { calls } = await play(sandbox, "pycapsule", {}, { solver }, { tests });
    expect(calls[1].messages.at(-1)!.content).toContain(call);
  }
});

it("asks for no packages from a whole program or another language, and calls no program a function", async () => {
  const visible = [{ input: "2", output: "4" }];
  const harness = { kind: "io" as const, comparison: "tokens" as const, visible, hidden: [] };
  const solver = [`### Requirements\ntorch\n\n### Code\n${fenceCode("print(y)")}`];
  const whole = { stdio: true, harness, tests: undefined, reference: undefined };
  const { calls } = await play(sandbox, "pycapsule", { fixes: 1 }, { solver }, whole);
  expect(calls[1].text).toContain("NameError");
  expect(calls.map(({ text }) => text).join()).not.toMatch(/function|packages|Requirements/);

  const inCpp = { language: "cpp" };
  const other = await play(sandbox, "pycapsule", { fixes: 1 }, { solver: ["none"] }, inCpp);
  expect(other.calls[1].text).toMatch(/C\+\+ developer[^]*two headings/);
  expect(other.calls[1].text).not.toMatch(/packages|Requirements/);
});

it("counts a challenge as unsolved when the context fills up", async () => {
  const solver = (_: string, turn: number) => {
    if (turn > 0) throw new ModelError("too-long", "full");
    return returning("0");
  };
  const { own } = await play(sandbox, "pycapsule", {}, { solver });
  expect(own).toMatchObject({ solvedByAttempt6: 0, influenceOfAttempt1: 0 });
});

it("HumanEval-ET is graded by its longer list of tests", async () => {
  const record = { task_id: "a", prompt: "def f(x):\n", entry_point: "f", test: "assert f(1)" };
  const [{ tests }] = await readBank(
    bankOf([{ ...record, test_case_list: ["assert f(2)", "assert f(3)"] }]),
  );
  expect(tests).toBe("assert f(2)\nassert f(3)");
});

describeWith(hasNative && existsSync(PYTHON))("with `bash scripts/venv.sh test`", () => {
  it("--preset paper offers what is installed, derives MBPP's signature, and shows one traceback", async () => {
    const record = {
      task_id: 1,
      text: "Square a number.",
      code: "def f(side):\n    return side * side",
      test_list: ["assert f(3) == 9", "assert f(4) == 16"],
    };
    const replies = [
      `### Requirements\npython-dateutil, torch\n\n### Code\n${returning("777")}`,
      fenceCode("import dateutil\ndef f(x):\n    return x * x"),
    ];
    const model = replying(() => replies.shift()!);
    const out = join(tempDir(), "run");
    const challenges = bankOf([record]);
    await evaluate({
      preset: "paper",
      strategy: "pycapsule",
      python: PYTHON,
      challenges,
      model,
      out,
    });

    const [first, second] = model.prompts;
    expect(first).toMatch(
      /these modules: dateutil, numpy, pandas[^]*f\(arg_int: int\)[^]*`f\(3\)`/,
    );
    expect(first).not.toContain("side");
    expect(second).toMatch(
      /not available: torch\.\n\nA test failed.*\nAssertionError\nThe failing test: assert f\(3\) == 9$/,
    );
    expect((await readRun(out)).tree.evaluations).toMatchObject([
      { verdict: "passed", metrics: { solvedByAttempt1: 0, solvedByAttempt2: 1 } },
    ]);
  });
});

const study = (n: number, firstSolved: number[]) => {
  const solved = firstSolved.flatMap((count, i) => times(count, i + 1));
  const each = (attempts: number, isSolved: boolean) => {
    const { metrics, ratios } = pyCapsuleMetrics(attempts, isSolved, 6);
    return { metrics: { ...metrics, strategyCalls: attempts }, ratios };
  };
  return pooled([
    ...solved.map((attempts) => each(attempts, true)),
    ...times(n - solved.length, each(6, false)),
  ]) as Record<string, number>;
};

it("gives each attempt's influence", () => {
  const own = study(100, [50, 20, 10, 5, 0, 0]);
  expect([1, 2, 3, 4, 5, 6].map((n) => own[`influenceOfAttempt${n}`])).toEqual([
    0.5, 0.4, 0.3333, 0.25, 0, 0,
  ]);
  expect([own.solvedByAttempt6, own.strategyCalls]).toEqual([0.85, 2.3]);
});

it("Qwen's published shares recompute to 74.6% at once, and 1.60 calls", () => {
  const own = study(
    1000,
    [79.3, 14.9, 2.6, 1.5, 0.6, 1.1].map((share) => Math.round(0.941 * 10 * share)),
  );
  expect([
    own.solvedByAttempt1.toFixed(3),
    own.influenceOfAttempt2.toFixed(2),
    own.strategyCalls.toFixed(2),
    own.shareOfAttempt1.toFixed(2),
  ]).toEqual(["0.746", "0.55", "1.60", "0.79"]);
});
