import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Outcome } from "../../challenges/outcome.js";
import { difficultyLevel } from "../../concepts/state.js";
import type { RunOptions } from "../../engine/options.js";
import type { ProgressEvent } from "../../engine/run/events.js";
import { evaluate, makeReport, readRun, resume } from "../../index.js";
import { profileConcepts } from "../../reports/profile/concepts.js";
import { profileLevels } from "../../reports/profile/levels.js";
import { labelledEvaluations, scoredOutcomes } from "../../reports/score/evidence.js";
import { scoreRuns } from "../../reports/score/score.js";
import { crossingLevel } from "../../stats/crossing.js";
import { range } from "../../support/collections.js";
import type { Task, TaskItem } from "../../tasks/task.js";
import { dataFile } from "../support/data.js";
import { journalOf, jsonLines, tempDir, treeText } from "../support/files.js";
import { describeWithData } from "../support/needs.js";
import { readRecordedProblems, recordedTruth, replayRun } from "../support/replay-outcomes.js";
import { useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox({ threads: 1 });

/** A task whose verdict follows a rule, so that a run costs no sandbox job. */
function taskOf(
  decide: (level: number, roll: number) => Partial<Outcome>,
  items?: TaskItem[],
): Task {
  return {
    name: "rule",
    roles: [],
    items,
    evaluate: async ({ difficulty, item }, { random }) => ({
      ...{
        verdict: "passed",
        passedShare: 1,
        erroredShare: 0,
        attempts: 1,
        attemptsAllowed: 1,
        fixerRan: false,
      },
      ...{ challenge: item ?? "new", title: "Title", transcript: [] },
      ...decide(difficulty ? difficultyLevel(difficulty) : 0, random()),
    }),
  };
}
const FAILED = { verdict: "failed", passedShare: 0, reason: "wrong-answer" } as const;
const upTo = (limit: number) => taskOf((level) => (level <= limit ? {} : FAILED));

async function profileOf(task: Task, options: RunOptions = {}) {
  const [{ dir }] = await evaluate({
    task,
    sandbox,
    budget: 80,
    out: join(tempDir(), "run"),
    ...options,
  });
  const run = await readRun(dir);
  const [{ profile, score }] = makeReport([run]).models;
  return { ...profile, score, run, text: profile.summary.join("\n") };
}

it.each([
  [[0.86, 0.38, 0.06], 1.75],
  [[0.9, 0.4, 0.8], Infinity],
  [[0.9, 0.1, 0.7], 1.8],
  [[0.5, 0.2], -Infinity],
])("rates of %j from level 1 on cross one half at %d", (rates, level) => {
  const crossing = crossingLevel(rates.map((rate, i) => ({ level: i + 1, rate, weight: 1 })));
  expect(Number(crossing.toFixed(6))).toBe(level);
});

describe("the summary is true, and names a step that would help", () => {
  it("for a model that breaks between two levels", async () => {
    const { levels, breakPoint, text } = await profileOf(upTo(2));
    expect(levels.map(({ rate }) => rate)).toEqual([1, 1, 1, 0, 0]);
    expect(breakPoint).toMatchObject({ kind: "crossing", level: 2.5 });
    expect(text).toMatch(
      /mostly fails hard \(0%\) and very hard[^]*breaks between medium and hard/,
    );
  });

  it("for one that passes everything, on whose plain levels little is spent", async () => {
    const { levels, breakPoint, text } = await profileOf(upTo(4), { budget: 250 });
    expect(breakPoint).toEqual({ kind: "ceiling", level: null, interval: null });
    expect(text).toMatch(/passed (\d+) of \1 [^]*these challenges cannot find its limit[^]*harder/);
    expect(text).not.toMatch(/budget/);
    expect(levels[0].count).toBeLessThan(35);
  });

  it("for one that fails everything", async () => {
    const { breakPoint, text } = await profileOf(upTo(-1));
    expect([breakPoint.kind, text]).toEqual([
      "floor",
      expect.stringMatching(/passed 0 of[^]*easier challenges/),
    ]);
    expect(text).not.toMatch(/budget/);
  });

  it("for one whose replies are cut off", async () => {
    const { nextStep, failures } = await profileOf(
      taskOf(() => ({ ...FAILED, reason: "truncated" })),
    );
    expect([failures[0].mode, nextStep.text]).toEqual([
      "cut-off",
      expect.stringContaining("--max-tokens"),
    ]);
  });

  it.each(["mcts", "guided", "uniform"])(
    "for a %s run of five, which the advice then extends",
    async (search) => {
      const task = upTo(1);
      const { breakPoint, nextStep, run } = await profileOf(task, {
        budget: 5,
        search,
        concepts: ["loops", "sorting"],
      });
      expect(breakPoint.kind).toBe("unknown");
      const budget = Number(/resume \S+ --budget (\d+)$/.exec(nextStep.command!)![1]);
      expect(await resume(run.dir, { task, sandbox, budget })).toMatchObject([
        { status: "done", evaluations: budget },
      ]);
      const after = await readRun(run.dir);
      expect(after.tree.evaluations.slice(0, run.tree.evaluations.length)).toEqual(
        run.tree.evaluations,
      );
      expect(makeReport([after]).models[0].profile.breakPoint).toMatchObject({
        kind: "crossing",
        level: 1.5,
      });
      await expect(resume(run.dir, { task, sandbox, budget: 6 })).rejects.toThrow(
        /raised but not lowered/,
      );
    },
  );

  it("for a run that is all void", async () => {
    const { breakPoint, text } = await profileOf(
      taskOf(() => ({ verdict: "void", reason: "no-challenge" })),
    );
    expect([breakPoint.kind, text]).toEqual([
      "unknown",
      expect.stringMatching(/^Nothing can be said[^]*stronger --designer/),
    ]);
    expect(text).not.toMatch(/budget|%/);
  });
});

describe("on a bank", () => {
  const items = range(60).map(
    (i) =>
      ({
        id: `i${i}`,
        concepts: [i % 2 ? "loops" : "sorting"],
        difficulty: i < 45 ? "easy" : "hard",
      }) as const,
  );

  it("the score is the bank's own rate, over its own levels, also for a run of format 1", async () => {
    const { score, levels, breakPoint, run } = await profileOf(
      taskOf((level) => (level < 2 ? {} : FAILED), items),
      { budget: 30 },
    );
    expect([score, levels.map(({ difficulty }) => difficulty), breakPoint.level]).toEqual([
      0.75,
      ["easy", "hard"],
      2,
    ]);
    const { bankStates, ...earlier } = run.manifest;
    writeFileSync(join(run.dir, "manifest.json"), JSON.stringify({ ...earlier, formatVersion: 1 }));
    writeFileSync(join(run.dir, "bank.json"), JSON.stringify(items));
    expect(makeReport([await readRun(run.dir)]).models[0].score).toBe(0.75);
  });

  it("more budget is not advised once the level that decides is used up", async () => {
    const few = [
      ...items.slice(0, 51),
      { ...items[0], id: "odd", difficulty: "very hard" as const },
    ];
    const rule = taskOf(() => ({}), few);
    const task: Task = {
      ...rule,
      evaluate: async (assignment, context) => ({
        ...(await rule.evaluate(assignment, context)),
        ...(/i4[56]/.test(assignment.item!) && FAILED),
      }),
    };
    const { breakPoint, text } = await profileOf(task, { budget: 48 });
    expect([breakPoint.kind, text]).toEqual([
      "ceiling",
      expect.stringMatching(
        /hardest level here, hard, so these challenges probably[^]*harder bank/,
      ),
    ]);
  });

  it("a flat run can be extended to the whole bank, and is then ranked with whole runs", async () => {
    const task = taskOf(() => ({}), items);
    const [part, whole] = [
      await profileOf(task, { search: "flat", budget: 9 }),
      await profileOf(task, { search: "flat", budget: 60 }),
    ];
    await resume(part.run.dir, { task, sandbox, budget: 60 });
    const extended = await readRun(part.run.dir);
    expect([extended.tree, extended.manifest.protocol]).toEqual([
      whole.run.tree,
      whole.run.manifest.protocol,
    ]);
  });
});

it("an extension that is stopped resumes to the tree of one that was not", async () => {
  const task = taskOf((level, roll) => (roll < 0.9 - 0.2 * level ? {} : FAILED));
  const [whole, cut] = [
    (await profileOf(task, { budget: 40 })).run.dir,
    (await profileOf(task, { budget: 40 })).run.dir,
  ];
  await resume(whole, { task, sandbox, budget: 120 });
  const stop = new AbortController();
  const onProgress = (event: ProgressEvent) =>
    event.type === "evaluation" && event.evaluation.number > 60 && stop.abort();
  await resume(cut, { task, sandbox, budget: 120, signal: stop.signal, onProgress });
  const journal = journalOf(cut).filter(
    ({ evaluation, type }) => evaluation <= (type === "selection" ? 75 : 60),
  );
  writeFileSync(join(cut, "journal.jsonl"), jsonLines(journal));
  rmSync(join(cut, "tree.json"));
  await resume(cut, { task, sandbox });
  expect(treeText(cut)).toBe(treeText(whole));
});

it("failures are counted by mode, each with its smallest case", async () => {
  const task = taskOf((level, roll) => {
    if (level > 2) return { ...FAILED, reason: "too-slow" };
    const counterexample = { call: `f(${roll < 0.3 ? 1 : 1234})`, expected: "2", got: "3" };
    return { ...FAILED, failedOn: level === 0 ? "small" : "large", counterexample };
  });
  const { failures, text, run } = await profileOf(task, { search: "uniform" });
  const count = (...levels: string[]) =>
    labelledEvaluations(run).filter(({ difficulty }) => levels.includes(difficulty!)).length;
  expect(Object.fromEntries(failures.map((each) => [each.mode, each.count]))).toEqual({
    "too-slow": count("hard", "very hard"),
    "wrong-on-small": count("very easy"),
    "wrong-on-boundary-or-large": count("easy", "medium"),
  });
  expect(text).toContain("A small failure: f(1) gave 3, expected 2.");
});

it("a concept that is only on hard challenges is not below its levels", () => {
  const outcomes = range(40).map((i) => ({
    ...{ concepts: [i < 20 ? "loops" : "graphs"], difficulty: i < 20 ? "easy" : "hard", weight: 1 },
    verdict: i < 18 || i > 37 ? "passed" : "failed",
  }));
  expect(profileConcepts(outcomes as never)).toMatchObject([
    { concept: "graphs", rate: 0.1, expectedRate: 0.1 },
    { concept: "loops", rate: 0.9, expectedRate: 0.9 },
  ]);
});

describeWithData("on replays of recorded outcomes", () => {
  it.each([
    ["Claude-3-Haiku", "mcts"],
    ["GPT-4O-2024-08-06", "uniform"],
    ["O4-Mini (Medium)", "guided"],
  ])("%s under %s gets its own rate and break point", async (model, search) => {
    const problems = readRecordedProblems(dataFile(""));
    const truth = recordedTruth(problems, model);
    const run = await replayRun(problems, model, 1, { search, budget: 150 });
    const { level, kind } = profileLevels([run], scoredOutcomes([run])).breakPoint;
    expect(Math.abs(scoreRuns([run]).score! - truth.score)).toBeLessThan(0.06);
    expect(Math.abs((level ?? { ceiling: 3, floor: 1 }[kind]) - truth.breakLevel)).toBeLessThan(
      0.3,
    );
  });
});
