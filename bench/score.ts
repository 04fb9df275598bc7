import { difficultyLevel, type State } from "../concepts/state.js";
import { rawSuccessRate } from "../reports/rates.js";
import { differenceDirection, scoreDifference } from "../reports/score/difference.js";
import { gatherEvidence } from "../reports/score/evidence.js";
import { successRate } from "../reports/score/score.js";
import { sigmoid } from "../stats/logistic.js";
import { mean } from "../stats/moments.js";
import { hasAllConcepts } from "../stats/terms.js";
import {
  ABILITIES,
  plainLogits,
  plainTruth,
  syntheticRun,
  trueScore,
  type Truth,
} from "../test/support/synthetic.js";
import { report } from "./measure.js";

const SEEDS = 200;

/** Maps the fitted model's logit to a pass probability, possibly one the model cannot express. */
type Link = (logit: number, state: State) => number;

const weakPair: Link = (logit, state) =>
  sigmoid(logit - 3 * Number(hasAllConcepts(state, ["recursion", "sorting"])));

const MISFITS: Record<string, Link> = {
  "a cliff from hard on": (logit, state) =>
    sigmoid(logit - 3 * Number(difficultyLevel(state.difficulty) >= 3)),
  "a weak pair": weakPair,
  "a floor and a ceiling": (logit) => 0.1 + 0.75 * sigmoid(logit),
  "a penalty from three concepts on": (logit, state) =>
    sigmoid(logit - 2 * Number(state.concepts.length >= 3)),
};

async function calibration(
  name: string,
  truthOf: (seed: number) => Truth,
  { gated = false, search = "mcts", seeds = SEEDS } = {},
): Promise<void> {
  const trials: { error: number; rawError: number; covered: number }[] = [];
  for (let seed = 0; seed < seeds; seed++) {
    const truth = truthOf(seed);
    const [run, target] = [await syntheticRun(truth, seed, { search }), trueScore(truth)];
    const { value = NaN, interval: [low, high] = [NaN, NaN] } =
      successRate(gatherEvidence([run])) ?? {};
    const rawError = (rawSuccessRate(run.tree.evaluations) ?? NaN) - target;
    trials.push({
      error: value - target,
      rawError,
      covered: Number(low <= target && target <= high),
    });
  }
  const bias = mean(trials.map(({ error }) => error));
  const coverage = mean(trials.map(({ covered }) => covered));
  const figure = [
    `bias ${bias.toFixed(3)}`,
    `RMS error ${Math.sqrt(mean(trials.map(({ error }) => error ** 2))).toFixed(3)}`,
    `coverage ${(100 * coverage).toFixed(1)}%`,
    `raw rate's bias ${mean(trials.map(({ rawError }) => rawError)).toFixed(3)}`,
  ].join(", ");
  const met = Math.abs(bias) < 0.025 && coverage >= 0.9 && coverage <= 0.98;
  report(name, figure, gated ? ["bias under 0.025, coverage 90–98%", met] : undefined);
}

export async function scoreCalibration(): Promise<void> {
  for (const [name, ability] of Object.entries(ABILITIES)) {
    await calibration(name, (seed) => plainTruth(ability, seed), { gated: true });
  }
}

function misfitTruth(ability: number, link: Link): (seed: number) => Truth {
  return (seed) => {
    const logits = plainLogits(ability, seed);
    return (state) => link(logits(state), state);
  };
}

export async function scoreMisfits(): Promise<void> {
  for (const [misfit, link] of Object.entries(MISFITS)) {
    for (const [name, ability] of Object.entries(ABILITIES))
      await calibration(`${misfit}, ${name}`, misfitTruth(ability, link));
  }
}

export async function scoreBySearch(): Promise<void> {
  const truths = { "as fitted": sigmoid, "a weak pair": weakPair };
  for (const search of ["uniform", "guided"]) {
    for (const [truth, link] of Object.entries(truths)) {
      for (const [name, ability] of Object.entries(ABILITIES)) {
        const options = { search, seeds: SEEDS / 2 };
        await calibration(`${search}, ${truth}, ${name}`, misfitTruth(ability, link), options);
      }
    }
  }
}

export async function falseAlarms(): Promise<void> {
  const alarmRate = async (ability: number, drop: number): Promise<number> => {
    let alarms = 0;
    for (let trial = 0; trial < SEEDS; trial++) {
      const a = await syntheticRun(plainTruth(ability, trial), 2 * trial);
      const b = await syntheticRun(plainTruth(ability - drop, trial), 2 * trial + 1);
      const gap = scoreDifference(gatherEvidence([a]), gatherEvidence([b]));
      alarms += Number(gap && differenceDirection(gap.overall) === "worse");
    }
    return (100 * alarms) / SEEDS;
  };
  for (const [name, ability] of Object.entries(ABILITIES)) {
    const rate = await alarmRate(ability, 0);
    report(`two seeds of one model, ${name}`, `${rate}% alarms`, ["at most 5%", rate <= 5]);
  }
  report("average, against one logit less", `${await alarmRate(ABILITIES.average, 1)}% alarms`);
}
