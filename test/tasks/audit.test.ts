import { expect, it } from "vitest";
import { allTestsPassed } from "../../agents/strategies/attempt.js";
import type { Challenge } from "../../challenges/challenge.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { casesToAssertions } from "../../languages/python/tests.js";
import { auditSuite, confirmPass, trustedSuite } from "../../tasks/coding/audit.js";
import { createGrader } from "../../tasks/coding/grader.js";
import { InvalidChallengeError } from "../../tasks/result.js";
import { dataFile, dataLines } from "../support/data.js";
import { describeWithData, thoroughIt } from "../support/needs.js";
import { statuses, suite, useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox();
const CHALLENGE = { entryPoint: "f", examples: [] } as unknown as Challenge;
const REFERENCE = "def f(x, times=2):\n    return x * times";

it.each([
  [
    "a method",
    "import unittest\nclass T(unittest.TestCase):\n    def test_a(self):\n        self.assertEqual(f(1), 2)\n    @staticmethod\n    def test_b():\n        assert f(2) == (\n            555)",
    "f(2)",
    "4",
  ],
  [
    "an inherited method",
    "class Base:\n    def test_b(self):\n        assert f('a') == 555\nclass T(Base, unittest.TestCase):\n    def test_a(self):\n        assert f(1) == 2",
    "f('a')",
    "'aa'",
  ],
  [
    "a function that the suite calls",
    "def test_a():\n    assert f(1) == 2\ndef test_b():\n    assert f((1,), times=1) == 555\ntest_a()\ntest_b()",
    "f((1,), times=1)",
    "(1,)",
  ],
  [
    "an assertion under a main guard",
    "if __name__ == '__main__':\n    assert f(1) == 2\n    assert f([{1}]) == 555",
    "f([set([1])])",
    "[set([1]), set([1])]",
  ],
])(
  "a disputed test that is %s leaves the suite, and its call is kept",
  async (_name, tests, call, expected) => {
    const audit = await auditSuite(CHALLENGE, REFERENCE, tests, sandbox);
    expect(audit).toMatchObject({
      written: 2,
      disputed: [{ status: "disputed" }],
      contested: [{ call, expected }],
    });
    expect(audit.undisputed).not.toContain("555");
    const trusted = await trustedSuite(
      audit,
      { ...CHALLENGE, reference: REFERENCE, examples: [{ call: "f(3) == 6", expected: "True" }] },
      sandbox,
    );
    expect(await statuses(sandbox, suite(REFERENCE, trusted))).toEqual(["passed", "passed"]);
  },
);

it.each([0, 1, 2])(
  "a set-up line that the reference fails goes with its own test, at place %d",
  async (place) => {
    const tests = ["assert f(1) == 2", "assert f(2) == 4"]
      .toSpliced(place, 0, "r = f(None)\nassert r == 0")
      .join("\n");
    const audit = await auditSuite(CHALLENGE, REFERENCE, tests, sandbox);
    expect([audit.written, audit.disputed.length]).toEqual([3, 1]);
    expect(await statuses(sandbox, suite(REFERENCE, `${audit.undisputed}\nassert f(3)`))).toEqual(
      Array(3).fill("passed"),
    );
  },
);

it("a test that ends the reference's interpreter still contests a program that fails it", async () => {
  const reference = "import os\ndef f(x):\n    return os._exit(1) if x > 9 else 2 * x";
  const tests = "assert f(0) == 0\ndef test_b():\n    assert f(3) == 6\n    assert f(10) == 20";
  const audit = await auditSuite(CHALLENGE, reference, tests, sandbox);
  const confirm = (value: string) =>
    confirmPass(audit, CHALLENGE, `def f(x): return ${value}`, sandbox);
  await expect(confirm("2 * x")).resolves.toBeUndefined();
  await expect(confirm("x")).rejects.toThrow(/could not finish/);
});

it("examples allow for rounding, and for nothing more", async () => {
  const tests = casesToAssertions([
    { call: "f(0)", expected: "[0.3, {'a': 1}]" },
    { call: "f(1)", expected: "1, 2" },
  ]);
  expect(
    await statuses(sandbox, suite("f = lambda x: (1, 2) if x else [0.1 + 0.2, {'a': 1}]", tests)),
  ).toEqual(["passed", "passed"]);
  expect(
    await statuses(sandbox, suite("f = lambda x: 1 if x else [0.31, {'a': 1}]", tests)),
  ).toEqual(["failed", "failed"]);
});

describeWithData("on GPT-4's programs and its own assertions", () => {
  thoroughIt(
    "fails no right program, passes at most 5 wrong ones, and voids at most 8",
    async () => {
      const bank = await readBank(dataFile("humaneval/HumanEval.jsonl.gz"));
      const [samples, assertions, expected] = ["gpt-4-samples", "gpt-4-assertions", "expected"].map(
        (name) => dataLines(`humaneval/${name}.jsonl`),
      );
      let disputed = 0;
      const verdictOn = async (challenge: Challenge, i: number) => {
        const audit = await auditSuite(
          challenge,
          challenge.reference!,
          assertions[i].assertions.join("\n"),
          sandbox,
        );
        disputed += audit.disputed.length;
        const result = await createGrader(
          challenge,
          { suite: await trustedSuite(audit, challenge, sandbox) },
          { sandbox },
        ).run(samples[i].solution);
        if (allTestsPassed(result))
          await confirmPass(audit, challenge, samples[i].solution, sandbox);
        return `${allTestsPassed(result) === expected[i].sample_passes ? "right" : "wrong"} ${allTestsPassed(result) ? "pass" : "failure"}`;
      };
      const verdicts = await Promise.all(
        bank.map((challenge, i) =>
          verdictOn(challenge, i).catch((error) =>
            error instanceof InvalidChallengeError ? "void" : Promise.reject(error),
          ),
        ),
      );
      const count = (verdict: string) => verdicts.filter((each) => each === verdict).length;
      expect(
        ["right pass", "right failure", "wrong pass", "wrong failure", "void"].map(count),
      ).toEqual([138, 15, 5, 0, 6]);
      expect(disputed).toBe(125);
    },
  );
});

it("a test is disputed only if the reference ran it, however many time-outs come first", async () => {
  const reference = "def f(n):\n    return n if n < 2 else f(n - 1) + f(n - 2)";
  const tests = "assert f(2) == 1\nassert f(80) == 0\nassert f(90) == 0\nassert f(0) == 0";
  const hurried = { ...sandbox, run: (job) => sandbox.run({ ...job, timeoutSeconds: 0.1 }) };
  expect(await auditSuite(CHALLENGE, reference, tests, hurried)).toMatchObject({
    written: 4,
    disputed: [{ name: "line 2" }, { name: "line 3" }],
    undisputed: "assert f(2) == 1\npass\npass\nassert f(0) == 0",
  });
});
