/** Benchmarks the profile on replays of 16 real models' recorded outcomes. No model is called. */

import type { Config } from "../engine/settings/settings.js";
import { findWeaknesses } from "../reports/findings/findings.js";
import { profileLevels } from "../reports/profile/levels.js";
import { gatherEvidence } from "../reports/score/evidence.js";
import { successRate } from "../reports/score/score.js";
import { tInterval } from "../stats/intervals.js";
import { mean } from "../stats/moments.js";
import { groupBy, range } from "../support/collections.js";
import { DATA } from "../test/support/data.js";
import {
  readRecordedProblems,
  type RecordedProblem,
  recordedTruth,
  replayRun,
  withShuffledTopics,
} from "../test/support/replay-outcomes.js";
import { covers, percentOf, report } from "./measure.js";

/** A guided run on 47 concepts is slow to choose its states, so it gets fewer seeds. Runs of 250 get a third. */
const SEEDS = { mcts: 60, uniform: 60, guided: 30 };
const CEILING_RATE = 0.65;

interface Replay {
  readonly model: string;
  readonly error: number;
  readonly scoreCovered: boolean;
  readonly levelsCovered: readonly boolean[];
  readonly breakIsNear: boolean;
  /** Only for a model that passes over `CEILING_RATE` of the hardest level. */
  readonly calledCeiling?: boolean;
  readonly isBeyondBank: boolean;
}

async function replay(
  problems: readonly RecordedProblem[],
  model: string,
  seed: number,
  config: Config,
): Promise<Replay> {
  const truth = recordedTruth(problems, model);
  const run = await replayRun(problems, model, seed, config);
  const evidence = gatherEvidence([run]);
  const { value = NaN, interval = null } = successRate(evidence) ?? {};
  const { levels, breakPoint } = profileLevels([run], evidence.outcomes);
  const level = { crossing: breakPoint.level ?? NaN, ceiling: 3, floor: 1, unknown: NaN }[
    breakPoint.kind
  ];
  return {
    model,
    error: value - truth.score,
    scoreCovered: covers(interval, truth.score),
    levelsCovered: levels.map((each, i) => covers(each.interval, truth.rates[i])),
    breakIsNear: Math.abs(level - truth.breakLevel) <= 0.3,
    calledCeiling: (truth.rates[2] ?? 0) > CEILING_RATE ? breakPoint.kind === "ceiling" : undefined,
    isBeyondBank: level > 3,
  };
}

function reportBias(name: string, replays: readonly Replay[], isTarget: boolean): void {
  const [worst] = groupBy(replays, ({ model }) => model)
    .map((group) => {
      const errors = group.map(({ error }) => error);
      const [low, high] = tInterval(errors);
      return { model: group[0].model, bias: mean(errors), margin: (high - low) / 2 };
    })
    .sort((a, b) => Math.abs(b.bias) - Math.abs(a.bias));
  const { model = "", bias = NaN, margin = NaN } = worst ?? {};
  report(
    name,
    `${bias.toFixed(3)} ± ${margin.toFixed(3)} (${model})`,
    isTarget ? ["under 0.02", Math.abs(bias) < 0.02] : undefined,
  );
}

export async function profileReplays(): Promise<void> {
  const problems = readRecordedProblems(DATA);
  const models = Object.keys(problems[0]?.passRate ?? {});
  const atLeast90 = (name: string, flags: readonly boolean[]): void =>
    report(name, `${percentOf(flags).toFixed(1)}%`, ["90%", percentOf(flags) >= 90]);
  for (const [search, seeds] of Object.entries(SEEDS)) {
    for (const budget of [100, 250]) {
      const replays: Replay[] = [];
      for (const [i, model] of models.entries())
        for (const seed of range(budget < 250 ? seeds : seeds / 3))
          replays.push(await replay(problems, model, 1000 * i + seed, { search, budget }));
      const name = `replayed, ${search} at ${budget}`;
      atLeast90(
        `${name}, level intervals cover`,
        replays.flatMap(({ levelsCovered }) => levelsCovered),
      );
      atLeast90(
        `${name}, the score's interval covers`,
        replays.map(({ scoreCovered }) => scoreCovered),
      );
      report(
        `${name}, RMS error`,
        Math.sqrt(mean(replays.map(({ error }) => error ** 2))).toFixed(3),
      );
      reportBias(`${name}, largest bias`, replays, true);
      if (budget < 250) continue;
      atLeast90(
        `${name}, break point within 0.3`,
        replays.map(({ breakIsNear }) => breakIsNear),
      );
      atLeast90(
        `${name}, ceilings called`,
        replays.flatMap(({ calledCeiling }) => calledCeiling ?? []),
      );
      const beyond = replays.filter(({ isBeyondBank }) => isBeyondBank).length;
      report(`${name}, crossings beyond the bank`, String(beyond), ["none", beyond === 0]);
    }
  }
}

export async function shuffledTopics(): Promise<void> {
  const problems = readRecordedProblems(DATA);
  const models = Object.keys(problems[0]?.passRate ?? {});
  for (const [search, seeds] of Object.entries(SEEDS)) {
    for (const budget of [100, 250]) {
      const named: boolean[] = [];
      for (const [i, model] of models.entries()) {
        for (const seed of range(seeds / 6).map((each) => 1000 * i + each)) {
          const run = await replayRun(withShuffledTopics(problems, seed), model, seed, {
            search,
            budget,
          });
          named.push(findWeaknesses([run]).findings.length > 0);
        }
      }
      const share = percentOf(named);
      report(
        `replayed, ${search} at ${budget}`,
        `${share.toFixed(1)}% of ${named.length} runs name a weakness`,
        ["at most 5%", share <= 5],
      );
    }
  }
}
