import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { PROMPTS, templateVariables } from "../../agents/prompt.js";
import { readConfig } from "../../engine/settings/read-config.js";
import {
  estimate,
  evaluate,
  grade,
  makeLeaderboard,
  readRun,
  resume,
  type RunOptions,
} from "../../index.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { ADD, journalOf, jsonLines, tempDir, tempFile } from "../support/files.js";
import { useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox({ threads: 1, timeoutSeconds: 0.3 });

async function run(options: RunOptions) {
  const [summary] = await evaluate({ sandbox, budget: 3, out: join(tempDir(), "run"), ...options });
  return { ...summary, sent: journalOf(summary.dir).filter(({ type }) => type === "call") };
}

describe("prompts", () => {
  /** Every prompt, with no word left but its variables, in the opposite order. */
  const REWORDED = Object.fromEntries(
    [...PROMPTS.values()].map(({ id, template }) => [
      id,
      Object.fromEntries(
        Object.entries(template).map(([role, text]) => [
          role,
          [
            "Reworded.",
            ...templateVariables({ user: text })
              .toReversed()
              .map((name) => `{{${name}}}`),
          ].join(" | "),
        ]),
      ),
    ]),
  );

  it.each<RunOptions>([
    { analyst: "sim:strong", mcts: { phase3: { threshold: 0, variations: 1 } }, budget: 5 },
    ...["a-pros", "seidr", "pycapsule", "qualityflow", "codet", "tree-of-code", "codeprm"].map(
      (strategy) => ({
        strategy,
        challenges: "procedural",
        strategies: { codet: { solutions: 3, assertionSamples: 2 } },
      }),
    ),
    { task: "induction" },
    { task: "refute" },
  ])("can all be reworded without breaking a simulated model: %j", async (options) => {
    const { verdicts, sent, dir } = await run({
      model: "sim:strong",
      prompts: REWORDED,
      ...options,
    });
    expect(sent.filter(({ messages }) => !messages[0].content.startsWith("Reworded."))).toEqual([]);
    // A simulated model has no trace to give, however it is asked.
    const answerable = sent.filter(({ prompt }) => prompt.id !== "qualityflow.trace");
    expect(answerable.filter(({ reply }) => reply.text.includes("I am simulated"))).toEqual([]);
    expect([verdicts.error, verdicts.passed > 0]).toEqual([0, true]);
    const { evaluations } = (await readRun(dir)).tree;
    expect(evaluations.filter(({ metrics }) => metrics?.unreadReplies)).toEqual([]);
  });

  it("that are overridden are journalled with their digest, and ranked apart", async () => {
    const prompts = { solver: { user: "Solve {{entryPoint}}." } };
    const usual = await run({ challenges: "procedural" });
    const own = await run({ challenges: "procedural", prompts });
    const [before, after] = [usual.sent[0], own.sent[0]];
    expect(after.messages).toEqual([
      before.messages[0],
      { role: "user", content: "Solve transform." },
    ]);
    expect([after.prompt.id, after.prompt.digest === before.prompt.digest]).toEqual([
      "solver",
      false,
    ]);
    const board = makeLeaderboard([await readRun(usual.dir), await readRun(own.dir)]);
    expect(board.differences).toEqual(["prompts"]);
  });

  it.each([
    [{ solvr: { user: "x" } }, /solvr.*solver/],
    [{ solver: { user: "{{chalenge}}" } }, /chalenge.*challenge/],
    [{ "designer.retry": { system: "x" } }, /has no system message/],
  ])("that name something unknown are refused: %j", async (prompts, message) => {
    await expect(estimate({ prompts, sandbox })).rejects.toThrow(message);
  });

  it("are printed in the form that a config file takes", async () => {
    expect((await faultlineJson(["prompts"])).prompts).toHaveLength(PROMPTS.size);
    const config = tempFile("faultline.yaml", (await faultline(["prompts", "solver"])).stdout);
    expect((await readConfig(config)).prompts).toEqual({ solver: PROMPTS.get("solver")!.template });
  });
});

it("a bank may give its tests as cases", async () => {
  const cases = [
    { args: [1, 2], expected: 3 },
    { call: "add(2, 2)", expected: "4" },
  ];
  const bank = tempFile("bank.jsonl", jsonLines([{ ...ADD, tests: undefined, cases }]));
  const solutions = ["a + b", "a * b"].map((value) => ({
    task_id: "add",
    solution: `def add(a, b): return ${value}`,
  }));
  const { results } = await grade({
    bank,
    samples: tempFile("samples.jsonl", jsonLines(solutions)),
    sandbox,
  });
  expect(results.map(({ tests }) => tests.map(({ status }) => status))).toEqual([
    ["passed", "passed"],
    ["failed", "passed"],
  ]);

  const model = {
    id: "mine",
    complete: async () => ({ text: solutions[1].solution, finish: "stop" as const }),
  };
  const { dir } = await run({ model, challenges: bank, search: "flat", strategy: "direct" });
  expect((await readRun(dir)).tree.evaluations).toMatchObject([
    { verdict: "failed", passedShare: 0.5 },
  ]);
});

it("a run on part of a bank exports its challenges, since their tests need no audit", async () => {
  const challenges = tempFile("bank.jsonl", jsonLines([ADD, { ...ADD, id: "again" }]));
  const { dir } = await run({ challenges, search: "flat", budget: 1, audit: "off" });
  const out = join(tempDir(), "bank.jsonl");
  expect(await faultlineJson(["export", dir, "--format", "bank", "--out", out])).toMatchObject({
    challenges: 1,
  });
});

it("a sandbox of the user's own runs the jobs, is recorded, is left open, and is needed to resume", async () => {
  const own = {
    info: { ...sandbox.info, backend: "mine" },
    run: vi.fn(sandbox.run),
    close: vi.fn(),
  };
  const { dir, status } = await run({
    sandbox: own,
    challenges: "procedural",
    judge: "tester",
    maxCalls: 1,
  });
  expect([status, (await readRun(dir)).manifest.sandbox?.backend]).toEqual(["stopped", "mine"]);
  await expect(resume(dir, { maxCalls: 99 })).rejects.toThrow(/mine/);
  expect(await resume(dir, { maxCalls: 99, sandbox: own })).toMatchObject([{ status: "done" }]);
  expect(own.run).toHaveBeenCalledTimes(journalOf(dir).filter(({ type }) => type === "job").length);
  expect(own.close).not.toHaveBeenCalled();
});
