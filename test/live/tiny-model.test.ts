/** A real model, SmolLM2-135M-Instruct, on loopback. Its runs stay in runs/live to be read. */

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { mkdirSync, openSync, rmSync } from "node:fs";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { faultlineJson } from "../support/faultline.js";
import { journalOf, jsonLines, tempFile } from "../support/files.js";
import { freePort } from "../support/free-port.js";

const PYTHON = ".venv/live/bin/python";
const REPOSITORY = "HuggingFaceTB/SmolLM2-135M-Instruct";
const WEIGHTS = ".venv/live/smollm2.gguf";
const MODEL = "openai:smollm2-135m";
const TASKS = {
  add: ["Return the sum of a and b.", "a, b", "assert add(1, 2) == 3"],
  is_even: [
    "Return True if n is even, and False otherwise.",
    "n",
    "assert is_even(4)\nassert not is_even(7)",
  ],
  reverse: ["Return the string s reversed.", "s", "assert reverse('abc') == 'cba'"],
  largest: ["Return the largest number in the list xs.", "xs", "assert largest([1, 9, 2]) == 9"],
  factorial: [
    "Return the factorial of n.",
    "n",
    "assert factorial(0) == 1\nassert factorial(5) == 120",
  ],
  count_vowels: [
    "Return how many vowels the string s holds.",
    "s",
    "assert count_vowels('banana') == 3",
  ],
};

let server: ChildProcess;
let baseUrl: string;

beforeAll(async () => {
  rmSync("runs/live", { recursive: true, force: true });
  mkdirSync("runs/live", { recursive: true });
  execFileSync(PYTHON, ["test/live/to_gguf.py", REPOSITORY, WEIGHTS]);
  const port = await freePort();
  const log = openSync("runs/live/server.log", "w");
  const options = `--model ${WEIGHTS} --host 127.0.0.1 --port ${port} --n_ctx 8192 --seed 1`;
  server = spawn(PYTHON, ["-m", "llama_cpp.server", ...options.split(" ")], {
    stdio: ["ignore", log, log],
  });
  baseUrl = `http://127.0.0.1:${port}/v1`;
  const answers = () => fetch(`${baseUrl}/models`).then(Boolean, () => false);
  await vi.waitUntil(() => server.exitCode !== null || answers(), {
    timeout: 100_000,
    interval: 500,
  });
  expect(server.exitCode, "the server ended: see runs/live/server.log").toBeNull();
});
afterAll(() => void server?.kill("SIGKILL"));

async function run(name: string, flags: string[], error = 0) {
  const out = `runs/live/${name}`;
  const model = [
    "--model",
    MODEL,
    "--base-url",
    baseUrl,
    "--max-tokens",
    "300",
    "--concurrency",
    "1",
  ];
  const { runs } = await faultlineJson(["run", ...model, ...flags, "--out", out]);
  expect(runs[0]).toMatchObject({ status: "done", simulated: false, verdicts: { error } });
  expect(runs[0].adjustments?.[MODEL]?.stream).toBeUndefined();
  console.log(name, runs[0].verdicts);
  return { ...runs[0], journal: journalOf(out) };
}

it("solves some of a very easy bank", async () => {
  const bank = Object.entries(TASKS).map(([id, [statement, parameters, tests]]) => ({
    id,
    entry_point: id,
    statement,
    tests,
    signature: `def ${id}(${parameters})`,
  }));
  const { verdicts, tokens } = await run("bank", [
    // This server counts tokens only in a reply that is not streamed. The other runs stream.
    "--config",
    tempFile("c.yaml", "stream: false"),
    "--search",
    "flat",
    "--challenges",
    tempFile("bank.jsonl", jsonLines(bank)),
  ]);
  expect(verdicts.passed).toBeGreaterThan(0);
  expect(tokens.output).toBeGreaterThan(0);
});

it.each([
  ["direct", 40, 5],
  ["repair", 2, 1],
])(
  "is profiled on the built-in bank under %s, with no other model",
  async (strategy, budget, levels) => {
    const flags = `--model ollama:smollm2 --challenges core --strategy ${strategy} --budget ${budget}`;
    const more = [
      "--max-tokens",
      "300",
      "--base-url",
      baseUrl,
      "--out",
      `runs/live/core-${strategy}`,
    ];
    const { runs } = await faultlineJson(["run", ...flags.split(" "), ...more]);
    const [{ status, usage, voidRate, verdicts, profile }] = runs;
    console.log(verdicts, profile.summary);
    expect([status, verdicts.error]).toEqual(["done", 0]);
    expect(new Set(usage.map(({ model }) => model))).toEqual(new Set(["ollama:smollm2"]));
    expect(voidRate).toBeLessThan(0.05);
    expect(profile.levels.filter(({ rate }) => rate !== null).length).toBeGreaterThanOrEqual(
      levels,
    );
  },
);

it("is searched on procedural challenges, and analyses its own failures", async () => {
  const { phases } = await run("procedural", [
    "--challenges",
    "procedural",
    "--analyst",
    MODEL,
    "--budget",
    "8",
    "--config",
    tempFile("c.yaml", "attempts: 2\nmcts: {phase3: {variations: 2}}"),
  ]);
  expect(phases.every(({ evaluations }) => evaluations > 0)).toBe(true);
});

it("writes tests for a designer's challenges, and designs its own", async () => {
  const tested = await run("tester", [
    "--designer",
    "sim:strong",
    "--config",
    tempFile("c.yaml", "attempts: 1"),
    "--budget",
    "5",
  ]);
  expect(tested.journal.some(({ role }) => role === "tester")).toBe(true);
  await run("designer", ["--strategy", "direct", "--budget", "5"]);
});

it.each([
  ["refute", 6, []],
  ["interactive", 4, ["--task-option", "samples=1", "--task-option", "cases=3"]],
  ["induction", 4, []],
  ["contest", 1, ["--price", `${MODEL}=1,10`, "--task-option", "credits=30000"]],
  ["rule-discovery", 4, ["--task-option", "oracle=wordnet"]],
])("gets a verdict of its own at %s", async (task, budget, flags) => {
  const flat = ["--search", "flat", "--budget", `${budget}`];
  const { verdicts } = await run(task, ["--task", task, ...flat, ...flags]);
  expect(verdicts.passed + verdicts.failed).toBe(budget);
});

it("explores, and is not failed on the tree, whose description outgrows its context", async () => {
  const flags = "--task exploration --search flat --budget 3 --task-option queries=6";
  const { verdicts, journal } = await run("exploration", flags.split(" "), 1);
  expect(verdicts.passed + verdicts.failed).toBe(2);
  expect(journal.find(({ outcome }) => outcome?.verdict === "error")).toMatchObject({
    state: { concepts: ["tree"] },
    outcome: { explanation: expect.stringContaining("context length") },
  });
});
