import { join } from "node:path";
import { expect, it } from "vitest";
import {
  evaluate,
  makeLeaderboard,
  makeReport,
  readRun,
  resume,
  type RunOptions,
} from "../../index.js";
import { compareRuns } from "../../reports/compare.js";
import { gatherEvidence } from "../../reports/score/evidence.js";
import { successRate } from "../../reports/score/score.js";
import { AbilityEstimate } from "../../stats/item-response/ability.js";
import { fitHardness } from "../../stats/item-response/hardness.js";
import { sigmoid } from "../../stats/logistic.js";
import { mean } from "../../stats/moments.js";
import { range } from "../../support/collections.js";
import { randomStream } from "../../support/random.js";
import { DATA } from "../support/data.js";
import { jsonLines, tempDir, tempFile, treeText } from "../support/files.js";
import { describeWithData, firstUnlessThorough } from "../support/needs.js";
import {
  readRecordedProblems,
  recordedTruth,
  replayCalibration,
  replayRun,
} from "../support/replay-outcomes.js";

it("recovers the abilities and the hardness that drew the results", () => {
  const random = randomStream("rasch");
  const truth = range(8).map((i) => i / 2 - 2);
  const hardness = range(600).map(() => 6 * random() - 3);
  const fitted = fitHardness(
    hardness.map((each) => ({
      level: "",
      results: truth.map((ability) =>
        random() < 0.2 ? undefined : Number(random() < sigmoid(ability - each)),
      ),
    })),
  );
  const shift = mean(fitted.abilities) - mean(truth);
  for (const [i, ability] of truth.entries())
    expect(Math.abs(fitted.abilities[i] - shift - ability)).toBeLessThan(0.4);
  const errors = fitted.hardness.map((each, i) => (each.hardness - shift - hardness[i]) / each.sd);
  expect(Math.sqrt(mean(errors.map((each) => each ** 2)))).toBeCloseTo(1, 0.7);
});

it("counts known results as they are, whatever the hardness predicts", () => {
  const items = range(40).map((i) => ({ id: `${i}`, hardness: 5, sd: 0.5 }));
  const ability = new AbilityEstimate([0]);
  for (const item of items) ability.record(item, Number(item.id) < 10 ? 1 : 0);
  expect(mean(ability.drawRates(items))).toBeCloseTo(0.25, 2);
});

describeWithData("on real outcomes", () => {
  // `npm run bench -- calibration` measures the error. This only keeps it from growing unseen.
  it("50 challenges give a held-out model's rate on 1,055 within eight points", async () => {
    const problems = readRecordedProblems(DATA, "all");
    const models = Object.keys(problems[0].passRate);
    for (const [i, model] of firstUnlessThorough(3, [...models.entries()])) {
      const calibration = replayCalibration(problems, models.toSpliced(i, 1), 0);
      const run = await replayRun(problems, model, i, { budget: 50 }, calibration);
      const { value, interval } = successRate(gatherEvidence([run]))!;
      const errors = [recordedTruth(problems, model).score, ...interval].map((each) =>
        Math.abs(each - value),
      );
      expect(Math.max(...errors)).toBeLessThan(0.08);
    }
  });
});

/** Challenge i is passed by a model whose name is a number above i. No program is run. */
const bankOf = (count: number) =>
  tempFile(
    "bank.jsonl",
    jsonLines(
      range(count).map((i) => ({
        id: `c${i}`,
        statement: `Number ${i}.`,
        entry_point: "f",
        tests: "assert f()",
      })),
    ),
  );
const model = (id: string) => ({
  id,
  complete: async ({ messages }) => {
    const passes = Number(/Number (\d+)/.exec(messages[1].content)![1]) < Number(id);
    return { text: passes ? "def f():\n    return 1" : "No idea.", finish: "stop" as const };
  },
});

it("a calibrated run estimates the whole bank, resumes, and is ranked with the runs that calibrate it", async () => {
  const [dir, warnings] = [tempDir(), [] as string[]];
  const [earlier, challenges] = [join(dir, "earlier"), bankOf(40)];
  const common = { challenges, strategy: "direct" };
  await evaluate({
    ...common,
    search: "flat",
    model: ["8", "20", "28", "32"].map(model),
    out: earlier,
  });
  const options: RunOptions = {
    ...common,
    model: model("28"),
    calibrate: earlier,
    budget: 14,
    onProgress: (event) => event.type === "warning" && warnings.push(event.message),
  };
  const [whole] = await evaluate({ ...options, out: join(dir, "whole") });
  expect(warnings).toEqual(["The runs of 28 are left out of its own calibration."]);
  const run = await readRun(whole.dir);
  expect(run.manifest.calibration!.models.map((each) => each.model)).toEqual(["8", "20", "32"]);

  const others = await Promise.all(["8", "32"].map((id) => readRun(join(earlier, `${id}-seed0`))));
  const { groups, entries } = makeLeaderboard([...others, run]);
  const { score, interval, rawSuccessRate, warnings: cautions } = entries[1];
  expect([groups.length, entries[1].model, entries[1].evaluations]).toEqual([1, "28", 14]);
  expect(Math.abs(score! - 0.7)).toBeLessThan(0.1);
  expect(score).not.toBe(rawSuccessRate);
  expect(interval![0] < 0.7 && 0.7 < interval![1]).toBe(true);
  expect(cautions.join()).toContain("rests on few models (3)");
  expect(compareRuns([others[0]], [run]).verdict).toBe("better");
  expect(makeReport([run]).models[0].profile.summary.join()).toContain(
    "estimated pass rate on the whole bank",
  );

  const out = join(dir, "stopped");
  await evaluate({ ...options, out, maxCalls: 7 });
  await resume(out, { model: model("28"), maxCalls: 99 });
  expect(treeText(out)).toBe(treeText(whole.dir));

  const precise = { ...options, budget: undefined, out: join(dir, "precise") };
  const [rough] = await evaluate({ ...precise, precision: 0.2 });
  const [finer] = await resume(rough.dir, { model: model("28"), precision: 0.12 });
  expect(rough.evaluations < finer.evaluations && finer.evaluations < 40).toBe(true);
  const [narrow] = makeLeaderboard([await readRun(finer.dir)]).entries;
  expect(
    Math.max(...narrow.interval!.map((bound) => Math.abs(bound - narrow.score!))),
  ).toBeLessThanOrEqual(0.12);

  const refusals: [RunOptions, string][] = [
    [{ calibrate: join(earlier, "28-seed0") }, "never calibrated on its own runs"],
    [
      { challenges: "banks/starter/challenges" },
      "has a pass or a failure on a challenge of this bank",
    ],
    [{ challenges: "procedural" }, "--calibrate needs a bank"],
    [{ search: "guided" }, "each choose the challenges"],
    [{ calibrate: undefined, precision: 0.1 }, "Add --calibrate"],
  ];
  for (const [change, message] of refusals)
    await expect(
      evaluate({ ...options, challenges: bankOf(1), ...change, out: join(dir, "no") }),
    ).rejects.toThrow(message);
});
