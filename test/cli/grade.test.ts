import { expect, it } from "vitest";
import { faultline, faultlineJson } from "../support/faultline.js";
import { ADD, jsonLines, tempFile } from "../support/files.js";

const files = (bank: object[], solutions: string[]) => [
  ...["--bank", tempFile("bank", jsonLines(bank))],
  ...[
    "--samples",
    tempFile("samples", jsonLines(solutions.map((solution) => ({ task_id: "add", solution })))),
  ],
];

it("grades in the samples' order, with pass@k", async () => {
  const solutions = [
    "def add(a, b):\n  while a > 0: pass",
    "add = lambda a, b: a + b",
    "add = max",
    "def add(",
    "add = lambda a, b: 'x' * 2_000_000_000",
  ];
  const grades = await faultlineJson(["grade", ...files([ADD], solutions), "--timeout", "0.3"]);
  expect(grades.results.map(({ status }) => status)).toEqual([
    "timeout",
    "passed",
    "failed",
    "error",
    "memory",
  ]);
  expect(grades).toMatchObject({ samples: 5, passed: 1, passAtK: { 1: 0.2, 5: 1 } });
});

it("refuses a bank whose tests are broken, rather than fail the sample", async () => {
  const result = await faultline([
    "grade",
    ...files([{ ...ADD, tests: "assert add(" }], ["add = max"]),
  ]);
  expect(result).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/"add" cannot be graded[^]*SyntaxError/),
  });
});

it("shows a program's terminal escapes as text", async () => {
  const { stdout } = await faultline([
    "grade",
    ...files([ADD], ["def add(a, b):\n  raise ValueError('\\x1b[2J\\x9b\\u202e')"]),
  ]);
  expect(stdout).toContain(String.raw`ValueError: \u001b[2J\u009b\u202e`);
});
