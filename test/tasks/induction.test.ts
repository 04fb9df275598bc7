import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { evaluate, readRun } from "../../index.js";
import { parseLiteralCalls } from "../../tasks/functions/call-function.js";
import { memorisingSynthesiserReply } from "../../tasks/induction/baselines.js";
import { findAnyCounterexample, findCounterexampleAmong } from "../../tasks/induction/oracle.js";
import { readCodeArc } from "../../tasks/induction/read-codearc.js";
import { callHiddenFunction, type HiddenFunction } from "../../tasks/induction/target.js";
import { playBaselines } from "../support/codearc.js";
import { dataLines } from "../support/data.js";
import { jsonLines, tempDir, tempFile, tempFolder } from "../support/files.js";
import { describeWith, describeWithData, THOROUGH, thoroughIt } from "../support/needs.js";
import { fenced, type Part, playTask, SNOOP, type Staging } from "../support/play-task.js";
import { BACKENDS, useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox({ threads: 1 });
const solution = (body: string) => `def solution(x):\n    return ${body}`;
const DISTINCT: HiddenFunction = {
  id: "distinct",
  concepts: [],
  difficulty: null,
  entryPoint: "solution",
  source: `def solution(x):\n    "SECRET_MARK"\n    return len(set(x)) == len(x)`,
  examples: Array.from({ length: 10 }, (_, i) => `[${i}, ${i % 2}]`),
  heldOut: ["[[1], [1]]"],
};
const implement = (code: string) => `<action>implement</action>\n${fenced(code)}`;
const query = (...inputs: string[]) =>
  `<action>query</action>\n${fenced(inputs.map((input) => `solution(${input})`).join("\n"))}`;
const SAME = solution("len({*x}) == len(x)");
const RIGHT = implement(SAME);
const WRONG = implement(solution("True"));
const play = (
  synthesiser: Part,
  changes: Partial<HiddenFunction> = {},
  staging: Staging = {},
  parts = {},
) =>
  playTask(
    "induction",
    sandbox,
    { challenges: [{ ...DISTINCT, ...changes }], ...staging },
    { synthesiser, ...parts },
  );
const read = (path: string, naming: "anonymised" | "annotated" = "anonymised") =>
  readCodeArc(path, { options: { naming }, sandbox: async () => sandbox });

it("the ceiling passes with ten observations and one check, and the memoriser only fits the examples", async () => {
  expect(await playBaselines(sandbox, DISTINCT)).toMatchObject({
    ceiling: { passed: true, metrics: { observations: 10, oracleCalls: 1 } },
    memoriser: {
      endings: ["mismatch"],
      metrics: { firstFitsExamples: 1, underSpecificationGap: 1 },
    },
  });
});

it("the memoriser's counterexample reproduces", async () => {
  const known = await callHiddenFunction(sandbox, DISTINCT, DISTINCT.examples);
  const table = memorisingSynthesiserReply(DISTINCT, known).split(/```\w*/)[1];
  const { input } = (await findAnyCounterexample(sandbox, DISTINCT, table, known))!;
  expect(await findCounterexampleAmong(sandbox, DISTINCT, table, [input])).toMatchObject({ input });
});

it("the 21st query is refused, and there is no third check", async () => {
  const twenty = query(...Array.from({ length: 20 }, (_, i) => `[${i}]`));
  const { calls, outcome, ending } = await play([twenty, query("[]"), WRONG]);
  expect(calls[2].text).toContain("It asks for 1 observations, with 0 left");
  expect([calls.length, ending]).toEqual([4, "mismatch"]);
  expect(outcome.metrics).toMatchObject({ observations: 30, oracleCalls: 2 });
});

it("[[1], [1]] is reported as an error against a value, at no cost in observations", async () => {
  const pairwise = solution("all(a != b for i, a in enumerate(x) for b in x[:i])");
  const { calls, outcome, ending } = await play([implement(pairwise), RIGHT]);
  expect(calls[1].text).toContain("solution([[1], [1]])\nExpected: Error\nYours: False");
  expect([ending, outcome.metrics?.observations]).toEqual(["passed-after-feedback", 10]);
});

it("a query that is no literal is rejected unexecuted, and no prompt holds the source", async () => {
  const { calls, jobs } = await play([query("[solution.__doc__]"), query("5"), WRONG]);
  expect(calls[1].text).toMatch(/cannot be used.*literal/);
  expect(calls[2].text).toContain("solution(5) -> Error\n");
  expect(
    jobs.filter((job) => /SECRET_MARK/.test(job.program) && /__doc__\]/.test(job.program)),
  ).toEqual([]);
  expect(calls.at(-1)!.text).not.toMatch(/SECRET_MARK|len\(set/);
});

it("a candidate does not find the target", async () => {
  const target = { source: `${solution("False")} # SECRET_MARK`, examples: ["1"], heldOut: [] };
  const snoop = `${SNOOP}seen = found()\n${solution("seen")}`;
  const differs = (code: string) =>
    findCounterexampleAmong(sandbox, { ...DISTINCT, ...target }, code, ["1"]);
  expect(await differs(snoop)).toBeUndefined();
  expect(await differs(`x = ["SECRET_MARK"]${snoop}`)).toBeDefined();
});

const printsAs = (text: string) => `type("Ratio", (), {"__str__": lambda _: "${text}"})()`;

it.each([
  ["1", "'1'", false],
  ["0.3", "0.1 + 0.2", true],
  ["0.3", "0.3001", false],
  ["float('nan')", "float('nan')", true],
  ["{1: 2, 3: 4}", "{3: 4, 1: 2}", true],
  ["[1]", "(1,)", false],
  ["iter([1, 2])", "(i for i in [1, 2])", true],
  ["1 / 0", "[][0]", true],
  ["10 ** 30", "10 ** 30 + 1", false],
  ["x.pop()", "x[-1]", true],
  [printsAs("1/2"), printsAs("3/4"), false],
  [printsAs("1/2"), "'1/2'", true],
])("%s and %s agree: %s", async (hidden, given, same) => {
  const target = { ...DISTINCT, source: solution(hidden) };
  expect(
    (await findCounterexampleAmong(sandbox, target, solution(given), ["[1, 2]"])) === undefined,
  ).toBe(same);
});

describeWith(BACKENDS[1][1])("on wasm", () => {
  const sandbox = useSandbox({ backend: "wasm", threads: 1 });

  it("an error is told from a value", async () => {
    const found = await findCounterexampleAmong(sandbox, DISTINCT, solution("True"), [
      "[1]",
      "[[1]]",
    ]);
    expect(found).toMatchObject({
      input: "[[1]]",
      result: { kind: "raised" },
      actual: { shown: "True" },
    });
  });
});

it("mutations reach a constant of the source", async () => {
  const target = { source: solution("x + (x == 977)"), examples: ["1", "2"], heldOut: [] };
  expect((await play([implement(solution("x"))], target)).calls[1].text).toContain("solution(977)");
});

it.each([
  ["is always over the limit of lines", "x + len([0 for _ in range(60_000)])", "1"],
  ["takes a complex number", "x * x", "(1+2j)"],
])("a target that %s still refutes a table", async (_name, body, input) => {
  const target = { ...DISTINCT, source: solution(body), examples: [input], heldOut: [] };
  expect((await playBaselines(sandbox, target)).memoriser.endings).toEqual(["mismatch"]);
});

it("the adversary's inputs count only if execution confirms them", async () => {
  const target = { source: solution("x + (x == 31 * 3001)"), examples: ["1", "2"], heldOut: [] };
  const ending = async (input: number) =>
    (
      await play(
        [implement(solution("x"))],
        target,
        { options: { adversary: true } },
        { adversary: [fenced(`solution(${input})`)] },
      )
    ).ending;
  expect([await ending(5), await ending(93_031)]).toEqual(["passed-first-check", "mismatch"]);
});

it("--preset paper takes an expression in a query, and has a model look for differences", async () => {
  const record = {
    id: 1,
    source: solution("sum(x) + (sum(x) == 31 * 3001)"),
    invocations: [{ input: "print(solution([1, 2]))" }],
  };
  const told: string[] = [];
  const model = {
    id: "scripted",
    async complete({ messages, prompt }) {
      told.push(messages.at(-1).content);
      const own = told.length === 1 ? query("list(range(4))") : implement(solution("sum(x)"));
      const text = prompt.id === "induction.adversary" ? fenced("solution([93031])") : own;
      return { text, finish: "stop" as const };
    },
  };
  const [{ dir }] = await evaluate({
    preset: "paper",
    task: "induction",
    challenges: tempFile("a.jsonl", jsonLines([record])),
    out: join(tempDir(), "run"),
    ...{ model, sandbox },
  });
  expect(told[1]).toContain("solution([0, 1, 2, 3]) -> 6");
  expect(told[3]).toContain("differs on solution([93031])");
  expect((await readRun(dir)).tree.evaluations).toMatchObject([
    { reason: "mismatch", metrics: { observations: 2, oracleCalls: 2 } },
  ]);
});

it.each([
  ["'a' * 2, [-float('inf')]", { calls: [{ args: "'aa', [-1e309]" }] }],
  ["range(3)", { problem: expect.stringContaining("cannot be written as a literal") }],
  ["[0] * 10 ** 5", { problem: expect.stringContaining("over 100000 characters") }],
  ["solution.__doc__", { problem: expect.stringContaining("'solution' is not defined") }],
])("the expression %s is evaluated apart from the hidden function", async (args, due) => {
  expect(
    await parseLiteralCalls(sandbox, `solution(${args})`, "solution", { expressions: true }),
  ).toMatchObject(due);
});

it.each([
  [["Hmm."], "invalid-action", 2],
  [["Hmm.", query("[]"), "Hmm.", RIGHT], "passed-first-check", 4],
  [[`**Action: implement**\n${fenced("1")}\n${fenced(SAME)}`], "passed-first-check", 1],
  [[`<action>implement\n${fenced(SAME)}\n</action>`], "passed-first-check", 1],
  [[fenced("solution([])"), fenced("solution([2])"), fenced(SAME)], "passed-first-check", 3],
  [[`${fenced(SAME)}\nOr:\n${fenced("solution([])")}`], "invalid-action", 2],
  [[implement(`import no_such_package\n${solution("1")}`)], "unloadable-code", 2],
])("%j ends as %s", async (lines, due, count) => {
  const { ending, calls } = await play(lines);
  expect([ending, calls.length]).toEqual([due, count]);
});

it.each([
  [{ text: "<action>implement</action>\nFirst", finish: "length" as const }, "It was cut off"],
  [fenced("def misnamed(x):\n    return x"), "It has neither <action>"],
])("%j is told why it cannot be used", async (line, why) => {
  const synthesiser = (prompt: string) => (prompt.includes(`be used. ${why}`) ? RIGHT : line);
  const { ending, calls } = await play(synthesiser);
  expect([ending, calls.length]).toEqual(["passed-first-check", 2]);
});

it("a target that does not run is void, and so is a constant design", async () => {
  const broken = await play([RIGHT], { source: "import no_such_package" });
  expect([broken.outcome.verdict, broken.calls]).toEqual(["void", []]);

  const inputs = Array.from({ length: 40 }, (_, i) => `solution(${i})`).join("\n");
  const designer = [
    `<title>One</title><function>\n${solution("1")}\n</function><inputs>\n${inputs}\n</inputs>`,
  ];
  const { outcome } = await playTask("induction", sandbox, { concepts: ["loops"] }, { designer });
  expect(outcome).toMatchObject({
    verdict: "void",
    explanation: expect.stringContaining("same result"),
  });
});

describe("CodeARC's layout", () => {
  const invocations = { 0: { input: "print('Result 1: ' + str(double('ab')))" } };

  it("is read from its repository's folder", async () => {
    const root = tempFolder({
      "dataset/annotated/7.py": "def double(text):\n    return text * 2\n",
      "prompt_invocations/annotated/num_invocations=10/llm/invocations.json": JSON.stringify({
        7: invocations,
      }),
    });
    expect(await read(root, "annotated")).toMatchObject([
      { id: "7", entryPoint: "double", examples: ["'ab'"], difficulty: "very easy" },
    ]);
  });

  it("turns keyword arguments into positional ones, and skips the calls of a helper", async () => {
    const record = {
      id: 1,
      source: "def helper(a): return a\ndef f(a, b=2, c=3, d=4): return a",
      invocations: [{ input: "print(helper(7))" }, { input: "print(f(1, c=5))" }],
    };
    expect(await read(tempFile("a.jsonl", jsonLines([record])))).toMatchObject([
      { entryPoint: "f", examples: ["1, 2, 5"] },
    ]);
  });

  it("says why it excludes a function", async () => {
    const sources = [
      "import random\ndef double(x): return random.random()",
      "import nothing\ndef double(x): pass",
      "def double(x): 1 / 0",
      "def double(x): import numpy",
      "def double(x):\n    while True: pass",
    ];
    const file = tempFile(
      "a.jsonl",
      jsonLines(sources.map((source, id) => ({ id, source, invocations }))),
    );
    expect((await read(file)).map(({ excluded }) => excluded?.reason)).toEqual([
      "unstable",
      "unloadable",
      "no-examples",
      "unsupported",
      "too-slow",
    ]);
  });
});

describeWithData("on a sample of CodeARC's functions", () => {
  thoroughIt("the ceiling passes, and the memoriser is refuted", async () => {
    const slice = dataLines("codearc/anonymous.jsonl.gz").filter(
      (_, i) => i % (THOROUGH ? 100 : 300) === 1,
    );
    const targets = (await read(tempFile("a.jsonl", jsonLines(slice)))).filter(
      ({ excluded }) => !excluded,
    );
    const played = await Promise.all(targets.map((target) => playBaselines(sandbox, target)));
    expect(targets.length).toBeGreaterThan(2);
    expect(played.filter(({ ceiling, memoriser }) => !ceiling.passed || memoriser.passed)).toEqual(
      [],
    );
  });
});
