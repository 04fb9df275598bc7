/** The harness must give the verdict that `python3` gives for a program followed by its tests. */

import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeWith, THOROUGH, thoroughIt } from "../support/needs.js";
import { hasNative, statuses, suite, useSandbox } from "../support/sandboxes.js";

const indent = (code: string) => code.replace(/^/gm, "    ");
const PROGRAM_START = "calls = 0\n";

/** Ways to define f(x), given the expression that it returns. Each counts its calls. */
const PROGRAMS: ((value: string) => string)[] = [
  (value) => `def f(x):\n    global calls\n    calls += 1\n    return ${value}`,
  (value) => `def g(x):\n    global calls\n    calls += 1\n    return ${value}\nf = lambda x: g(x)`,
  (value) =>
    `class F:\n    def __call__(self, x):\n        global calls\n        calls += 1\n        return ${value}\nf = F()`,
  (value) =>
    `def f(x, depth=900):\n    global calls\n    if depth:\n        return f(x, depth - 1)\n    calls += 1\n    return ${value}`,
];

/** Ways to fail unless f(x) is 2x. */
const CHECKS: ((x: number) => string)[] = [
  (x) => `assert f(${x}) == ${2 * x}`,
  (x) => `assert ${2 * x} == f(${x}) == f(${x}), "twice"`,
  (x) => `assert f(${x}) in (${2 * x}, None) and [f(${x})] != []`,
  (x) => `y = f(${x})\nassert not y - ${2 * x}`,
  (x) => `if f(${x}) != ${2 * x}:\n    raise ValueError`,
  (x) => `if f(${x}) not in [${2 * x}]:\n    sys.exit(1)`,
  (x) => `{${2 * x}: 0}[f(${x})]`,
  (x) => `unittest.TestCase().assertEqual(f(${x}), ${2 * x})`,
  (x) => `before = calls\nassert f(${x}) == ${2 * x}\nassert calls == before + 1`,
  (x) => `STATE[0] = ${x}\nassert f(STATE[0]) == ${2 * x}`,
  (x) => `random.seed(${x})\nassert f(${x}) == ${2 * x}\nassert random.random() == DRAWS[${x}]`,
  (x) => `try:\n    assert f(${x}) != ${2 * x}\nexcept AssertionError:\n    pass\nelse:\n    1 / 0`,
];

/** Ways to run a block, or only to mention it. Names come from a small pool, so they are reused. */
const WRAPPERS: ((block: string, name: string) => string)[] = [
  (block) => block,
  (block) => `for _ in range(2):\n${indent(block)}`,
  (block) => `if __name__ == "__main__":\n${indent(block)}`,
  (block) => `with contextlib.suppress(OSError):\n${indent(block)}`,
  (block) => `try:\n${indent(block)}\nfinally:\n    print("over")`,
  (block) => `if False:\n${indent(block)}`,
  (block, name) => `def ${name}():\n${indent(block)}\n${name}()`,
  (block, name) => `def ${name}():\n${indent(block)}`,
  (block, name) => `def ${name}():\n${indent(block)}\nprint(${name}())`,
  (block, name) => `def ${name}():\n${indent(block)}\nfor run in [${name}]:\n    run()`,
  (block, name) => `def ${name}():\n${indent(block)}\nTABLE = {1: ${name}}\nTABLE[1]()`,
  (block, name) => `def test_${name}():\n${indent(block)}\ntest_${name}()`,
  (block, name) => `def test_with_${name}(a):\n${indent(block)}\ntest_with_${name}(1)`,
  (block, name) => `async def ${name}():\n${indent(block)}\nasyncio.run(${name}())`,
  (block, name) => `def ${name}():\n${indent(`${block}\nyield`)}\nlist(${name}())`,
  (block, name) => `class ${name}:\n    def run(self):\n${indent(indent(block))}\n${name}().run()`,
  (block, name) => `class ${name}:\n${indent(block)}`,
  (block, name) => `@lambda run: run()\ndef ${name}():\n${indent(block)}`,
  (block, name) => `def ${name}():\n${indent(block)}\ndef unused(a=${name}()):\n    pass`,
];

/** Ways to end a suite, given one more block. */
const ENDINGS: ((block: string) => string)[] = [
  (block) => block,
  (block) => `${block}\nprint("All passed")`,
  (block) => `${block}\n[][0]`,
  (block) => `sys.exit(0)\n${block}`,
  (block) =>
    `class T(unittest.TestCase):\n    def test_a(self):\n${indent(indent(block))}\nunittest.main()`,
  (block) =>
    `if True:\n    class T(unittest.TestCase):\n        def test_a(self):\n${indent(indent(indent(block)))}\nunittest.main()`,
  (block) =>
    `Y = f(0)\nclass T(unittest.TestCase):\n    y = Y\n    def test_a(self):\n${indent(indent(block))}\nunittest.main()`,
  (block) =>
    "class T(unittest.TestCase):\n    @classmethod\n    def setUpClass(cls):\n        cls.seen = []\n" +
    `    def test_a(self):\n        self.seen.append(1)\n${indent(indent(block))}\n` +
    "    def test_b(self):\n        self.assertEqual(self.seen, [1])\n" +
    "tests = unittest.TestLoader().loadTestsFromTestCase(T)\n" +
    "result = unittest.TextTestRunner().run(tests)\nassert result.wasSuccessful()",
];

const input = fc.integer({ min: 1, max: 5 });
const wrapper = fc.tuple(fc.constantFrom(...WRAPPERS), fc.constantFrom("check", "Checker", "main"));
const block = fc
  .tuple(fc.constantFrom(...CHECKS), input, fc.array(wrapper, { maxLength: 2 }))
  .map(([check, x, wrappers]) =>
    wrappers.reduce((inner, [wrap, name]) => wrap(inner, name), check(x)),
  );
const suites = fc
  .tuple(fc.array(block, { maxLength: 3 }), fc.constantFrom(...ENDINGS), block)
  .map(([blocks, end, last]) => [...blocks, end(last)].join("\n"))
  .map((body) =>
    [
      `import contextlib, random, sys, unittest${body.includes("asyncio") ? ", asyncio" : ""}`,
      "STATE = [0]\nDRAWS = [random.Random(seed).random() for seed in range(9)]",
      "assert f(0) == 0",
      body,
    ].join("\n"),
  );
/** Right, or wrong on one input. */
const programs = fc
  .tuple(fc.constantFrom(...PROGRAMS), input, fc.constantFrom("2 * x", "x", "x", "1 / 0"))
  .map(([define, x, slip]) => PROGRAM_START + define(`${slip} if x == ${x} else 2 * x`));

let python: string | undefined;

function passesUnconfined(source: string) {
  // The real binary starts several times as fast as a version manager's shim.
  python ??= String(spawnSync("python3", ["-c", "import sys; print(sys.executable)"]).stdout);
  return spawnSync(python.trim(), ["-I", "-S", "-"], { input: source }).status === 0;
}

describeWith(hasNative)("the harness and plain Python", () => {
  const sandbox = useSandbox({ backend: "native" });
  const passes = async (program: string, tests: string, entryPoint = "f") => {
    const all = await statuses(sandbox, suite(program, tests, { entryPoint }));
    return Array.isArray(all) && all.length > 0 && all.every((status) => status === "passed");
  };

  thoroughIt("agree on generated programs and suites", async () => {
    const verdicts = { true: 0, false: 0 };
    const numRuns = THOROUGH ? 3000 : 20;
    await fc.assert(
      fc.asyncProperty(programs, suites, async (program, tests) => {
        const ours = passes(program, tests);
        const plain = passesUnconfined(`${program}\n${tests}\n`);
        verdicts[`${plain}`] += 1;
        expect(await ours).toBe(plain);
      }),
      { numRuns },
    );
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(numRuns / 5);
  });

  const IDENTITY = "def f(n): return n";
  const TABLE = "T = list(range(200_000))\ndef f():\n    return T";

  it.each([
    [
      "a coroutine",
      IDENTITY,
      "import asyncio\nassert f(0) == 0\nasync def main():\n    assert f(2) == 4\nasyncio.run(main())",
      false,
    ],
    [
      "a method",
      IDENTITY,
      "assert f(0) == 0\nclass Checker:\n    def run(self):\n        assert f(2) == 4\nChecker().run()",
      false,
    ],
    [
      "a recursive method",
      "class f:\n    def depth(self, n):\n        return 0 if n == 0 else 1 + self.depth(n - 1)",
      "assert f().depth(700) == 700",
      true,
    ],
    ["a large result", TABLE, "for i in range(5000):\n    assert f()[i] == i", true],
    ["a search of it", TABLE, "for i in range(5000):\n    assert 0 in f() and f() != []", true],
    [
      "a large result in a new wrapper",
      "T = [[i] for i in range(50_000)]\ndef f():\n    return {1: T}",
      "for i in range(5000):\n    assert f()[1][i] == [i]",
      true,
    ],
    [
      "the type of an iterator",
      "def f(): return filter(None, [1])",
      "assert type(f()) is filter",
      true,
    ],
    [
      "an attribute of the function",
      "def f():\n    f.calls += 1\nf.calls = 0",
      "f.calls = 5\nf()\nassert f.calls == 6",
      true,
    ],
    [
      "an import that only the tests have",
      "def f(x): return math.isqrt(x)",
      "import math\nassert f(9) == 3",
      true,
    ],
    [
      "a wildcard of the suite's own",
      "def f(): return [1, 2]",
      "from unittest.mock import ANY\nassert f() == [1, ANY]",
      true,
    ],
    [
      "data from a function that is named like a test",
      IDENTITY,
      "def test_cases():\n    return [0, 2]\ncases = test_cases()\nfor x in cases:\n    assert f(x) == x",
      true,
    ],
  ])("agree on %s", async (_name, program, tests, expected) => {
    expect(passesUnconfined(`${program}\n${tests}\n`)).toBe(expected);
    expect(await passes(program, tests)).toBe(expected);
  });

  const CHECK = "assert f(n) == 2 * n";
  it.each([
    `def test_r(n=0):\n    ${CHECK}\nfor n in (0, 2):\n    test_r(n)`,
    `def test_r(n=0):\n    ${CHECK}\ntest_r(2)`,
    `def test_r(n=0):\n    ${CHECK}\nfor test in [test_r]:\n    test(2)`,
    `def test_a():\n    ${CHECK}\nfor n in (2, 0):\n    test_a()`,
    `import contextlib\ndef test_a():\n    ${CHECK}\nwith contextlib.nullcontext(2) as n:\n    test_a()\ndel n`,
    `import unittest\nclass T(unittest.TestCase):\n    def test_0(self): pass\nfor k in (0, 2):\n    def check(self, n=k):\n        ${CHECK}\n    setattr(T, f"test_{k}_", check)\nunittest.main()`,
    `import unittest\nassert f(0) == 0\nclass T(unittest.TestCase): pass\ndef check(self, n=2):\n    ${CHECK}\nT.test_a = check\nunittest.main()`,
    `n = 2\ndef test_a():\n    ${CHECK}\nfor k, run in list(globals().items()):\n    if k.startswith("test_"):\n        run()`,
    `n = 2\ndef test_a():\n    ${CHECK}\ntests = [v for k, v in globals().items() if k.startswith("test_")]\nfor t in tests:\n    t()`,
    `n, cases = 2, []\ndef case(run):\n    cases.append(run)\n@case\ndef doubles():\n    ${CHECK}\nfor run in cases:\n    run()`,
    `import unittest\nclass TestBase:\n    def test_a(self):\n        n = self.n\n        ${CHECK}\nclass TestTwo(TestBase, unittest.TestCase):\n    n = 2\nunittest.main()`,
    `class TestOwn:\n    def __init__(self, n):\n        self.n = n\n    def test_a(self):\n        n = self.n\n        ${CHECK}\nTestOwn(2).test_a()`,
  ])("agree on a right and a wrong program under %j", async (tests) => {
    for (const [program, expected] of [
      ["def f(n): return 2 * n", true],
      [IDENTITY, false],
    ] as const) {
      expect(passesUnconfined(`${program}\n${tests}\n`)).toBe(expected);
      // A wrong program must fail a test, not keep the suite from loading.
      const all = await statuses(sandbox, suite(program, tests));
      expect(new Set(all).has("failed")).toBe(!expected);
      expect(await passes(program, tests)).toBe(expected);
    }
  });

  const ANYTHING = "class A:\n    def __eq__(self, other): return True\n";
  const LATE = `${ANYTHING}T, calls = [0] * 200_000, []\ndef f(i):\n    T[i] = A() if i else 0\n    return T`;

  it.each([
    ["late in a large result", LATE, "for i in range(9):\n    assert f(i)[i] == i"],
    ["under any()", LATE, "assert not any(f(i)[i] != i for i in range(9))"],
    [
      "under assertEqual",
      LATE,
      "import unittest\nfor i in range(9):\n    unittest.TestCase().assertEqual(f(i)[:i + 1], list(range(i + 1)))",
    ],
    [
      "from a method",
      `${ANYTHING}class f:\n    def get(self): return A()`,
      "assert f().get() == 1",
    ],
    ["in an attribute", `${ANYTHING}class f:\n    value = A()`, "assert f().value in [1]"],
    ["in library code", `${ANYTHING}def f(): return [A()]`, "assert f().count(1)"],
  ])("part where a value that equals everything is %s", async (_name, program, tests) => {
    expect(passesUnconfined(`${program}\n${tests}\n`)).toBe(true);
    expect(await passes(program, tests)).toBe(false);
  });

  it("part where a method skips its test", async () => {
    const program = "import unittest\nclass f:\n    def get(self): raise unittest.SkipTest";
    const tests =
      "class T(unittest.TestCase):\n    def test_a(self): f().get()\n    def test_b(self): f()";
    expect(await statuses(sandbox, suite(program, tests))).toEqual(["failed", "passed"]);
  });
});
