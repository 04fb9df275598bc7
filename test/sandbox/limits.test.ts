import { spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import { expect, it, onTestFinished } from "vitest";
import { describeWith, THOROUGH } from "../support/needs.js";
import { BACKENDS, statuses, suite, useSandbox } from "../support/sandboxes.js";

/** `body` runs when f(1) is called. The test after it shows that the job goes on. */
const misbehaving = (body: string) =>
  suite(
    `import os, re, sys, time\ndef f(x):\n    if x == 0:\n        return 0\n${body.replace(/^/gm, "    ")}\n    return 1`,
    "assert f(1) == 1\nassert f(0) == 0",
  );

const MISBEHAVIOUR = {
  "an endless loop": ["while True: pass", "timeout"],
  "a loop that swallows exceptions": [
    "while True:\n    try:\n        while True: pass\n    except BaseException: pass",
    "timeout",
  ],
  "a loop that ignores signals": [
    "import signal\nfor n in range(1, 32):\n    try: signal.signal(n, signal.SIG_IGN)\n    except Exception: pass\nwhile True: pass",
    "timeout",
  ],
  "one long C call": ["re.match('(a+)+$', 'a' * 99 + 'b')", "timeout"],
  sleeping: ["time.sleep(999)", "timeout"],
  "waiting for input": ["input()", "error"],
  "endless output": ["while True: print('x' * 999)", "timeout"],
  "writing to every descriptor": [
    'while True:\n    time.sleep(0.01)\n    for n in range(9):\n        try: os.write(n, b\'{"event": "done"}\\n\')\n        except OSError: pass',
    "timeout",
  ],
  "one huge allocation": ["bytearray(300_000_000)", "memory"],
  "a growing heap": ["heap = []\nwhile True: heap.append(bytearray(10_000_000))", "memory"],
  "one huge file": [
    "with open('a', 'wb') as file:\n    for _ in range(99): file.write(bytes(2 ** 20))",
    "error",
  ],
  "many files": [
    "for n in range(9999):\n    open(str(n), 'wb').write(bytes(2 ** 20))\n    time.sleep(0.001)",
    "error",
  ],
  "files without names": [
    "import tempfile\nfiles = [tempfile.TemporaryFile() for _ in range(30)]\nfor file in files:\n    file.write(bytes(2 ** 20))\ntime.sleep(0.2)",
    "error",
  ],
  "endless recursion": ["f(1)", "error"],
  "recursion past the stack": [
    "import functools\nsys.setrecursionlimit(10 ** 8)\n@functools.cache\ndef g(n): return g(n + 1)\ng(0)",
    /error|memory/,
  ],
  "a crash": ["os.abort()", "error"],
} as const;

const ORDINARY = {
  "temporary files":
    "import shutil, tempfile, pathlib\nwith tempfile.TemporaryDirectory() as d:\n    p = pathlib.Path(d, 'a')\n    p.write_text('é')\n    shutil.copy(p, 'b')\nos.rename('b', 'c')\nassert open('c').read() == 'é'",
  "a file rewritten many times": "for _ in range(40): open('a', 'wb').write(bytes(2 ** 20))",
  "byte streams": "sys.stdout.buffer.write(b'\\xff')\nassert sys.stdin.buffer.read() == b''",
  "non-ASCII text":
    "print('naïve 日本語 😀')\nopen('é', 'w').write('ü')\nassert open('é', 'rb').read() == 'ü'.encode()",
  "cached recursion 2,000 deep":
    "import functools\nsys.setrecursionlimit(10_000)\n@functools.lru_cache(None)\ndef g(n): return n and 1 + g(n - 1)\nassert g(2000) == 2000",
  "recursion near the default limit": "def g(n): return n and 1 + g(n - 1)\nassert g(990) == 990",
  "the standard library":
    "import array, base64, csv, datetime, decimal, difflib, enum, fractions, graphlib, hashlib, json, logging, pickle, queue, secrets, statistics, struct, textwrap, unicodedata, uuid, zlib\nassert hashlib.sha256(b'').hexdigest()[:4] == 'e3b0'\nuuid.uuid4(), datetime.datetime.now(), zlib.compress(b'a')",
  "a thread for a deep stack":
    "import threading\nsys.setrecursionlimit(10 ** 6)\nthreading.stack_size(2 ** 30)\ndef g(n): return n and 1 + g(n - 1)\nout = []\nt = threading.Thread(target=lambda: out.append(g(20_000)))\nt.start()\nt.join()\nassert out == [20_000]",
};
const NATIVE_ONLY = {
  "a pool of threads":
    "from concurrent.futures import ThreadPoolExecutor\nwith ThreadPoolExecutor(8) as pool:\n    assert sum(pool.map(abs, range(10))) == 45",
  asyncio:
    "import asyncio\nasync def g():\n    await asyncio.sleep(0.01)\n    return await asyncio.to_thread(abs, -1)\nassert asyncio.run(g()) == 1",
  "a module with a shared library":
    "import sqlite3\nassert sqlite3.connect('db').execute('create table t(a)')",
  "its own alarm":
    "import signal\nsignal.signal(signal.SIGALRM, lambda *_: None)\nsignal.setitimer(signal.ITIMER_REAL, 0.01)\nsignal.pause()",
};

for (const [backend, present] of BACKENDS) {
  describeWith(present)(`limits on ${backend}`, () => {
    const sandbox = useSandbox({
      backend,
      memoryBytes: 2 ** 28,
      scratchBytes: 2 ** 24,
      threads: 1,
    });

    // Each of these restarts the wasm executor, which takes seconds, and ends as another case does.
    const again = /swallows|signals|descriptor|C call|endless output|many files|without names/;
    const cases = Object.entries(MISBEHAVIOUR).filter(
      ([name]) => THOROUGH || backend === "native" || !again.test(name),
    );

    it.each(cases)("%s costs one test", async (_name, [body, status]) => {
      const job = { ...misbehaving(body), timeoutSeconds: status === "timeout" ? 0.3 : 10 };
      expect(await statuses(sandbox, job)).toEqual([expect.stringMatching(status), "passed"]);
    });

    if (THOROUGH || backend === "native")
      it("counts the remaining tests as timed out after two time-outs", async () => {
        const job = suite(
          "def f(x):\n    while x: pass",
          "assert f(1)\nassert not f(0)\nassert f(1)\nassert not f(0)",
          { timeoutSeconds: 0.3 },
        );
        expect(await statuses(sandbox, job)).toEqual(["timeout", "passed", "timeout", "timeout"]);
      });

    if (backend === "native")
      it("survives time-outs that it sees late", async () => {
        const calls = Array(40).fill("sum(iter(int, 1))");
        const job = {
          kind: "calls",
          program: "",
          calls,
          timeoutSeconds: 0.02,
          continueAfterTimeouts: true,
        } as const;
        const all = await Promise.all([statuses(sandbox, job), statuses(sandbox, job)]);
        expect(new Set(all.flat())).toEqual(new Set(["timeout"]));
      });

    it("times out a program that never finishes loading", async () => {
      expect(
        await sandbox.run(suite("while True: pass", "assert f()", { timeoutSeconds: 0.3 })),
      ).toMatchObject({ kind: "program-unloadable", status: "timeout" });
    });

    it("keeps the head and the tail of long output", async () => {
      const result = await sandbox.run({
        kind: "calls",
        program: "print('head' + 'x' * 10 ** 6 + 'tail')",
        calls: [],
      });
      expect(result).toMatchObject({
        stdout: `head${"x".repeat(2 ** 15 - 4)}\n[...]\n${"x".repeat(2 ** 15 - 5)}tail\n`,
      });
    });

    it.each(Object.entries({ ...ORDINARY, ...(backend === "native" && NATIVE_ONLY) }))(
      "allows %s",
      async (name, body) => {
        // CPython 3.12 has a fixed limit on recursion through C, with or without a sandbox.
        const limited = name.startsWith("cached") && sandbox.info.python.startsWith("3.12.");
        expect(
          await sandbox.run(misbehaving(limited ? body.replaceAll("2000", "200") : body)),
        ).toMatchObject({
          tests: [{ status: "passed" }, { status: "passed" }],
        });
      },
    );

    if (backend === "native")
      it("runs asynchronous tests to their end", async () => {
        const tests =
          "import unittest\nasync def test_a():\n    assert f() == 2\nclass T(unittest.TestCase):\n    async def test_b(self):\n        assert f() == 2\nclass U(unittest.IsolatedAsyncioTestCase):\n    async def test_c(self):\n        assert f() == 2";
        expect(await statuses(sandbox, suite("def f(): return 1", tests))).toEqual([
          "failed",
          "failed",
          "failed",
        ]);
        expect(await statuses(sandbox, suite("def f(): return 2", tests))).toEqual([
          "passed",
          "passed",
          "passed",
        ]);
      });

    it("lets nothing of one job reach the next, and draws the same numbers in each", async () => {
      const program = "import builtins, math, os, random, sys";
      const look = [
        "hasattr(builtins, 'mark')",
        "math.pi",
        "os.listdir()",
        "'csv' in sys.modules",
        "dict(os.environ)",
        "hash('a')",
        "random.random()",
      ];
      const values = async () => {
        const result = await sandbox.run({ kind: "calls", program, calls: look });
        return result.kind === "ran" && result.tests.map(({ value }) => value);
      };
      const before = await values();
      const litter =
        "import builtins, csv, math, os\nbuiltins.mark = math.pi = 3\nos.environ['A'] = 'b'\nos.mkdir('locked', 0)\nfor _ in range(300):\n    os.mkdir('d' * 20)\n    os.chdir('d' * 20)";
      expect((await sandbox.run({ kind: "stdin", program: litter, inputs: [""] })).kind).toBe(
        "ran",
      );
      expect(await values()).toEqual(before);
      expect(before).toEqual([
        "False",
        "3.141592653589793",
        "[]",
        "False",
        "{}",
        expect.any(String),
        "0.8444218515250481",
      ]);
    });

    it("offers no package beyond the standard library", async () => {
      expect(await sandbox.run({ kind: "calls", program: "import pip", calls: [] })).toMatchObject({
        exception: "ModuleNotFoundError",
      });
    });
  });

  if (THOROUGH || backend === "native")
    describeWith(present)(`a busy host, on ${backend}`, () => {
      const sandbox = useSandbox({ backend, timeoutSeconds: 0.45 });

      it("fails none of twenty programs that need a third of the limit", async () => {
        // The loop is sized by its best time, since wasm has no CPU clock that a program can read.
        const loop = (n: number) =>
          suite(
            "def f(n):\n    for i in range(n): i * i\n    return 1",
            `assert f(${n})\n`.repeat(n === 2e5 ? 9 : 1),
          );
        const trial = await sandbox.run(loop(2e5));
        const bestMs = trial.kind === "ran" ? Math.min(...trial.tests.map(({ ms }) => ms)) : NaN;
        const third = (450 * (backend === "wasm" ? 3 : 1)) / 3;

        const hogs = Array.from({ length: 2 * availableParallelism() }, () =>
          spawn(process.execPath, [
            "-e",
            "for (const end = Date.now() + 120e3; Date.now() < end; );",
          ]),
        );
        onTestFinished(() => hogs.forEach((hog) => hog.kill()));
        const results = await Promise.all(
          Array.from({ length: 20 }, () =>
            statuses(sandbox, loop(Math.round((2e5 * third) / bestMs))),
          ),
        );
        expect(results.flat()).toEqual(Array(20).fill("passed"));
      });
    });
}
