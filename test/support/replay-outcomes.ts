/** Replays real models' recorded outcomes on LeetCode problems through the real search. */

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { makeState, type State } from "../../concepts/state.js";
import type { Config } from "../../engine/settings/settings.js";
import type { ScorableRun } from "../../reports/score/evidence.js";
import { mean } from "../../stats/moments.js";
import { groupBy, zip } from "../../support/collections.js";
import { canonicalName } from "../../support/names.js";
import { randomStream, shuffled } from "../../support/random.js";
import { syntheticRun } from "./synthetic.js";

export interface RecordedProblem extends State {
  readonly id: string;
  /** Each model's share of passing samples. */
  readonly passRate: Readonly<Record<string, number>>;
}

/** Returns the problems that have topic tags. */
export function readRecordedProblems(dataFolder: string): RecordedProblem[] {
  type Row = Omit<RecordedProblem, "concepts"> & { topics: string[] };
  return gunzipSync(readFileSync(`${dataFolder}/outcomes/livecodebench.jsonl.gz`))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as Row)
    .filter(({ topics }) => topics.length > 0)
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
): Promise<ScorableRun> {
  const rates = new Map(problems.map(({ id, passRate }) => [id, passRate[model] ?? NaN]));
  const concepts = [...new Set(problems.flatMap((each) => each.concepts))].sort();
  return syntheticRun((_, item = "") => rates.get(item) ?? NaN, seed, config, concepts, problems);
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
