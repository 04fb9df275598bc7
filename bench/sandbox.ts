import { execFile } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { allTestsPassed } from "../agents/strategies/attempt.js";
import { nativeExecutorCommand } from "../sandbox/native.js";
import { openSandbox } from "../sandbox/open-sandbox.js";
import { DEFAULT_LIMITS, type Sandbox } from "../sandbox/sandbox.js";
import { DATA } from "../test/support/data.js";
import { faultline } from "../test/support/faultline.js";
import { inTempDir, megabytes, report, seconds } from "./measure.js";

const run = promisify(execFile);
const CORES = availableParallelism();
const JOBS = 1000;
const SUITE = `import unittest\n\nclass TestDouble(unittest.TestCase):\n${[0, 1, 2, 3, 4]
  .map((n) => `    def test_${n}(self):\n        self.assertEqual(f([${n}, 7]), [${2 * n}, 14])\n`)
  .join("")}`;
const program = (n: number): string => `def f(xs):\n    return [2 * x for x in xs]  # ${n}\n`;

async function inParallel(
  width: number,
  count: number,
  job: (n: number) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  const worker = async (): Promise<void> => {
    while (next < count) await job(next++);
  };
  await Promise.all(Array.from({ length: width }, worker));
}

/** Runs `count` small jobs. The pool runs one per core at a time, however many are queued. */
function runJobs(sandbox: Sandbox, count: number): Promise<void> {
  return inParallel(4 * CORES, count, async (n) => {
    const result = await sandbox.run({
      kind: "suite",
      entryPoint: "f",
      program: program(n),
      suite: SUITE,
    });
    if (!allTestsPassed(result)) throw new Error(JSON.stringify(result));
  });
}

export async function smallJobs(): Promise<void> {
  // The baseline is the fastest cold start: the same binary, without `site` or a version shim.
  const { command } = await nativeExecutorCommand(DEFAULT_LIMITS);
  const fresh = await seconds(() =>
    inParallel(CORES, JOBS, (n) =>
      run(command, ["-I", "-S", "-c", `${program(n)}${SUITE}unittest.main()`]),
    ),
  );
  const ours = await seconds(async () => {
    const sandbox = await openSandbox({ backend: "native" });
    await runJobs(sandbox, JOBS);
    await sandbox.close();
  });
  const figure = `${(fresh / ours).toFixed(1)}× (${ours.toFixed(1)} s against ${fresh.toFixed(1)} s)`;
  report(`${JOBS} jobs on native, against a fresh interpreter each`, figure, [
    "at least 4×",
    fresh / ours >= 4,
  ]);

  const began = performance.now();
  const wasm = await openSandbox({ backend: "wasm" });
  const start = (performance.now() - began) / 1000;
  const hundred = await seconds(() => runJobs(wasm, 100));
  await wasm.close();
  report(
    "wasm",
    `${start.toFixed(1)} s to start, then ${(100 / hundred).toFixed(1)} jobs a second`,
  );
}

/**
 * Checks that memory stays flat over many jobs. Resident memory grows until V8's young generation
 * reaches its cap, so the run is long and the target applies to live memory.
 */
export async function flatMemory(): Promise<void> {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc") as () => void;
  const sandbox = await openSandbox({ backend: "native" });
  const live: number[] = [];
  let done = 0;
  for (const jobs of [1000, 10_000, 20_000, 30_000]) {
    await runJobs(sandbox, jobs - done);
    done = jobs;
    const resident = megabytes(process.pid);
    const executors = resident - process.memoryUsage().rss / 1e6;
    collectGarbage();
    const held = executors + process.memoryUsage().heapUsed / 1e6;
    live.push(held);
    report(
      `after ${jobs} jobs`,
      `${resident.toFixed(0)} MB resident in all; ${held.toFixed(1)} MB of live heap and executors`,
    );
  }
  await sandbox.close();
  const growth = Math.max(...live) / Math.min(...live);
  report("live memory", `${growth.toFixed(2)}×`, ["within 10%", growth <= 1.1]);
}

const HUMAN_EVAL_SCRIPT = `
import sys
from human_eval.evaluation import evaluate_functional_correctness as evaluate
print(round(164 * evaluate(sys.argv[1], [1], int(sys.argv[3]), 3.0, sys.argv[2])["pass@1"]))`;

export async function againstHumanEval(): Promise<void> {
  const [bank, samples] = [
    join(DATA, "humaneval/HumanEval.jsonl.gz"),
    join(DATA, "humaneval/gpt-4-samples.jsonl"),
  ];
  if (!existsSync(bank)) {
    report("skipped", `${bank} is missing`);
    return;
  }
  await inTempDir(async (dir) => {
    const completions = join(dir, "samples.jsonl");
    writeFileSync(
      completions,
      readFileSync(samples, "utf8").replaceAll('"solution": "', '"completion": "\\n'),
    );
    // Both graders use the same interpreter, run alternately, and are compared by median time.
    const bin = resolve(".venv/bench/bin");
    const grading = [
      "grade",
      "--bank",
      bank,
      "--samples",
      samples,
      "--sandbox",
      "native",
      "--json",
    ];
    const counts = new Set<number>();
    const [theirs, ours]: [number[], number[]] = [[], []];
    for (let round = 0; round < 5; round++) {
      theirs.push(
        await seconds(async () => {
          const { stdout } = await run(join(bin, "python"), [
            "-c",
            HUMAN_EVAL_SCRIPT,
            completions,
            bank,
            `${CORES}`,
          ]);
          counts.add(Number(stdout.trim().split("\n").at(-1)));
        }),
      );
      ours.push(
        await seconds(async () => {
          const { stdout } = await faultline(grading, { env: { PATH: bin } });
          counts.add((JSON.parse(stdout) as { passed: number }).passed);
        }),
      );
    }
    const [a = NaN, b = NaN] = [ours, theirs].map((times) => times.sort((x, y) => x - y)[2]);
    report("passed", [...counts].join(" or "), ["the same by both", counts.size === 1]);
    report(
      "grading",
      `${(a / b).toFixed(2)} of its time (${a.toFixed(2)} s against ${b.toFixed(2)} s)`,
      ["faster", a < b],
    );
  });
}
