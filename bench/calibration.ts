/** Benchmarks calibration and paired comparison on replays of 16 real models' recorded outcomes. */

import { profileLevels } from "../reports/profile/levels.js";
import { scoreDifference } from "../reports/score/difference.js";
import { gatherEvidence } from "../reports/score/evidence.js";
import { successRate } from "../reports/score/score.js";
import { mean } from "../stats/moments.js";
import { groupBy, range } from "../support/collections.js";
import { randomStream, shuffled } from "../support/random.js";
import { DATA } from "../test/support/data.js";
import {
  readRecordedProblems,
  type RecordedProblem,
  recordedTruth,
  replayCalibration,
  replayDesignedRun,
  replayRun,
} from "../test/support/replay-outcomes.js";
import { covers, percentOf, report } from "./measure.js";

/** Each calibration is fitted to fresh draws of the earlier models' outcomes, and serves this many runs. */
const RUNS_PER_FIT = 5;

interface Replay {
  readonly model: string;
  readonly error: number;
  readonly halfWidth: number;
  readonly isCovered: boolean;
  readonly levelsCovered: readonly boolean[];
  readonly asked: number;
}

const rmsPoints = (errors: readonly number[]): number =>
  100 * Math.sqrt(mean(errors.map((error) => error ** 2)));
const modelsOf = (problems: readonly RecordedProblem[]): string[] =>
  Object.keys(problems[0]?.passRate ?? {});

/** Holds each model out in turn, and calibrates on `earlier` of the others. */
async function replayHeldOut(
  problems: readonly RecordedProblem[],
  earlier: number,
  fits: number,
  config: { budget: number; precision?: number },
): Promise<Replay[]> {
  const replays: Replay[] = [];
  for (const [i, model] of modelsOf(problems).entries()) {
    const truth = recordedTruth(problems, model);
    for (const fit of range(fits)) {
      const others = shuffled(randomStream(model, fit), modelsOf(problems).toSpliced(i, 1));
      const calibration = replayCalibration(problems, others.slice(0, earlier), fit);
      for (const seed of range(RUNS_PER_FIT).map((n) => 1000 * i + RUNS_PER_FIT * fit + n)) {
        const run = await replayRun(problems, model, seed, config, calibration);
        const evidence = gatherEvidence([run]);
        const { value = NaN, interval = [NaN, NaN] } = successRate(evidence) ?? {};
        const { levels } = profileLevels([run], evidence.outcomes);
        replays.push({
          model,
          error: value - truth.score,
          halfWidth: 100 * Math.max(value - interval[0], interval[1] - value),
          isCovered: covers(interval, truth.score),
          levelsCovered: levels.map((each, level) => covers(each.interval, truth.rates[level])),
          asked: run.tree.evaluations.length,
        });
      }
    }
  }
  return replays;
}

function randomSampleError(problems: readonly RecordedProblem[], count: number): number {
  return rmsPoints(
    modelsOf(problems).flatMap((model) => {
      const { score } = recordedTruth(problems, model);
      return range(200).map((seed) => {
        const random = randomStream("sample", model, count, seed);
        const drawn = shuffled(random, problems).slice(0, count);
        return (
          mean(drawn.map(({ passRate }) => Number(random() < (passRate[model] ?? NaN)))) - score
        );
      });
    }),
  );
}

export async function calibrationReplays(): Promise<void> {
  const problems = readRecordedProblems(DATA, "all");
  const atRandom = new Map(
    [25, 50, 100, 200].map((count) => [count, randomSampleError(problems, count)]),
  );
  for (const [count, error] of atRandom) report(`${count} at random, RMS error`, error.toFixed(2));

  const replays = await replayHeldOut(problems, 15, 20, { budget: 50 });
  const error = rmsPoints(replays.map((each) => each.error));
  report("50 chosen by 15 models, RMS error", error.toFixed(2), [
    "at most 3.5, and under 100 at random",
    error <= 3.5 && error < (atRandom.get(100) ?? 0),
  ]);
  const widths = replays.map(({ halfWidth }) => halfWidth).sort((a, b) => a - b);
  const widest = widths.at(-1) ?? NaN;
  report(
    "  the interval's longer side",
    `mean ${mean(widths).toFixed(1)}, at most ${widest.toFixed(1)}, over 8 in ${percentOf(widths.map((each) => each > 8)).toFixed(1)}%`,
    ["at most 8", widest <= 8],
  );
  const byModel = groupBy(replays, ({ model }) => model).sort(
    ([a], [b]) => recordedTruth(problems, a.model).score - recordedTruth(problems, b.model).score,
  );
  const coverageOf = (some: readonly Replay[] = []): number =>
    percentOf(some.map(({ isCovered }) => isCovered));
  const groups = {
    "all models": replays,
    "the weakest": byModel[0],
    "the strongest": byModel.at(-1),
    "the least covered": byModel.toSorted((a, b) => coverageOf(a) - coverageOf(b))[0],
  };
  for (const [name, some = []] of Object.entries(groups)) {
    const bias = 100 * mean(some.map((each) => each.error));
    report(
      `  covers, for ${name}`,
      `${coverageOf(some).toFixed(1)}% of ${some.length}, bias ${bias.toFixed(1)}`,
      ["90%", coverageOf(some) >= 90],
    );
  }
  const levels = percentOf(replays.flatMap(({ levelsCovered }) => levelsCovered));
  report("  level intervals cover", `${levels.toFixed(1)}%`, ["90%", levels >= 90]);

  const others = [
    [15, 25],
    [15, 100],
    [3, 25],
    [3, 50],
    [3, 100],
    [1, 50],
    [15, problems.length, 0.05],
  ] as const;
  for (const [earlier, budget, precision] of others) {
    const some = await replayHeldOut(problems, earlier, precision ? 2 : 6, { budget, precision });
    const asked = mean(some.map((each) => each.asked)).toFixed(0);
    report(
      `${asked} chosen by ${earlier}${precision ? `, for precision ${precision}` : ""}`,
      `RMS error ${rmsPoints(some.map((each) => each.error)).toFixed(2)}, ±${mean(some.map(({ halfWidth }) => halfWidth)).toFixed(1)}, covers ${coverageOf(some).toFixed(1)}%`,
      ["covers 90%", coverageOf(some) >= 90],
    );
  }
}

/** Compares each model with the next strongest, in searches that share their designed challenges. */
export async function pairedComparisons(): Promise<void> {
  const problems = readRecordedProblems(DATA, "all");
  const models = modelsOf(problems).sort(
    (a, b) => recordedTruth(problems, a).score - recordedTruth(problems, b).score,
  );
  const results: { isCovered: boolean; varianceRatio: number; pairs: number }[] = [];
  for (const [i, model] of models.slice(1).entries()) {
    for (const seed of range(12).map((n) => 100 * i + n)) {
      const a = await replayDesignedRun(problems, models[i] ?? "", seed, {});
      const b = await replayDesignedRun(problems, model, seed, {});
      const [first, second] = [gatherEvidence([a]), gatherEvidence([b])];
      const paired = scoreDifference(first, second);
      const unpaired = scoreDifference(first, { ...second, outcomes: [] });
      const [narrow = NaN, wide = NaN] = [paired, unpaired].map((each) => {
        const [low, high] = each?.overall.interval ?? [NaN, NaN];
        return high - low;
      });
      results.push({
        isCovered: covers(paired?.overall.interval ?? null, b.truth - a.truth),
        varianceRatio: (wide / narrow) ** 2,
        pairs: paired?.pairs ?? 0,
      });
    }
  }
  const coverage = percentOf(results.map(({ isCovered }) => isCovered));
  report("shared challenges, of 250", mean(results.map(({ pairs }) => pairs)).toFixed(0));
  report(
    "pairing divides the variance by",
    mean(results.map(({ varianceRatio }) => varianceRatio)).toFixed(2),
  );
  report("the difference's interval covers", `${coverage.toFixed(1)}% of ${results.length}`, [
    "90%",
    coverage >= 90,
  ]);
}
