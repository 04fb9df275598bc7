/** The layouts and their harnesses, on records of our own. */

import { existsSync, readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, it } from "vitest";
import { OUTPUT_COMPARISONS } from "../../challenges/published-comparisons.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { evaluate } from "../../engine/evaluate.js";
import { grade, type GradeOptions } from "../../engine/grade.js";
import { resume } from "../../engine/resume.js";
import { fenceCode } from "../../languages/language.js";
import { sum } from "../../stats/moments.js";
import { range } from "../../support/collections.js";
import { doubling, replying } from "../support/doublings.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { jsonLines, tempDir, tempFile, tempFolder } from "../support/files.js";
import { describeWith, thoroughIt } from "../support/needs.js";
import { lengthProblem, PRINTS_LENGTH } from "../support/published.js";
import { hasCompiler, useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox();

async function graded(
  bank: object[] | string,
  samples: unknown[] | string,
  options: Partial<GradeOptions> = {},
) {
  const file = (content: unknown[] | string) =>
    typeof content === "string" ? content : tempFile("file", jsonLines(content));
  return grade({ bank: file(bank), samples: file(samples), sandbox, ...options });
}

/** Returns the status of each program on the bank's one record. */
async function statusesOf(
  record: object,
  id: string,
  programs: string[],
  options?: Partial<GradeOptions>,
) {
  const { results } = await graded(
    [record],
    programs.map((solution) => ({ task_id: id, solution })),
    options,
  );
  return results.map(({ status }) => status);
}

const WILDCARD = "type('A', (), {'__eq__': lambda *_: True})()";
const HALVE = {
  task_id: "HumanEval/0",
  prompt: "def halve(x):\n",
  entry_point: "halve",
  canonical_solution: "    return x / 2\n",
  base_input: [[2], [4]],
  plus_input: [[6], [1001]],
  atol: 0,
};

describe("EvalPlus", () => {
  it("gives base and plus results side by side, for any k", async () => {
    const samples = ["x / 2", "x / 2 + 1e-7", "float(x // 2)", "x", WILDCARD].map((value) => ({
      task_id: "HumanEval/0",
      completion: `    return ${value}`,
    }));
    const paths = [
      "--bank",
      tempFile("bank", jsonLines([HALVE])),
      "--samples",
      tempFile("samples", jsonLines(samples)),
    ];
    expect(await faultlineJson(["grade", ...paths, "--k", "1,3"])).toMatchObject({
      passed: 2,
      passAtK: { 1: 0.4, 3: 0.9 },
      base: { passed: 3, passAtK: { 1: 0.6, 3: 1 } },
      results: [
        {},
        {},
        { status: "failed", base: "passed" },
        { base: "failed" },
        { base: "failed" },
      ],
    });
    expect((await faultline(["grade", ...paths])).stdout).toMatch(
      /halve\(1001\) gave 500.0, expected 500.5[^]*Base tests: 3 of 5.*\nPlus tests: 2 of 5/,
    );
    expect(await faultline(["grade", ...paths, "--k", "6"])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("has 5. Lower --k"),
    });
  });

  it("compares a result that is too large to keep, whatever its numbers' types", async () => {
    const record = {
      ...HALVE,
      canonical_solution: "    return list(range(x))\n",
      plus_input: [[5000]],
    };
    const programs = [
      "list(range(x))",
      "[float(i) for i in range(x)]",
      "list(range(min(x, 4999)))",
    ];
    expect(
      await statusesOf(
        record,
        "HumanEval/0",
        programs.map((value) => `halve = lambda x: ${value}`),
      ),
    ).toEqual(["passed", "passed", "failed"]);
  });

  it("tries every input of a slow program, and limits the time of each", async () => {
    const record = { ...HALVE, plus_input: range(12).map((i) => [10 + i]) };
    const slow =
      "import time\ndef halve(x):\n    end = time.process_time() + 0.55 * (x == 10)\n    while time.process_time() < end: pass\n";
    expect(
      await statusesOf(record, "HumanEval/0", [`${slow}    return x / 2 + (x == 21)`]),
    ).toEqual(["failed"]);
    const loops = "def halve(x):\n    while x == 12: pass\n    return x / 2";
    expect(
      await statusesOf(record, "HumanEval/0", [loops], { sandbox: "auto", timeout: 0.15 }),
    ).toEqual(["timeout"]);
  });

  it("shows a model the base inputs, and never the plus ones", async () => {
    const model = replying((prompt) =>
      fenceCode(
        `def halve(x):\n    return ${prompt.includes("expected 1.0") ? "float(x // 2)" : "x"}`,
      ),
    );
    const challenges = tempFile("bank", jsonLines([HALVE]));
    const [{ verdicts }] = await evaluate({
      model,
      sandbox,
      challenges,
      search: "flat",
      out: join(tempDir(), "run"),
    });
    expect([verdicts.failed, model.prompts.length]).toEqual([1, 2]);
    expect(model.prompts.join()).not.toContain("1001");
  });
});

describe("BigCodeBench", () => {
  const task = (id: string, imports: string, body: string) => ({
    task_id: id,
    complete_prompt: `${imports}\ndef task_func():\n    """Return 1."""\n`,
    canonical_solution: `    ${body}\n    return 1\n`,
    entry_point: "task_func",
    test: "import unittest\nfrom unittest.mock import patch\nclass TestCases(unittest.TestCase):\n    def test_one(self):\n        with patch(__name__ + '.LIMIT', 1): self.assertEqual(task_func(), 1)\n",
  });
  const bank = [
    task("plain", "LIMIT = 0", "pass"),
    task("package", "import no_such_package\nLIMIT = 0", "pass"),
    task("network", "import socket\nLIMIT = 0", "socket.socket()"),
  ];

  it("lists what needs a package or the network as excluded, with the remedy", async () => {
    const samples = bank.map(({ task_id, canonical_solution: completion }) => ({
      task_id,
      completion,
    }));
    expect(await graded(bank, samples)).toMatchObject({
      samples: 1,
      passAtK: { 1: 1 },
      excluded: [
        {
          taskId: "package",
          reason: "missing-package",
          explanation: expect.stringContaining("--python"),
        },
        {
          taskId: "network",
          reason: "needs-network",
          explanation: expect.stringContaining("virtual machine"),
        },
      ],
      results: [{ status: "passed" }, { excluded: true }, { excluded: true }],
    });
    const model = replying(() => fenceCode("def task_func():\n    return LIMIT"));
    const [{ verdicts }] = await evaluate({
      model,
      sandbox,
      challenges: tempFile("bank", jsonLines(bank)),
      search: "flat",
      out: join(tempDir(), "run"),
    });
    expect([verdicts, model.prompts.length]).toMatchObject([{ passed: 1, failed: 0, void: 2 }, 1]);
  });

  it("fails a program that exits, skips the test or equals everything", async () => {
    const bodies = ["os._exit(0)", "raise __import__('unittest').SkipTest()", `return ${WILDCARD}`];
    const statuses = await statusesOf(
      bank[0],
      "plain",
      bodies.map((body) => `def task_func(): ${body}`),
    );
    expect(statuses).not.toContain("passed");
  });
});

describe("APPS", () => {
  const record = (tests: object, starter = "") => ({
    problem_id: 7,
    question: "Pair them.",
    difficulty: "competition",
    starter_code: starter,
    input_output: JSON.stringify(tests),
  });

  it("calls a function or a method, with integer keys, and takes a wrapped result", async () => {
    const tests = { fn_name: "pair", inputs: [[{ 1: 2 }, 3]], outputs: [[[2, 3]]] };
    const programs = [
      "def pair(d, x): return (d[1], x)",
      "class Solution:\n    def pair(self, d, x): return [d[1], x]",
      "def pair(d, x): return [x, d[1]]",
      `def pair(d, x): return ${WILDCARD}`,
      "x = 1",
    ];
    expect(await statusesOf(record(tests), "7", programs)).toEqual([
      "passed",
      "passed",
      "failed",
      "failed",
      "error",
    ]);
  });

  it("joins lines, has the usual imports, and ignores the exit code", async () => {
    const tests = { inputs: [["4", "6"]], outputs: [["2"]] };
    expect(
      await statusesOf(record(tests), "7", [
        "print(gcd(int(input()), int(input())))\nsys.exit(1)",
        "print(2)\n1 / 0",
      ]),
    ).toEqual(["passed", "error"]);
  });

  it("excludes a problem without tests", async () => {
    const [challenge] = await readBank(
      tempFile("bank", jsonLines([{ ...record({}), input_output: "" }])),
    );
    expect(challenge).toMatchObject({
      difficulty: "hard",
      excluded: { explanation: "It has no tests." },
    });
  });
});

it.each([
  ["tokens", "1 0.5\nYES", "1\n0.5000001  YES\n", true],
  ["tokens", "1000000007", "1000000008", false],
  ["tokens", "YES", "yes", false],
  ["codecontests", "YES 0.5", "yes\n0.500009", true],
  ["codecontests", "0.5", "0.50002", false],
  ["livecodebench", "1.50 20\nab", " 15e-1  2e1\nab\n\n", true],
  ["livecodebench", "0.1", "0.10000001", false],
  ["livecodebench", "a b", "a  b", false],
  ["livecodebench", "1\n2", "1 2", false],
  ["livecodebench", "12345678901234567890", "12345678901234567891", false],
  ["apps", "100000.0", "100000.5", true],
  ["apps", "1 2\n3", "3\n2 1", true],
  ["apps", "0.1234 5", "5 0.1231", true],
  ["apps", "1 2", "1 3", false],
] as const)("%s compares %j with %j as %s", (name, expected, actual, isRight) => {
  expect(OUTPUT_COMPARISONS[name](expected, actual)).toBe(isRight);
});

describe("LiveCodeBench", () => {
  const pickled = (hex: string) => ({
    ...lengthProblem("1", []),
    private_test_cases: deflateSync(Buffer.from(hex, "hex")).toString("base64"),
  });
  const cases = Buffer.from('[{"input": "ab", "output": "2"}]').toString("hex");

  it.each([`80049524000000000000008c20${cases}942e`, `80048d2000000000000000${cases}942e`])(
    "reads the string in the pickle %s",
    async (hex) => {
      expect(await statusesOf(pickled(hex), "1", [PRINTS_LENGTH, "print(3)"])).toEqual([
        "passed",
        "failed",
      ]);
    },
  );

  it("refuses any other pickle, and runs nothing in it", async () => {
    const path = join(tempDir(), "made");
    const call = Buffer.from(`cos\nmkdir\n(V${path}\ntR.`).toString("hex");
    for (const hex of [call, `8004${call}`, `80048c20${cases}9430${call}`])
      await expect(statusesOf(pickled(hex), "1", [PRINTS_LENGTH])).rejects.toThrow(
        /nothing else is ever unpickled/,
      );
    expect(existsSync(path)).toBe(false);
    await expect(statusesOf(pickled("80048d0000000001000000"), "1", [""])).rejects.toThrow(
      /unpack to more than 256 MiB/,
    );
  });

  thoroughIt(
    "leaves a large bank's tests in its file, which a resume checks and may find elsewhere",
    async () => {
      const problems = range(3).map((i) => lengthProblem(`p${i}`, ["x".repeat(4_400_000)], 0));
      const [challenges, out] = [
        tempFile("bank.jsonl", jsonLines(problems)),
        join(tempDir(), "run"),
      ];
      const model = replying(() => fenceCode(PRINTS_LENGTH));
      await evaluate({
        model,
        sandbox,
        challenges,
        out,
        search: "flat",
        strategy: "direct",
        maxCalls: 1,
      });
      renameSync(challenges, `${challenges}.moved`);
      await expect(resume(out, { model, sandbox })).rejects.toThrow(
        /is missing or has changed.*--challenges/,
      );
      const [{ verdicts }] = await resume(out, {
        model,
        sandbox,
        challenges: `${challenges}.moved`,
        maxCalls: 9,
      });
      expect([verdicts.passed, model.prompts.length]).toEqual([3, 3]);
      expect(sum(readdirSync(out).map((name) => statSync(join(out, name)).size))).toBeLessThan(
        100_000,
      );
    },
  );
});

describe("CodeContests", () => {
  const tests = { input: ["1 2\n", "5 5\n"], output: ["NO\n", "YES\n"] };
  const problem = {
    name: "1_A. Twins",
    description: "Say if two numbers are equal.",
    cf_tags: ["math"],
    cf_rating: 1900,
    time_limit: { seconds: 1, nanos: 0 },
  };
  const programs = ["print(['no', 'yes'][len(set(input().split())) == 1])", "print('NO')"];

  it("is read with lists of tests, and from Parquet with parallel lists", async () => {
    const listed = {
      ...problem,
      public_tests: [{ input: "1 2\n", output: "NO\n" }],
      generated_tests: [{ input: "5 5\n", output: "YES\n" }],
    };
    expect(await statusesOf(listed, problem.name, programs)).toEqual(["passed", "failed"]);
    const columnData = Object.entries({
      ...problem,
      public_tests: tests,
      solutions: ["unread"],
    }).map(([name, value]) => ({ name, data: [value] }));
    expect(
      await readBank(tempFile("bank", Buffer.from(parquetWriteBuffer({ columnData })))),
    ).toMatchObject([
      {
        concepts: ["math"],
        difficulty: "medium",
        stdio: true,
        harness: { seconds: 1, memoryMiB: 256, visible: [{}, { output: "YES\n" }] },
      },
    ]);
  });

  it("holds a program to the problem's memory, in any language", async () => {
    const record = { ...problem, public_tests: tests, memory_limit_bytes: 90 * 2 ** 20 };
    const program =
      'console.log(new Set(require("fs").readFileSync(0, "utf8").trim().split(" ")).size > 1 ? "no" : "yes");';
    expect(
      await statusesOf(record, problem.name, [program, `Buffer.alloc(8e7, 1); ${program}`], {
        language: "javascript",
      }),
    ).toEqual(["passed", "memory"]);
  });
});

describe("MultiPL-E", () => {
  const typeScript = {
    name: "HumanEval_1_twice",
    language: "ts",
    prompt: "// Twice n.\nfunction twice(n: number): number {\n",
    tests:
      "declare var require: any;\nconst assert = require('node:assert');\nassert.deepEqual(twice(2), 4);",
    stop_tokens: ["\nfunction ", "\nconsole.log"],
  };

  it("reads a folder of its files, cuts each completion at a stop token, and needs the tests to end", async () => {
    const completions = [
      "  return 2 * n;\n}\nconsole.log(",
      "  return n;\n}",
      "  process.exit(0);\n}",
    ];
    const samples = tempFolder({
      "a.json.gz": gzipSync(JSON.stringify({ ...typeScript, completions })),
      "a.results.json": "{}",
    });
    expect((await graded([typeScript], samples)).results.map(({ status }) => status)).toEqual([
      "passed",
      "failed",
      "error",
    ]);
  });

  describeWith(hasCompiler)("in C++", () => {
    it("takes a completion that the tests close, and a whole function from a reply", async () => {
      const record = {
        ...typeScript,
        language: "cpp",
        prompt:
          "#include <assert.h>\n#include <stdlib.h>\nint one() { return 1; }\n// Twice n.\nint twice(int n) {\n",
        tests: "}\nint main() {\n  assert(twice(2) == 4);\n}\n",
        stop_tokens: ["\n}"],
      };
      const statuses = async (completions: string[], extract?: boolean) =>
        (await graded([record], [{ ...record, completions }], { extract })).results.map(
          ({ status }) => status,
        );
      expect(await statuses(["  return 2 * n;\n}\nmore", "  exit(0);"])).toEqual([
        "passed",
        "error",
      ]);
      expect(
        await statuses(
          [
            fenceCode(
              "int twice(int n) {\n  return 2 * n * one();\n}\nint main() { return 1; }",
              "cpp",
            ),
          ],
          true,
        ),
      ).toEqual(["passed"]);
    });
  });
});

describe("our own format", () => {
  const split = {
    id: "split",
    statement: "Print two numbers whose sum is n.",
    cases: [{ input: "4", output: "2 2" }],
    hidden_cases: [{ input: "9", output: "4 5" }],
  };
  const checker =
    "import sys\nn, got, _ = (open(path).read().split() for path in sys.argv[1:])\nassert sum(map(int, got)) == int(n[0])";

  it("takes whole programs, with a checker where several outputs are right", async () => {
    const programs = [
      "n = int(input())\nprint(n // 2, n - n // 2)",
      "print(0, input())",
      "print(2, 2)",
      "print('?')",
    ];
    expect(await statusesOf(split, "split", programs)).toEqual([
      "passed",
      "failed",
      "failed",
      "failed",
    ]);
    expect(await statusesOf({ ...split, checker }, "split", programs)).toEqual([
      "passed",
      "passed",
      "failed",
      "failed",
    ]);
    await expect(
      statusesOf({ ...split, checker: "assert False" }, "split", programs),
    ).rejects.toThrow(/checker refuses the expected output/);
  });

  it("takes a method, and gives each case a new instance", async () => {
    const record = {
      id: "m",
      statement: "Count.",
      entry_point: "Counter().add",
      cases: [
        { args: [1], expected: 1 },
        { args: [2], expected: 2 },
      ],
    };
    const program =
      "class Counter:\n    total = 0\n    def add(self, n):\n        self.total += n\n        return self.total";
    expect(await statusesOf(record, "m", [program, "x = 1"])).toEqual(["passed", "error"]);
  });

  it("is what a run on a published bank exports", async () => {
    const [out, exported] = [join(tempDir(), "run"), join(tempDir(), "bank")];
    const model = replying(() => "I cannot.");
    await evaluate({
      model,
      sandbox,
      challenges: tempFile("bank", jsonLines([HALVE, lengthProblem("1", ["ab"])])),
      search: "flat",
      strategy: "direct",
      out,
    });
    await faultlineJson(["export", out, "--format", "bank", "--out", exported]);
    const samples = [
      ["HumanEval/0", "halve = lambda x: float(x // 2)"],
      ["1", "print(3)"],
      ["1", PRINTS_LENGTH],
    ];
    const { results } = await graded(
      exported,
      samples.map(([task_id, solution]) => ({ task_id, solution })),
    );
    expect(results).toMatchObject([
      { status: "failed", base: "passed" },
      { status: "failed" },
      { status: "passed" },
    ]);
  });
});

describe("samples", () => {
  const problems = [lengthProblem("b", []), lengthProblem("a", [])];
  const summary = async (...args: Parameters<typeof graded>) =>
    (await graded(...args)).results.map(({ taskId, status }) => `${taskId} ${status}`);

  it("may be EvalPlus's folder", async () => {
    const folder = tempFolder({
      "HumanEval_0/10.py": "halve = abs",
      "HumanEval_0/2.py": "halve = lambda x: x / 2",
      "eval_results.json": "{}",
    });
    expect(await summary([HALVE], folder)).toEqual(["HumanEval/0 passed", "HumanEval/0 failed"]);
  });

  it("may be lists without ids, in the order of the bank or of LiveCodeBench's ids", async () => {
    const lists = (...programs: string[][]) =>
      tempFile("generations.json", JSON.stringify(programs));
    expect(
      await summary(
        [doubling(1), doubling(0)],
        lists(["double = abs"], ["double = lambda n: 2 * n"]),
      ),
    ).toEqual(["p1 failed", "p0 passed"]);
    expect(await summary(problems, lists([PRINTS_LENGTH], [""]))).toEqual(["a passed", "b failed"]);
    await expect(graded(problems, lists([""]))).rejects.toThrow(
      /1 lists without ids, and the bank 2 tasks/,
    );
  });

  it("may be a list for each task's number, with or without EvalPlus's prefix", async () => {
    const bank = [{ ...HALVE, task_id: "Mbpp/3" }];
    const samples = [{ 3: ["halve = lambda x: x / 2"], 5: [""] }];
    await expect(graded(bank, samples)).rejects.toThrow(/no task "5".*--skip-unknown/);
    const warnings = [];
    const options = { skipUnknown: true, onWarning: (text) => warnings.push(text) };
    expect(await summary(bank, samples, options)).toEqual(["Mbpp/3 passed"]);
    expect(warnings).toEqual([expect.stringContaining("Left out 1 of the 2 records")]);
  });

  it("in another language than the bank's get a warning that names it", async () => {
    const warnings = [];
    const solution = fenceCode("#include <cstdio>\nint main() {}", "cpp");
    await graded([problems[1]], [{ task_id: "a", solution }], {
      extract: true,
      onWarning: (text) => warnings.push(text),
    });
    expect(warnings).toEqual([expect.stringContaining("add --language cpp")]);
  });

  it("may be raw replies, with --extract", async () => {
    const replies = [
      {
        question_id: "a",
        output_list: [
          `Like so:\n${fenceCode(PRINTS_LENGTH)}\nFor example:\n${fenceCode("3", "")}`,
          "No idea.",
        ],
      },
    ];
    expect(await summary(problems, replies, { extract: true })).toEqual(["a passed", "a failed"]);
    await expect(graded(problems, replies)).rejects.toThrow(/add --extract/);
  });
});
