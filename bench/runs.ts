import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { randomStream } from "../support/random.js";
import { type ChatRequest, chatServer, simulate } from "../test/support/chat-server.js";
import {
  KILL_CONCURRENCY,
  killAndResume,
  type Trial,
  uninterrupted,
} from "../test/support/kill-trial.js";
import type { RunSummary } from "../trees/run-summary.js";
import { inTempDir, type Measured, measured, report, timeAndMemory } from "./measure.js";

const summaryOf = ({ stdout }: Measured): RunSummary =>
  (JSON.parse(stdout) as { runs: [RunSummary] }).runs[0];
const runArgs = (url: string): string[] => [
  "run",
  "--json",
  "--model",
  "openai:local",
  "--base-url",
  url,
];

/** Returns flags that prevent early convergence, so that a run uses its whole budget. */
export function wholeBudget(dir: string): string[] {
  const path = join(dir, "config.yaml");
  writeFileSync(path, "mcts: {convergenceChecks: 999999, phase3: {threshold: 0, variations: 10}}");
  return ["--config", path];
}

export function defaultRun(): Promise<void> {
  return inTempDir(async (dir) => {
    const native = await measured(["run", "--out", join(dir, "native")]);
    report("native", timeAndMemory(native), [
      "under 40 s and 500 MB",
      native.seconds < 40 && native.peakMb < 500,
    ]);
    const tester = await measured(["run", "--judge", "tester", "--out", join(dir, "tester")]);
    report("with --judge tester", timeAndMemory(tester));
    const [size, testerSize] = ["native", "tester"].map(
      (name) => statSync(join(dir, name, "journal.jsonl")).size / 1e6,
    ) as [number, number];
    report("journal", `${size.toFixed(1)} MB, against ${testerSize.toFixed(1)} MB`, [
      "under twice",
      size < 2 * testerSize,
    ]);
  });
}

export function defaultRunWithoutPython(): Promise<void> {
  return inTempDir(async (dir) => {
    const run = await measured(["run", "--json", "--budget", "50", "--out", dir], 0, {
      env: { PATH: dir },
    });
    const { sandbox, verdicts } = summaryOf(run);
    report(sandbox?.backend ?? "", timeAndMemory(run), ["no error verdict", verdicts.error === 0]);
  });
}

export function kills(): Promise<void> {
  return inTempDir(async (dir) => {
    const baseline = await uninterrupted(join(dir, "baseline"));
    const trials: Trial[] = [];
    for (let seed = 1; seed <= 50; seed++)
      trials.push(await killAndResume(seed, join(dir, `${seed}`), baseline));
    const same = trials.filter(({ sameTree }) => sameTree).length;
    const onlyInFlight = trials.every(
      ({ inFlight, repeated }) => repeated === inFlight && inFlight <= KILL_CONCURRENCY,
    );
    const most = Math.max(...trials.map(({ repeated }) => repeated));
    report("same tree", `${same} of ${trials.length}`, ["all", same === trials.length]);
    report("calls repeated", `at most ${most}, at a concurrency of ${KILL_CONCURRENCY}`, [
      "only those in flight",
      onlyInFlight,
    ]);
  });
}

/** Returns 250 to 750 ms, determined by the prompt, so that runs of one seed wait equally long. */
function latency({ messages }: ChatRequest): number {
  return 250 + 500 * randomStream(JSON.stringify(messages).slice(-3000))();
}

export function concurrency(): Promise<void> {
  return inTempDir(async (dir) => {
    let waited = 0;
    const server = await chatServer(async (request) => {
      waited += latency(request) / 1000;
      await sleep(latency(request));
      return simulate(request);
    });
    for (const [width, wanted] of [
      [16, 10],
      [32, 20],
    ] as const) {
      waited = 0;
      const flags = [
        "--concurrency",
        `${width}`,
        "--lookahead",
        `${width}`,
        "--out",
        join(dir, `${width}`),
      ];
      const { seconds } = await measured([...runArgs(server.url), ...flags]);
      // One call at a time takes at least the sum of the latencies, so this understates the gain.
      const figure = `${(waited / seconds).toFixed(1)}× (${seconds.toFixed(0)} s against ${waited.toFixed(0)} s of latency)`;
      report(
        `concurrency and lookahead ${width}`,
        width === 16 ? figure : `${figure}, aiming at ${wanted}×`,
        width === 16 ? [`at least ${wanted}×`, waited / seconds >= wanted] : undefined,
      );
    }
    await server.close();
  });
}

export function growth(): Promise<void> {
  return inTempDir(async (dir) => {
    const server = await chatServer(async (request) => {
      server.requests.length = 0;
      await sleep(latency(request));
      return simulate(request);
    });
    const runOf = async (budget: number): Promise<Measured> => {
      const run = await measured([
        ...runArgs(server.url),
        ...wholeBudget(dir),
        "--budget",
        `${budget}`,
        "--out",
        join(dir, `${budget}`),
      ]);
      const { evaluations, calls } = summaryOf(run);
      report(`${evaluations} evaluations, ${calls} calls`, timeAndMemory(run), [
        "the whole budget",
        evaluations === budget,
      ]);
      return run;
    };
    const [small, large] = [await runOf(250), await runOf(2500)];
    await server.close();
    const [time, memory] = [large.seconds / small.seconds, large.peakMb / small.peakMb];
    report("time", `${time.toFixed(1)}×`, ["at most 12×", time <= 12]);
    report("peak memory", `${memory.toFixed(2)}×`, ["at most 2×", memory <= 2]);
  });
}

export function largeRun(): Promise<void> {
  return inTempDir(async (dir) => {
    const reasoning = `<think>${"Let me weigh that once more. ".repeat(4200)}</think>\n`;
    const server = await chatServer(async (request) => {
      server.requests.length = 0;
      return reasoning + (await simulate(request));
    });
    const out = join(dir, "run");
    const flags = [
      ...wholeBudget(dir),
      "--challenges",
      "procedural",
      "--strategy",
      "direct",
      "--budget",
      "5000",
    ];
    const steps = {
      "run to 4,500 calls": await measured(
        [...runArgs(server.url), ...flags, "--max-calls", "4500", "--out", out],
        3,
      ),
      resume: await measured(["resume", out, "--max-calls", "5000", "--json"]),
      inspect: await measured(["inspect", out]),
      "inspect --node": await measured(["inspect", out, "--node", "n1", "--prompts"]),
    };
    await server.close();
    const { evaluations } = summaryOf(steps.resume);
    const each = statSync(join(out, "journal.jsonl")).size / evaluations / 1000;
    report("size", `${evaluations} evaluations of ${each.toFixed(0)} kB`, [
      "5,000 of 120 kB",
      evaluations === 5000 && each >= 120,
    ]);
    for (const [name, step] of Object.entries(steps))
      report(name, timeAndMemory(step), ["under 1 GB", step.peakMb < 1000]);
  });
}
