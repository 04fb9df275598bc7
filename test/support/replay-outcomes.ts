/** Replays real models' recorded outcomes on LeetCode problems through the real search. */

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import {
  DIFFICULTIES,
  type Difficulty,
  makeState,
  type State,
  stateKey,
} from "../../concepts/state.js";
import { calibrateFor } from "../../engine/plan/calibration.js";
import type { Config } from "../../engine/settings/settings.js";
import type { ScorableRun } from "../../reports/score/evidence.js";
import { mean } from "../../stats/moments.js";
import { groupBy, groupToMap, zip } from "../../support/collections.js";
import { canonicalName } from "../../support/names.js";
import { pickRandom, randomStream, shuffled } from "../../support/random.js";
import type { Calibration } from "../../trees/manifest.js";
import { syntheticRun } from "./synthetic.js";

export interface RecordedProblem extends State {
  readonly id: string;
  /** Each model's share of passing samples. */
  readonly passRate: Readonly<Record<string, number>>;
}

/** Returns the problems that have topic tags, or all of them. */
export function readRecordedProblems(dataFolder: string, which?: "all"): RecordedProblem[] {
  type Row = Omit<RecordedProblem, "concepts"> & { topics: string[] };
  return gunzipSync(readFileSync(`${dataFolder}/outcomes/livecodebench.jsonl.gz`))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as Row)
    .filter(({ topics }) => which === "all" || topics.length > 0)
    .map(({ id, topics, difficulty, passRate }) => ({
      id,
      passRate,
      ...makeState(topics.map(canonicalName), difficulty),
    }));
}

/** Deals each level's topic lists out anew, so that no concept is truly weak. */
export function withShuffledTopics(
  problems: readonly RecordedProblem[],
  seed: number,
): RecordedProblem[] {
  return groupBy(problems, ({ difficulty }) => difficulty).flatMap((level) =>
    zip(level, shuffled(randomStream("topics", seed), level)).map(([own, { concepts }]) => ({
      ...own,
      concepts,
    })),
  );
}

export function replayRun(
  problems: readonly RecordedProblem[],
  model: string,
  seed: number,
  config: Config,
  calibration?: Calibration,
): Promise<ScorableRun> {
  const rates = new Map(problems.map(({ id, passRate }) => [id, passRate[model] ?? NaN]));
  const concepts = [...new Set(problems.flatMap((each) => each.concepts))].sort();
  return syntheticRun(
    (_, item = "") => rates.get(item) ?? NaN,
    seed,
    config,
    concepts,
    problems,
    calibration,
  );
}

/** Fits a calibration to one run of each model on the whole bank, as `--calibrate` does. */
export function replayCalibration(
  problems: readonly RecordedProblem[],
  models: readonly string[],
  seed: number,
): Calibration {
  const runs = models.map((model) => {
    const random = randomStream("earlier", model, seed);
    return {
      manifest: { model, simulated: false, protocol: { flat: true, strategy: "direct" } },
      results: problems.map(({ id, passRate }) => ({
        challenge: id,
        passed: random() < (passRate[model] ?? NaN),
      })),
    };
  });
  return calibrateFor("the held-out model", runs, problems, () => undefined);
}

/**
 * Replays a search on designed challenges. Each is a recorded problem of its level, drawn by the
 * seed, the state and the visit, so two models with one seed share them as in one command.
 */
export async function replayDesignedRun(
  problems: readonly RecordedProblem[],
  model: string,
  seed: number,
  config: Config,
): Promise<ScorableRun & { truth: number }> {
  const levels = groupToMap(problems, ({ difficulty }) => difficulty);
  const at = (level: string) => levels.get(level.replace("very ", "") as Difficulty) ?? [];
  const visits = new Map<string, number>();
  const posed: string[] = [];
  const truth = (state: State): number => {
    const visit = visits.get(stateKey(state)) ?? 0;
    visits.set(stateKey(state), visit + 1);
    const problem = pickRandom(randomStream(seed, stateKey(state), visit), at(state.difficulty));
    posed.push(problem.id);
    return problem.passRate[model] ?? NaN;
  };
  const run = await syntheticRun(truth, seed, config);
  for (const each of run.tree.evaluations) each.challenge = posed[each.number - 1] ?? "";
  const rates = DIFFICULTIES.map((level) =>
    mean(at(level).map(({ passRate }) => passRate[model] ?? NaN)),
  );
  return { ...run, truth: mean(rates) };
}

/** Returns the model's rates on the whole bank, and their crossing held within the bank's levels. */
export function recordedTruth(
  problems: readonly RecordedProblem[],
  model: string,
): { score: number; rates: number[]; breakLevel: number } {
  const rateOn = (some: readonly RecordedProblem[]): number =>
    mean(some.map(({ passRate }) => passRate[model] ?? NaN));
  const [easy, medium, hard] = ["easy", "medium", "hard"].map((level) =>
    rateOn(problems.filter(({ difficulty }) => difficulty === level)),
  ) as [number, number, number];
  const crossing =
    medium <= 0.5 ? 1 + (easy - 0.5) / (easy - medium) : 2 + (medium - 0.5) / (medium - hard);
  return {
    score: rateOn(problems),
    rates: [easy, medium, hard],
    breakLevel: Math.min(3, Math.max(1, crossing)),
  };
}
