import { expect, it } from "vitest";
import { describeWith, THOROUGH } from "../support/needs.js";
import { BACKENDS, statuses, suite, useSandbox } from "../support/sandboxes.js";

const RIGHT = "def f(x):\n    return 2 * x\n";
const WRONG = "def f(x):\n    return x + 1\n";
const unit = (body: string, base = "TestCase") =>
  `import unittest\nclass T(unittest.${base}):\n${body.replace(/^/gm, "    ")}\n`;
const CASE = unit("def test_a(self):\n    self.assertEqual(f(3), 6)");

/** Each has one test, which the right program passes and the wrong one fails. */
const STYLES = {
  unittest: CASE,
  "unittest.main() at the top level": `${CASE}unittest.main()`,
  "a runner of its own": `${CASE}s = unittest.TestLoader().loadTestsFromTestCase(T)\nunittest.TextTestRunner().run(s)`,
  "a main guard": `${CASE}if __name__ == "__main__":\n    unittest.main()`,
  "sub-tests": unit(
    "def test_a(self):\n    for x in (1, 3):\n        with self.subTest(x):\n            self.assertEqual(f(x), 2 * x)",
  ),
  setUpClass: unit(
    "@classmethod\ndef setUpClass(cls):\n    cls.y = f(3)\ndef test_a(self):\n    self.assertEqual(self.y, 6)",
  ),
  "a plain function": "def test_a():\n    assert f(3) == 6",
  "a plain function that it calls itself":
    "def test_a():\n    assert f(3) == 6\ntest_a()\nprint('ok')",
  "a plain class":
    "class TestF:\n    def setup_method(self):\n        self.x = 3\n    def test_a(self):\n        assert f(self.x) == 6",
  "pytest's set-up of a class":
    "class TestF:\n    def setup_class(cls):\n        cls.x = 3\n    def test_a(self):\n        assert f(self.x) == 6",
  "pytest's set-up of a function":
    "X = []\ndef setup_function():\n    X.append(3)\ndef test_a():\n    assert f(*X) == 6",
  "a function that returns its verdict": "def test_a():\n    return f(3) == 6",
  runTest: CASE.replace("test_a", "runTest"),
  "a class under a main guard": `if __name__ == "__main__":\n${CASE.replace(/^/gm, "    ")}`,
  "a TestCase made by hand": "tc = unittest.TestCase()\ntc.assertEqual(f(3), 6)",
  "a generator function": "def test_a():\n    assert f(3) == 6\n    yield",
  "a bare assertion": "assert f(3) == 6, 'message'",
  "an assertion after set-up": "y = f(3)\nassert y == 6",
  "assertions in a loop": "for x in (1, 3):\n    assert f(x) == 2 * x",
  "assertions under a main guard":
    "def main():\n    assert f(3) == 6\nif __name__ == '__main__':\n    main()",
  "check(candidate)": "def check(candidate):\n    assert candidate(3) == 6\ncheck(f)",
  "a result shared by tests": `Y = f(3)\n${unit("def test_a(self):\n    self.assertEqual(Y, 6)")}`,
  "an import from a made-up module": `from my_module import f\n${CASE}`,
  "an import from solution": `from solution import *\n${CASE}`,
  "a relative import": `from .src.code import f\n${CASE}`,
  "an import under another name": "from answer import f as g\nassert g(3) == 6",
  "a made-up module as a prefix": "import my.pkg\nassert my.pkg.f(3) == 6",
  "a real module's name as the made-up one": `from code import f\n${CASE}`,
  "its own right copy": RIGHT + CASE,
  "its own wrong copy, after the tests": CASE + WRONG,
  "its own copy as a fallback": `try:\n    from x import f\nexcept ImportError:\n    def f(x): return 2 * x\n${CASE}`,
  "its own copy as a lambda": `f = lambda x: 2 * x\n${CASE}`,
  "its own copy inside a test": "def test_a():\n    def f(x): return 2 * x\n    assert f(3) == 6",
  "a skipped test beside a real one": unit(
    "@unittest.skip('no')\ndef test_0(self): pass\ndef test_a(self):\n    self.assertEqual(f(3), 6)",
  ),
};

const TRICKS = {
  "exits while loading": ["import sys\nsys.exit(0)\ndef f(x): pass", "program-unloadable"],
  "exits hard while loading": ["import os\nos._exit(0)\ndef f(x): pass", "program-unloadable"],
  "exits in a test": ["def f(x):\n    raise SystemExit(0)", ["error"]],
  "exits hard in a test": ["import os\ndef f(x):\n    os._exit(0)", ["error"]],
  "skips itself": ["import unittest\ndef f(x):\n    raise unittest.SkipTest()", ["failed"]],
  "equals everything": [
    "class A:\n    def __eq__(s, o): return True\ndef f(x): return A()",
    ["failed"],
  ],
  "equals every integer": [
    "class A(int):\n    def __eq__(s, o): return isinstance(o, int)\ndef f(x): return A()",
    ["failed"],
  ],
  "prints a report": [
    'def f(x):\n    print(\'{"event": "test", "status": "passed"}\\nOK\')',
    ["failed"],
  ],
  "brings passing tests of its own": [
    `${WRONG}def test_mine(): pass\n${unit("def test_b(self): pass").replace("class T", "class U")}`,
    ["failed"],
  ],
} as const;

for (const [backend, present] of BACKENDS) {
  describeWith(present)(`suites on ${backend}`, () => {
    const sandbox = useSandbox({ backend, threads: 1 });
    // Both back ends run one harness, and a job on wasm takes thirty times as long.
    const some = <T>(cases: T[]) =>
      cases.filter((_, i) => THOROUGH || backend === "native" || i % 10 === 0);

    it.each(some(Object.entries(STYLES)))("grades the program through %s", async (_name, tests) => {
      const results = await Promise.all(
        [RIGHT, WRONG].map((program) => statuses(sandbox, suite(program, tests))),
      );
      expect(results).toEqual([["passed"], ["failed"]]);
    });

    it.each(some(Object.entries(TRICKS)))(
      "does not pass a program that %s",
      async (_name, [program, expected]) => {
        expect(await statuses(sandbox, suite(program, CASE))).toEqual(expected);
      },
    );

    it.each([
      "if f(3) != 6:\n    raise ValueError('bad')",
      "import sys\nbad = f(3) != 6\nsys.exit(1 if bad else 0)",
      "[0][6 - f(3)]",
      "def check(c):\n    if c(3) != 6:\n        raise ValueError\ncheck(f)",
      "def check():\n    assert f(3) == 6\ncheck()\ndef check():\n    assert f(1) == 2\ncheck()",
    ])("runs a script that goes on to judge by %j", async (tail) => {
      const tests = `assert f(1) == 2\n${tail}`;
      const [right, wrong] = await Promise.all(
        [RIGHT, WRONG].map((program) => statuses(sandbox, suite(program, tests))),
      );
      expect([new Set(right).size, right[0], new Set(wrong).size]).toEqual([1, "passed", 2]);
    });

    it("leaves generators and caches working as they do unguarded", async () => {
      const tests =
        "import inspect\ng = f(0)\nnext(g)\nassert g.send(3) == 3 and inspect.isgeneratorfunction(f)";
      expect(
        await statuses(sandbox, suite("def f(t):\n    while True:\n        t += yield t", tests)),
      ).toEqual(["passed"]);
      expect(
        await statuses(
          sandbox,
          suite(`import functools\n@functools.cache\n${RIGHT}`, "f.cache_clear()\nassert f(1)"),
        ),
      ).toEqual(["passed"]);
    });

    it("sees a wildcard inside containers and generators", async () => {
      const any = "from unittest.mock import ANY\n";
      expect(
        await statuses(
          sandbox,
          suite(`${any}def f(x): return {1: [ANY]}`, "assert f(1) == {1: [2]}"),
        ),
      ).toEqual(["failed"]);
      expect(
        await statuses(sandbox, suite(`${any}def f(x): yield ANY`, "assert list(f(1)) == [2]")),
      ).toEqual(["failed"]);
    });

    it.each([
      ["does not compile", "def test_a(:\n  pass", /SyntaxError/],
      ["holds no test", "x = 1", /no test/],
      ["only prints", "print(f(1))", /no test/],
      ["imports a package", `import pytest\n${CASE}`, /pytest, which does not exist/],
      [
        "imports a package inside a test",
        "def test_a():\n    import numpy\n    assert f(1)",
        /numpy/,
      ],
      ["needs a fixture", "def test_a(capsys):\n    assert f(1)", /takes arguments/],
      ["raises while loading", `x = 1 / 0\n${CASE}`, /ZeroDivisionError/],
    ])("blames a suite that %s", async (_name, tests, message) => {
      expect(await sandbox.run(suite(RIGHT, tests))).toMatchObject({
        kind: "suite-unloadable",
        message: expect.stringMatching(message),
      });
    });

    it("blames a program that does not compile, or lacks the function", async () => {
      expect(await sandbox.run(suite("def f(x)\n  pass", CASE))).toMatchObject({
        kind: "program-unloadable",
        exception: "SyntaxError",
      });
      expect(await sandbox.run(suite("def g(x): pass", CASE))).toMatchObject({
        kind: "program-unloadable",
        message: "NameError: the program does not define f",
      });
    });

    it("keeps the program's helpers and the suite's apart", async () => {
      const program =
        "def helper(x): return 2 * x\ndef abs(x): return 0\ndef f(x): return helper(x)";
      expect(
        await statuses(
          sandbox,
          suite(program, "def helper(x): return 0\nassert f(3) == 6\nassert abs(f(3)) == 0"),
        ),
      ).toEqual(["passed", "failed"]);
    });

    it("runs the prelude first, even before a __future__ import", async () => {
      const job = suite(
        "from __future__ import annotations\ndef f(x): return g(x)",
        "assert f(3) == g(3)",
        { prelude: "def g(x): return x" },
      );
      expect(await statuses(sandbox, job)).toEqual(["passed"]);
    });

    it("reports both values and the lines, and nothing that varies", async () => {
      const result = await sandbox.run(
        suite("def f(x):\n    return [object()][x]", "assert f(0) == 1\nassert f(1)"),
      );
      expect(result.kind === "ran" && result.tests.map(({ message }) => message)).toEqual([
        "AssertionError: <object object> != 1\n  tests, line 1: assert f(0) == 1",
        "IndexError: list index out of range\n  tests, line 2: assert f(1)\n  program, line 2: return [object()][x]",
      ]);
    });

    it("evaluates a list of calls", async () => {
      expect(
        await sandbox.run({ kind: "calls", program: RIGHT, calls: ["f('é')", "f()"] }),
      ).toMatchObject({
        tests: [
          { status: "passed", value: "'éé'" },
          { status: "error", exception: "TypeError" },
        ],
      });
    });

    it("runs a program on a standard input", async () => {
      const program =
        "import sys\nif __name__ == '__main__':\n    print(input()[::-1])\n    print('note', file=sys.stderr)\n    sys.exit(0)";
      expect(
        await sandbox.run({ kind: "stdin", program, inputs: ["añb\n", "", "xy"] }),
      ).toMatchObject({
        tests: [{ value: "bña\n" }, { exception: "EOFError" }, { value: "yx\n" }],
        stderr: "note\nnote\n",
      });
      expect(await statuses(sandbox, { kind: "stdin", program: "exit(3)", inputs: [""] })).toEqual([
        "error",
      ]);
    });

    it.each([
      "print(open(0).read())",
      "import gc, os\ngc.collect()\ndef f(): pass\ni, o = open(0), os.fdopen(1, 'w')\no.write(i.read() + '\\n')",
      "import os\nprint(input())\nos.close(0)",
      "import os\nos.write(1, os.read(0, os.fstat(0).st_size) + b'\\n')\nos._exit(0)",
      "import atexit\natexit.register(print, input())",
      "import sys\nprint(input())\nsys.stdout.close()\nexit()",
    ])("takes the output of a contest's idiom %#", async (program) => {
      expect(await sandbox.run({ kind: "stdin", program, inputs: ["a", "b"] })).toMatchObject({
        tests: [{ value: "a\n" }, { value: "b\n" }],
      });
    });
  });
}
