/** A bank is graded as its author meant it, or the cause is named before any call. */

import { expect, it } from "vitest";
import { readBank } from "../../datasets/banks/read-bank.js";
import { grade } from "../../index.js";
import { bankOf, doubling, flatRun, numberOf, RIGHT, serve } from "../support/doublings.js";
import { faultline } from "../support/faultline.js";
import { jsonLines, tempFile } from "../support/files.js";
import { thoroughIt } from "../support/needs.js";

const SOLUTION = "def double(n):\n    return 2 * n\n";

async function graded(challenge: object, ...samples: object[]) {
  const warnings: string[] = [];
  const { passed } = await grade({
    bank: bankOf([challenge]),
    samples: tempFile("s.jsonl", jsonLines(samples.map((each) => ({ task_id: "p0", ...each })))),
    onWarning: (message) => warnings.push(message),
  });
  return { passed, warnings };
}

async function ran(records: object[], reply = RIGHT, ...flags: string[]) {
  const server = await serve(() => reply);
  const { args } = flatRun(bankOf(records), "--model", "openai:m", "--base-url", server.url);
  const { code, stdout, stderr } = await faultline([...args, ...flags, "--json"]);
  return { code, stderr, posed: server.requests.map(numberOf), run: JSON.parse(stdout).runs?.[0] };
}

it.each([
  [doubling(0, { prelude: "import math" }), "def double(n):\n    return math.prod([2, n])\n"],
  [doubling(0, { prelude: "K = 2" }), `from __future__ import annotations\n${SOLUTION}`],
  [doubling(0, { prelude: 'def double(n):\n    "Twice."' }), "    return 2 * n\n"],
  [
    {
      task_id: "p0",
      text: "Unbox.",
      code: "class Box:\n    n = 2\ndef double(box):\n    return 2 * box.n",
      test_list: ["assert double(Box()) == 4"],
    },
    "def double(box):\n    return 2 * box.n\n",
  ],
  [
    {
      task_id: "p0",
      prompt: "def double(n):\n",
      entry_point: "double",
      test: "def check(candidate):\n    assert candidate(2) == 4\n",
    },
    "    return 2 * n\n",
  ],
])("a completion passes after the prelude of %j", async (challenge, completion) => {
  expect(await graded(challenge, { completion })).toEqual({ passed: 1, warnings: [] });
});

thoroughIt("a function named check is graded like any other", async () => {
  const challenge = {
    task_id: "p0",
    prompt: 'def check(n):\n    """Is n even?"""\n',
    entry_point: "check",
    test: "def check(candidate):\n    assert candidate(2) is True\n    assert not candidate(3)\n",
  };
  const samples = ["    return n % 2 == 0", "    return True"].map((completion) => ({
    completion,
  }));
  expect((await graded(challenge, ...samples)).passed).toBe(1);
  const { run } = await ran([challenge], "return n % 2 == 0", "--strategy", "codeprm");
  expect(run.verdicts.passed).toBe(1);
});

it("tests in HumanEval's layout that define no check are run as they are", async () => {
  const test =
    "import unittest\nclass T(unittest.TestCase):\n    def test_a(self): self.assertEqual(f(2), 4)";
  const challenge = { task_id: "p0", prompt: "def f(n):\n", entry_point: "f", test };
  const samples = ["\treturn 2 * n", "    return n"].map((completion) => ({ completion }));
  expect((await graded(challenge, ...samples)).passed).toBe(1);
});

thoroughIt(
  "grade says when samples are fenced, lack a package, or meet a failing reference",
  async () => {
    expect((await graded(doubling(0), { solution: RIGHT })).warnings).toEqual([
      expect.stringMatching(/1 of the 1 samples still have Markdown fences.*add --extract/),
    ]);
    expect((await graded(doubling(0), { solution: `import numpy\n${SOLUTION}` })).warnings).toEqual(
      [expect.stringContaining("It imports numpy")],
    );
    const wrongTest = doubling(0, { tests: "assert double(2) == 5", reference: SOLUTION });
    expect((await graded(wrongTest, { solution: SOLUTION })).warnings).toEqual([
      expect.stringMatching(/"p0".*reference fails its own tests/),
    ]);
    await expect(
      graded(doubling(0, { prelude: "import numpy" }), { solution: SOLUTION }),
    ).rejects.toThrow(/"p0" cannot be graded. It imports numpy/);
  },
);

it("numbers keep the value and the type that the file gives them", async () => {
  const examples = '[{"args": [2.0, 2880067194370816121, NaN, "NaN 1.0"], "expected": -Infinity}]';
  const json = JSON.stringify(doubling(0)).replace(
    /}$/,
    `, "title": NaN, "examples": ${examples}}`,
  );
  const yaml = `- ${json.replaceAll(": NaN", ": ~").replace(" NaN,", " .nan,").replace("-Infinity", "-.inf")}`;
  const csv = `id,statement,entry_point,tests,examples\np0,s,double,t,"${examples.replaceAll('"', '""')}"`;
  for (const text of [json, yaml, csv]) {
    expect((await readBank(tempFile("bank", text)))[0].examples).toEqual([
      {
        call: 'double(2.0, 2880067194370816121, float("nan"), "NaN 1.0")',
        expected: 'float("-inf")',
      },
    ]);
  }
  const sample = `{"task_id": "p0", "logprob": -Infinity, "solution": ${JSON.stringify(SOLUTION)}}`;
  const files = { bank: tempFile("bank", json), samples: tempFile("samples", sample) };
  expect((await grade(files)).passed).toBe(1);
});

const JAVASCRIPT = {
  task_id: "JavaScript/0",
  prompt: "/* Twice n. */\nconst double = (n) => {\n",
  entry_point: "double",
  test: "console.assert(double(2) === 4)\n",
};
it.each([
  [
    { problem: "Add two numbers.", answers: ["print(3)"] },
    /no known layout.*problem, answers.*HumanEval \(task_id.*MBPP/,
  ],
  [{ ...JAVASCRIPT, task_id: "Go/0", declaration: "x" }, /in Go, which cannot be run/],
  [
    { ...JAVASCRIPT, task_id: "a", language: "js" },
    /in JavaScript, and HumanEval's layout holds Python/,
  ],
  [{ ...JAVASCRIPT, task_id: "a" }, /prelude cannot be compiled/],
  [doubling(0, { language: "cpp" }), /in C\+\+ needs a "signature"/],
  [{ ...JAVASCRIPT, task_id: "a", plus_input: [[1]] }, /no known layout.*EvalPlus \(task_id/],
])("a run on %j is refused with the cause", async (record, message) => {
  expect(await ran([record])).toMatchObject({
    code: 2,
    posed: [],
    stderr: expect.stringMatching(message),
  });
});

it("no call is spent on a challenge that cannot judge, and each is named with its cause", async () => {
  const test = "assert double(2) == 4";
  const faulty = [
    { tests: `import numpy as np\n${test}` },
    { tests: `def test_a():\n    from scipy.stats import norm\n    ${test}` },
    { tests: `__import__("sympy")\n${test}` },
    { prelude: "import pandas" },
    { prelude: "def helper():\n    import torch" },
    { hidden_tests: `import networkx\n${test}` },
    { reference: `import jax\n${SOLUTION}` },
    { tests: "def test_a(fixture):\n    assert double(2) == 4" },
    { tests: "assert 1 + 1 == 2" },
    { prelude: "1 / 0" },
  ];
  const sound = [
    { tests: `from my_module import double\n${test}`, reference: SOLUTION },
    { tests: `try:\n    import numpy\nexcept ImportError:\n    pass\n${test}` },
  ];
  const records = [...faulty, ...sound].map((changes, i) => doubling(i, changes));
  const { code, stderr, posed, run } = await ran(records, RIGHT, "--fail-under", "1");
  expect([code, posed.sort()]).toEqual([0, [10, 11]]);
  expect(run).toMatchObject({ score: 1, verdicts: { passed: 2, failed: 0, void: 10 } });
  for (const [i, name] of "numpy scipy sympy pandas torch networkx jax".split(" ").entries())
    expect(stderr).toMatch(new RegExp(`It imports ${name},.*\\(p${i}\\)`));
});

it("a reference that fails its own tests is named before the run, and beside the score", async () => {
  const { stderr, run } = await ran([
    doubling(0, { reference: SOLUTION }),
    doubling(1, { tests: "assert double(2) == 5", reference: SOLUTION }),
  ]);
  expect(stderr).toMatch(/reference fails its own tests \(AssertionError: 4 != 5\).*\(p1\)/);
  expect(run.warnings).toEqual([expect.stringMatching(/failing-reference.* 1 failure: p1/)]);
});
