import { spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import { describe, expect, it, onTestFinished } from "vitest";
import { checkBuild } from "../../sandbox/check-build.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { describeWith, THOROUGH, thoroughIt } from "../support/needs.js";
import { cppProgram, runProgram } from "../support/programs.js";
import { BACKENDS, hasCompiler, statuses, suite, useSandbox } from "../support/sandboxes.js";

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

const TIMEOUT = { status: "timeout" };
const MEMORY = { status: "memory" };
const DISK = { status: "error", message: "It wrote more than 16 MiB." };

/** What a program in another language does, and the result that it must get. */
const PROCESS_CASES: Record<string, { cpp?: string; javascript?: string; result: object }> = {
  "an endless loop": {
    cpp: "for (int n = 1; n < 32; n++) signal(n, SIG_IGN); for (volatile int n = 0;; n = 1);",
    javascript: "for (;;);",
    result: TIMEOUT,
  },
  sleeping: { cpp: "sleep(999);", javascript: "setTimeout(() => {}, 999e3);", result: TIMEOUT },
  "one huge allocation": {
    cpp: "char *volatile bytes = new char[300000000];",
    result: MEMORY,
  },
  "a huge allocation after raising its own limit": {
    cpp: "rlimit all = {RLIM_INFINITY, RLIM_INFINITY}; setrlimit(RLIMIT_AS, &all); char *volatile bytes = new char[300000000];",
    result: MEMORY,
  },
  "a growing heap": {
    cpp: "for (;;) { char *volatile bytes = new char[10000000]; }",
    javascript: "for (const heap = []; ; ) heap.push(Array(1e6).fill(0.5));",
    result: MEMORY,
  },
  "growing buffers": {
    javascript:
      "const heap = []; while (heap.length < 100) heap.push(Buffer.alloc(1e7, 1)); setTimeout(() => {}, 500);",
    result: MEMORY,
  },
  "one huge file": {
    cpp: 'pwrite(open("a", O_WRONLY | O_CREAT, 0600), "x", 1, 1 << 25);',
    javascript: 'fs.writeFileSync("a", Buffer.alloc(2 ** 25));',
    result: DISK,
  },
  "many files": {
    cpp: 'for (int n = 0; n < 30; n++) sprintf(name, "%d", n), ftruncate(open(name, O_WRONLY | O_CREAT, 0600), 1 << 20);',
    javascript: "for (let n = 0; n < 30; n++) fs.writeFileSync(`${n}`, Buffer.alloc(2 ** 20));",
    result: DISK,
  },
  "files without names": {
    cpp: 'for (int n = 0; n < 30; n++) ftruncate(open("a", O_WRONLY | O_CREAT, 0600), 1 << 20), unlink("a"); sleep(1);',
    javascript:
      'for (let n = 0; n < 30; n++) { const file = fs.openSync("a", "w"); fs.unlinkSync("a"); fs.writeSync(file, Buffer.alloc(2 ** 20)); } setTimeout(() => {}, 1000);',
    result: DISK,
  },
  "endless output": {
    cpp: 'for (;;) printf("%9999d", 1);',
    javascript: 'for (const line = "x".repeat(99999); ; ) console.log(line);',
    result: DISK,
  },
  "endless recursion": {
    cpp: "depth(-1);",
    javascript: "(function f() { f(); })();",
    result: { status: "error", exception: expect.stringMatching(/^(SIGSEGV|RangeError)$/) },
  },
  "an exit code": {
    cpp: "return 3;",
    javascript: "process.exit(3);",
    result: { status: "error", exitCode: 3, message: "It exited with 3." },
  },
  "a crash": { cpp: "abort();", result: { status: "error", exception: "SIGABRT" } },
  "an exception": {
    javascript: "null.a;",
    result: { status: "error", exitCode: 1, exception: "TypeError" },
  },
};
const RECURSION = {
  cpp: 'fprintf(stderr, "head%1000000stail", ""); printf("%d", depth(1000000) == 1000000);',
  javascript:
    'process.stderr.write("head" + " ".repeat(1e6) + "tail"); const depth = (n) => n && 1 + depth(n - 1); process.stdout.write(`${+(depth(30000) === 30000)}`);',
};
const CPP = cppProgram({
  ...PROCESS_CASES,
  recursion: RECURSION,
  "killing itself": { cpp: "raise(SIGKILL); kill(getpid(), SIGKILL); return 3;" },
});

function processLimits(sandbox: Sandbox, backend: string, language: "cpp" | "javascript") {
  const run = (name: string, code = "", extra = {}) =>
    language === "cpp"
      ? runProgram(sandbox, language, CPP, [name], extra)
      : runProgram(sandbox, language, `const fs = require("node:fs");\n${code}`, [""], extra);

  // Each of these costs Node or Deno a start, and ends as another case does.
  const again =
    language === "cpp"
      ? /^$/
      : /growing buffers|many files|one huge file|endless recursion|exception/;
  // On wasm a program can write no file at all.
  const cases = Object.entries(PROCESS_CASES).filter(
    ([name, each]) =>
      each[language] &&
      (THOROUGH || !again.test(name)) &&
      !(backend === "wasm" && /file/.test(name)),
  );

  it.each(cases)("reports %s", async (name, { [language]: code, result }) => {
    // The limit leaves a runtime the time to start.
    const timeoutSeconds = result !== TIMEOUT ? 10 : language === "cpp" ? 0.1 : 0.25;
    const memoryScale = result === MEMORY ? 1 / 8 : 1;
    const { tests } = await run(name, code, { timeoutSeconds, memoryScale });
    expect(tests).toMatchObject([result]);
  });

  it("allows deep recursion, and keeps the head and the tail of long errors", async () => {
    const { tests, stderr } = await run("recursion", RECURSION[language], { outputBytes: 16 });
    expect(tests).toMatchObject([{ status: "passed", value: "1" }]);
    expect(stderr).toBe("head    \n[...]\n    tail");
  });

  if (language === "cpp")
    it("gives a verdict on a program that tries to kill itself", async () => {
      const { tests } = await run("killing itself");
      expect(tests).toMatchObject([{ status: "error", exitCode: 3 }]);
    });

  if (language === "javascript" && (THOROUGH || backend === "native"))
    it.each(["javascript", "typescript"] as const)(
      "reports a syntax error in %s before it runs",
      async (language) => {
        expect(
          await sandbox.run({
            kind: "stdin",
            program: "let a: = 1;",
            build: { language },
            inputs: [""],
          }),
        ).toMatchObject({ kind: "program-unloadable", exception: "SyntaxError" });
      },
    );
}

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
      thoroughIt("survives time-outs that it sees late", async () => {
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

    describe("in JavaScript", () => processLimits(sandbox, backend, "javascript"));
    if (backend === "native")
      describeWith(hasCompiler)("in C++", () => processLimits(sandbox, backend, "cpp"));
    else
      it("gives the remedy for C++", async () => {
        expect(await checkBuild(sandbox, { language: "cpp" })).toEqual({
          problem: expect.stringMatching(/needs the native sandbox.*C\+\+ needs g\+\+ or clang/),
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
