import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { evaluate, makeLeaderboard, makeReport, readRun, resume } from "../../index.js";
import { renderNode, viewNode } from "../../reports/node-view.js";
import { renderReport } from "../../reports/render-report.js";
import { renderRun, toRunResult } from "../../reports/run-report.js";
import { sum } from "../../stats/moments.js";
import { DEFAULT_TASK, TASKS } from "../../tasks/tasks.js";
import { tempDir, treeText } from "../support/files.js";
import { killAfter } from "../support/interrupt.js";
import { describeWith, THOROUGH, thoroughIt } from "../support/needs.js";
import { BACKENDS, useSandbox } from "../support/sandboxes.js";

const NAMES = Object.keys(TASKS).filter((name) => name !== DEFAULT_TASK);
const RUNS_CODE = THOROUGH ? ["refute", "interactive", "induction", "contest"] : ["interactive"];
const SMALL = {
  budget: 5,
  mcts: { maxConcepts: 1, phase3: { threshold: 0, variations: 1 } },
  tasks: {
    interactive: { cases: 2, samples: 1 },
    contest: { credits: 50_000 },
    exploration: { queries: 12 },
  },
};
const sandbox = useSandbox();
const fresh = () => join(tempDir(), "run");
const listed = (task: string) => ({
  ...SMALL,
  task,
  search: "flat",
  ...(task === "contest" && { challenges: "test/fixtures/usaco" }),
  budget: 1,
});

describe.each(NAMES)("%s", (task) => {
  thoroughIt("runs all three phases, and resumes after a stop with no call repeated", async () => {
    const [whole, stopped] = [fresh(), fresh()];
    const [{ calls, verdicts }] = await evaluate({ ...SMALL, task, sandbox, out: whole });
    expect(verdicts.error).toBe(0);

    await killAfter(2, { ...SMALL, task, sandbox, out: stopped });
    expect(await resume(stopped, { sandbox, maxCalls: 9999 })).toMatchObject([
      { status: "done", calls },
    ]);
    expect(treeText(stopped)).toBe(treeText(whole));

    const run = await readRun(whole);
    // The third phase needs a second challenge at a state, and tool-use has only one at each.
    const ran = [true, true, task !== "tool-use"];
    expect(run.tree.phases.map(({ evaluations }) => evaluations > 0)).toEqual(ran);
    const [{ profile, verdicts: counts }] = makeReport([run]).models;
    expect(profile.summary.join("\n")).toMatch(/passed \d of \d challenges[^]*Next: /);
    expect(sum(profile.failures.map(({ count }) => count))).toBe(counts.failed);
    expect(renderReport(makeReport([run]), "all")).toMatch(/How the attempts ended[^]*own metrics/);
    expect(renderRun(toRunResult(run))).toMatch(/Endings: \S+ \d[^]*Means: \w+ \d/);
    const { node } = run.tree.evaluations.find(({ verdict }) => verdict !== "void")!;
    expect(renderNode(await viewNode(run, node), false)).toMatch(
      /── \w[^]*── Labels and metrics[^]*stop: /,
    );
  });

  if (RUNS_CODE.includes(task))
    describeWith(BACKENDS[1][1])("on wasm", () => {
      thoroughIt("runs on a flat list", async () => {
        const [{ verdicts }] = await evaluate({ ...listed(task), sandbox: "wasm", out: fresh() });
        expect(verdicts.passed + verdicts.failed).toBe(1);
      });

      if (THOROUGH)
        it("runs all three phases", async () => {
          const [run] = await evaluate({ ...SMALL, task, sandbox: "wasm", out: fresh() });
          expect(run.phases.map(({ evaluations }) => evaluations > 0)).toEqual([true, true, true]);
          expect([run.verdicts.error, run.verdicts.passed > 0]).toEqual([0, true]);
        });
    });
});

thoroughIt("each runs on a flat list, and has a leaderboard group of its own", async () => {
  const runs = [];
  for (const task of NAMES) {
    const [{ dir, verdicts }] = await evaluate({ ...listed(task), sandbox, out: fresh() });
    expect(verdicts.passed + verdicts.failed, task).toBe(1);
    runs.push(await readRun(dir));
  }
  expect(makeLeaderboard(runs).groups).toHaveLength(NAMES.length);
});

it.each(["engine", "reports", "trees"])("%s names no task", (folder) => {
  const names = new RegExp(`["'/](?:${NAMES.join("|")})["'/]`);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    /\.tsx?$/.test(file),
  );
  expect(files.filter((file) => names.test(readFileSync(join(folder, file), "utf8")))).toEqual([]);
});
