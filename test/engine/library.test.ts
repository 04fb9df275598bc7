import { join } from "node:path";
import { expect, it } from "vitest";
import {
  evaluate,
  InputError,
  type Model,
  type ProgressEvent,
  readRun,
  resume,
  type Strategy,
  type Task,
} from "../../index.js";
import { tempDir, treeText } from "../support/files.js";
import { thoroughIt } from "../support/needs.js";

const out = () => join(tempDir(), "run");

thoroughIt("reports progress, stops on a signal, and resumes to the same tree", async () => {
  const [whole, cut] = [out(), out()];
  const events: ProgressEvent[] = [];
  const [summary] = await evaluate({
    budget: 18,
    out: whole,
    onProgress: (event) => events.push(event),
  });
  const count = (type: string) => events.filter((event) => event.type === type).length;
  expect(["start", "evaluation", "phase", "call", "end"].map(count)).toEqual([
    1,
    summary.evaluations,
    3,
    summary.calls,
    1,
  ]);

  const controller = new AbortController();
  const onProgress = (event: ProgressEvent) => event.type === "evaluation" && controller.abort();
  expect(
    await evaluate({ budget: 18, out: cut, signal: controller.signal, onProgress }),
  ).toMatchObject([{ status: "stopped", stop: { reason: "interrupted" } }]);
  expect(await resume(cut)).toMatchObject([{ status: "done", calls: summary.calls }]);
  expect(treeText(cut)).toBe(treeText(whole));
});

it("a signal ends a run whose model never answers", async () => {
  const controller = new AbortController();
  const model: Model = { id: "mine", complete: () => new Promise(() => controller.abort()) };
  expect(await evaluate({ model, out: out(), signal: controller.signal })).toMatchObject([
    { status: "stopped", calls: 0 },
  ]);
});

it("takes a model and a strategy of the user's own, and needs them again to resume", async () => {
  const model: Model = {
    id: "mine",
    complete: async () => ({ text: "def transform(numbers):\n    return None", finish: "stop" }),
  };
  const coder = { name: "coder", playedBy: "model", temperature: 0 } as const;
  const strategy: Strategy = {
    name: "verbatim",
    roles: [coder],
    attemptsAllowed: 1,
    calls: [1, 1],
    async solve({ statement }, { ask }) {
      const submitted = {
        title: "Only",
        program: (await ask(coder, [{ role: "user", content: statement }])).text,
      };
      return { submitted, trace: [submitted], attemptsUsed: 1, fixerRan: false };
    },
  };
  const dir = out();
  await evaluate({ model, strategy, challenges: "procedural", budget: 4, maxCalls: 1, out: dir });
  await expect(resume(dir, { maxCalls: 9 })).rejects.toThrow(InputError);
  expect(await resume(dir, { model, strategy, maxCalls: 9 })).toMatchObject([
    {
      model: "mine",
      status: "done",
      verdicts: { passed: 0, failed: 3 },
      costUsd: null,
      usage: [{ role: "coder", unmetered: 3 }],
    },
  ]);
});

it("takes a task of the user's own, whose exceptions are errors and not failures", async () => {
  const task: Task = {
    name: "coin",
    roles: [],
    async evaluate({ concepts }, { random }) {
      if (concepts.join() === "loops") throw new Error("Dropped it.");
      const verdict = random() < 0.5 ? "passed" : "failed";
      return {
        verdict,
        passedShare: Number(verdict === "passed"),
        erroredShare: 0,
        attempts: 1,
        attemptsAllowed: 1,
        fixerRan: false,
        challenge: "toss",
        title: "Toss",
        transcript: [],
      };
    },
  };
  const [{ dir, verdicts }] = await evaluate({ task, budget: 40, out: out() });
  expect(verdicts.passed * verdicts.failed).toBeGreaterThan(0);
  expect((await readRun(dir)).tree.evaluations[0]).toMatchObject({
    verdict: "error",
    explanation: "Dropped it.",
  });
});
