/** Benchmarks of the judge, on model-written judges of 80 LeetCode problems. */

import { execFileSync, spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { readBank } from "../datasets/banks/read-bank.js";
import { openSandbox } from "../sandbox/open-sandbox.js";
import { DEFAULT_LIMITS } from "../sandbox/sandbox.js";
import { mean } from "../stats/moments.js";
import { range } from "../support/collections.js";
import type { Grades } from "../tasks/coding/grade-samples.js";
import { checkJudge } from "../tasks/coding/judge/check-judge.js";
import { hasJudge, JudgeCode } from "../tasks/coding/judge/judge-code.js";
import { runCases } from "../tasks/coding/judge/run-cases.js";
import { DATA } from "../test/support/data.js";
import { inTempDir, measured, report, seconds } from "./measure.js";

const [BANK, SAMPLES] = [`${DATA}/judges/bank.jsonl.gz`, `${DATA}/judges/samples.jsonl.gz`];
const REPEATS = 3;

/** Reads the inputs, loads the program and makes the calls. Python's own start is not timed. */
const PLAIN_CALLS = `
import binascii, json, pickle, sys, time
job = json.load(open(sys.argv[1]))
inputs = [binascii.a2b_base64(text) for text in job["inputs"]]
sys.setrecursionlimit(500_000)
began = time.perf_counter()
names = {}
exec(job["program"], names)
for data in inputs:
    names[job["entryPoint"]](*pickle.loads(data))
print(time.perf_counter() - began)`;

async function bestOf(measure: () => Promise<number> | number): Promise<number> {
  const times: number[] = [];
  while (times.length < REPEATS) times.push(await measure());
  return Math.min(...times);
}

/** Times the judging of each reference, since only those are trusted to run outside the sandbox. */
export function judgeSpeed(): Promise<void> {
  return inTempDir(async (dir) => {
    const sandbox = await openSandbox();
    const pairs: { judged: number; plain: number }[] = [];
    for (const challenge of (await readBank(BANK)).filter(hasJudge)) {
      const code = new JudgeCode(challenge, sandbox, DEFAULT_LIMITS.timeoutSeconds);
      const { cases } = await checkJudge(code);
      const { reference: program, entryPoint } = challenge;
      const path = join(dir, "job.json");
      writeFileSync(
        path,
        JSON.stringify({ program, entryPoint, inputs: cases.map(({ input }) => input) }),
      );
      pairs.push({
        judged: await bestOf(() => seconds(() => runCases(code, cases, program))),
        plain: await bestOf(() =>
          Number(execFileSync("python3", ["-I", "-S", "-c", PLAIN_CALLS, path])),
        ),
      });
    }
    await sandbox.close();
    const allowed = ({ plain }: (typeof pairs)[number]): number => 1.5 * plain + 0.05;
    const [judged, plain] = [
      mean(pairs.map((each) => each.judged)),
      mean(pairs.map((each) => each.plain)),
    ];
    report(
      "mean time",
      `${(1000 * judged).toFixed(0)} ms, against ${(1000 * plain).toFixed(0)} ms in plain Python`,
      ["at most 1.5 times plus 50 ms", judged <= allowed({ judged, plain })],
    );
    const over = pairs.map((each) => each.judged - allowed(each)).filter((excess) => excess > 0);
    report(
      "programs within that bound",
      `${pairs.length - over.length} of ${pairs.length}; the worst is ${(1000 * Math.max(0, ...over)).toFixed(0)} ms over`,
    );
  });
}

export async function judgeUnderLoad(): Promise<void> {
  const statuses = async (): Promise<string[]> => {
    const { stdout } = await measured(["grade", "--json", "--bank", BANK, "--samples", SAMPLES]);
    return (JSON.parse(stdout) as Grades).results.map(({ status }) => status);
  };
  const idle = await statuses();
  const hogs = range(availableParallelism()).map(() =>
    spawn(process.execPath, ["-e", "for (;;);"]),
  );
  const loaded = await statuses().finally(() => hogs.forEach((hog) => hog.kill()));
  const same = idle.filter((status, i) => status === loaded[i]).length;
  report("same verdict with a busy loop on every core", `${same} of ${idle.length}`, [
    "all",
    same === idle.length,
  ]);
}
