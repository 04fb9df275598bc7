/** Published benchmarks: agreement with their harnesses, speed, and memory on a large bank. */

import { execFile, execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  appendFileSync,
  copyFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { openSandbox } from "../sandbox/open-sandbox.js";
import { sum } from "../stats/moments.js";
import { groupBy, range } from "../support/collections.js";
import type { Grades } from "../tasks/coding/grade-samples.js";
import { runScript } from "../tasks/scripts.js";
import { dataFile, dataText } from "../test/support/data.js";
import { faultline } from "../test/support/faultline.js";
import { jsonLines } from "../test/support/files.js";
import {
  disagreements,
  lengthProblem,
  PRINTS_LENGTH,
  PUBLISHED,
} from "../test/support/published.js";
import { inTempDir, measured, report, seconds, timeAndMemory } from "./measure.js";

const run = promisify(execFile);
const ROUNDS = 3;

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export async function agreement(): Promise<void> {
  for (const name of Object.keys(PUBLISHED)) {
    const began = performance.now();
    const { grades, differing, stable } = await inTempDir((dir) =>
      disagreements(name, dir, () => true),
    );
    const wrong = differing.filter(({ unstable }) => unstable === undefined);
    const time = ((performance.now() - began) / 1000).toFixed(0);
    report(
      name,
      `${stable - wrong.length} of ${stable} stable verdicts agree; ${grades.passed} of ${grades.samples} pass; ${time} s`,
      ["99%", wrong.length <= 0.01 * stable],
    );
    for (const group of groupBy(differing, ({ status, unstable }) => `${status} ${unstable ?? ""}`))
      report(
        `  ${group[0].status} here (${group[0].unstable ?? "stable"})`,
        group.map(({ taskId }) => taskId).join(" "),
      );
  }
}

/** Both use one interpreter, all cores and the same floor of 4 s for each input, and run in turn. */
export function againstEvalPlus(): Promise<void> {
  return inTempDir(async (dir) => {
    const [bank, samples] = [join(dir, "bank.jsonl"), join(dir, "samples.jsonl")];
    writeFileSync(bank, dataText("evalplus/HumanEvalPlus.jsonl.gz"));
    copyFileSync(dataFile("humaneval/gpt-4-samples.jsonl"), samples);
    const bin = resolve(".venv/bench/bin");
    const env = { PATH: bin, XDG_CACHE_HOME: join(dir, "cache"), HUMANEVAL_OVERRIDE_PATH: bank };
    const rates = new Set<string>();
    const theirs = (): Promise<number> =>
      seconds(async () => {
        rmSync(join(dir, "samples_eval_results.json"), { force: true });
        const args = [
          "-m",
          "evalplus.evaluate",
          "humaneval",
          "--samples",
          samples,
          "--min-time-limit",
          "4",
          "--parallel",
          `${availableParallelism()}`,
        ];
        rates.add(
          (await run(join(bin, "python"), args, { env })).stdout
            .match(/(?<=pass@1:\s)[\d.]+/g)
            ?.join() ?? "",
        );
      });
    const ours = (): Promise<number> =>
      seconds(async () => {
        const { stdout } = await faultline(
          ["grade", "--bank", bank, "--samples", samples, "--json"],
          { env },
        );
        const grades = JSON.parse(stdout) as Grades;
        rates.add([grades.base, grades].map((each) => each?.passAtK[1]?.toFixed(3)).join());
      });
    for (const state of ["cold", "cached"]) {
      const times: [number, number][] = [];
      for (let round = 0; round < ROUNDS; round++) {
        const timed = (work: () => Promise<number>): Promise<number> => {
          if (state === "cold") rmSync(env.XDG_CACHE_HOME, { recursive: true, force: true });
          return work();
        };
        if (state === "cached" && round === 0) await theirs();
        times.push([await timed(theirs), await timed(ours)]);
      }
      const [other, own] = [median(times.map(([a]) => a)), median(times.map(([, b]) => b))];
      report(
        state,
        `${(own / other).toFixed(2)} of its time (${own.toFixed(1)} s against ${other.toFixed(1)} s)`,
        ["at most a third", own <= other / 3],
      );
    }
    report("base and plus pass@1", [...rates].join(" or "), ["the same by both", rates.size === 1]);
  });
}

const typicalProgram = (variant: number): string => `#include <bits/stdc++.h>
using namespace std;

int main() {
    int n, m;
    cin >> n >> m;
    vector<vector<pair<int, int>>> edges(n);
    for (int a, b, w; m-- && cin >> a >> b >> w;) edges[a].push_back({b, w});
    map<int, long long> distance;
    priority_queue<pair<long long, int>> open;
    for (open.push({0, 0}); !open.empty();) {
        auto [d, v] = open.top();
        open.pop();
        if (!distance.emplace(v, -d).second) continue;
        for (auto [to, w] : edges[v]) open.push({d - w, to});
    }
    cout << distance[n - 1] + ${variant} << "\\n";
}
`;

/** Builds a new program each time and runs it on 20 cases. The header is already precompiled. */
export function cppSpeed(): Promise<void> {
  return inTempDir(async (dir) => {
    const sandbox = await openSandbox({ threads: 1 });
    const inputs = range(20).map((i) => `3 2\n0 1 ${i}\n1 2 5\n`);
    const outputs = new Set<string>();
    const ours = async (variant: number): Promise<void> => {
      const runs = await runScript(sandbox, typicalProgram(variant), inputs, {
        build: { language: "cpp" },
      });
      outputs.add(runs.map(({ value }) => Number(value) - variant).join());
    };
    const plain = async (variant: number): Promise<void> => {
      writeFileSync(join(dir, "a.cpp"), typicalProgram(variant));
      await run("g++", ["-O2", "a.cpp", "-o", "a"], { cwd: dir });
      outputs.add(
        inputs.map((input) => Number(execFileSync(join(dir, "a"), { input })) - variant).join(),
      );
    };
    await ours(0);
    const times: [number, number][] = [];
    for (let variant = 1; variant <= 7; variant++)
      times.push([await seconds(() => ours(variant)), await seconds(() => plain(variant))]);
    await sandbox.close();
    const [a, b] = [median(times.map(([each]) => each)), median(times.map(([, each]) => each))];
    report(
      "built and judged",
      `${(b / a).toFixed(1)} times as fast (${a.toFixed(2)} s against ${b.toFixed(2)} s)`,
      ["twice, with equal outputs", 2 * a <= b && outputs.size === 1],
    );
  });
}

/** Most problems have 4 MB of packed tests, and every twentieth 60 MB. Digits pack to about half. */
export function largeBank(): Promise<void> {
  return inTempDir(async (dir) => {
    const [bank, samples, out] = [
      join(dir, "bank.jsonl"),
      join(dir, "samples.jsonl"),
      join(dir, "run"),
    ];
    const digits = (megabytes: number): string => randomBytes(megabytes * 5e5).toString("hex");
    const [usual, huge] = [range(6).map(() => digits(1)), range(16).map(() => digits(5))].map(
      (inputs) => lengthProblem("", inputs, 1),
    );
    let count = 0;
    for (let size = 0; size < 2 ** 30; size = statSync(bank).size) {
      const id = `p${count++}`;
      appendFileSync(bank, jsonLines([{ ...(count % 20 === 0 ? huge : usual), question_id: id }]));
      appendFileSync(samples, jsonLines([{ question_id: id, code_list: [PRINTS_LENGTH] }]));
    }
    const grading = await measured(["grade", "--bank", bank, "--samples", samples, "--json"]);
    const { passed } = JSON.parse(grading.stdout) as Grades;
    report(`grade, ${count} problems in 1 GiB`, timeAndMemory(grading), [
      "all pass within 1 GB",
      passed === count && grading.peakMb < 1000,
    ]);
    const running = await measured([
      "run",
      "--challenges",
      bank,
      "--search",
      "flat",
      "--strategy",
      "direct",
      "--out",
      out,
    ]);
    const saved = sum(readdirSync(out).map((name) => statSync(join(out, name)).size)) / 1e6;
    report("run", `${timeAndMemory(running)}; it saves ${saved.toFixed(1)} MB`, [
      "under 1% of the bank",
      saved < 10,
    ]);
  });
}
