/** The three searches, through the real engine, on outcomes drawn from truths with known weaknesses. */

import { difficultyLevel, type State } from "../concepts/state.js";
import { findWeaknesses } from "../reports/findings/findings.js";
import { observationOf, scoredOutcomes } from "../reports/score/evidence.js";
import { sigmoid } from "../stats/logistic.js";
import { mean } from "../stats/moments.js";
import { hasAllConcepts, pairsOf } from "../stats/terms.js";
import { analyseWeaknesses, rankCandidates } from "../stats/weakness/candidates.js";
import { type ConceptSet, sameConcepts } from "../stats/weakness/hypotheses.js";
import { randomStream, shuffled } from "../support/random.js";
import { ABILITIES, CONCEPTS, plainLogits, syntheticRun } from "../test/support/synthetic.js";
import { report } from "./measure.js";

const SEARCHES = ["mcts", "uniform", "guided"];
const SEEDS = 100;
/** For the figures that have a target, so that chance has less say in them. */
const SEEDS_AT_TARGET = 200;

interface Planted {
  /** In logits. */
  readonly penalty: (state: State) => number;
  /** What it is right to name. */
  readonly right: readonly ConceptSet[];
  /** How many of those must head the ranking. */
  readonly heads: number;
}

/** Given the concepts in an order that the seed draws. */
type Plant = (concepts: readonly string[]) => Planted;

const NOTHING: Plant = () => ({ penalty: () => 0, right: [], heads: 0 });

function weakAt(logits: number, ...sets: (readonly [from: number, to: number])[]): Plant {
  return (concepts) => {
    const weak = sets.map((set) => concepts.slice(...set));
    return {
      penalty: (state) => logits * weak.filter((set) => hasAllConcepts(state, set)).length,
      right: weak.flatMap((set) => (set.length === 1 ? [set] : pairsOf(set))),
      heads: weak.length,
    };
  };
}

function bent(plant: Plant, bend: (penalty: number, level: number) => number): Plant {
  return (concepts) => {
    const planted = plant(concepts);
    const penalty = (state: State): number =>
      bend(planted.penalty(state), difficultyLevel(state.difficulty));
    return { ...planted, penalty };
  };
}

const PAIR = weakAt(3, [0, 2]);
const withCliff = (plant: Plant): Plant =>
  bent(plant, (own, level) => own + 3 * Number(level >= 2));

const OTHER_TRUTHS: Record<string, Plant> = {
  "a pair at −1.5": weakAt(1.5, [0, 2]),
  "two pairs": weakAt(3, [0, 2], [2, 4]),
  "a triple": weakAt(3, [0, 3]),
  "a concept": weakAt(3, [0, 1]),
  "a cliff at medium": withCliff(NOTHING),
  "a cliff at medium, and a pair": withCliff(PAIR),
  "a pair from hard on": bent(PAIR, (own, level) => own * Number(level >= 3)),
};

/** Each is a percentage of the runs, for each ability. */
type Rates = Record<"first" | "reported" | "wrongPair" | "otherConcept", number[]>;

async function trials(plant: Plant, search: string, budget: number, seeds: number): Promise<Rates> {
  const rates: Rates = { first: [], reported: [], wrongPair: [], otherConcept: [] };
  for (const ability of Object.values(ABILITIES)) {
    const runs: Record<keyof Rates, boolean>[] = [];
    for (let seed = 0; seed < seeds; seed++) {
      const { penalty, right, heads } = plant(shuffled(randomStream("planted", seed), CONCEPTS));
      const logit = plainLogits(ability, seed);
      const truth = (state: State): number => sigmoid(logit(state) - penalty(state));
      const run = await syntheticRun(truth, seed, { search, budget });
      const isRight = (conceptSet: ConceptSet): boolean =>
        right.some((each) => sameConcepts(each, conceptSet));
      const ranking = rankCandidates(
        analyseWeaknesses(scoredOutcomes([run]).map(observationOf), CONCEPTS),
      )
        .map(({ conceptSet }) => conceptSet)
        .filter(({ length }) => length === right[0]?.length);
      const named = findWeaknesses([run]).findings.map(({ concepts }) => concepts);
      const wrong = named.filter((conceptSet) => !isRight(conceptSet));
      runs.push({
        first: heads > 0 && ranking.slice(0, heads).every(isRight),
        reported: heads > 0 && named.filter(isRight).length >= heads,
        wrongPair: wrong.some(({ length }) => length === 2),
        otherConcept: wrong.some(({ length }) => length === 1),
      });
    }
    for (const key of Object.keys(rates) as (keyof Rates)[])
      rates[key].push(100 * mean(runs.map((run) => Number(run[key]))));
  }
  return rates;
}

function figure(rates: Rates): string {
  return Object.entries(rates)
    .map(([name, each]) => `${name} ${each.map((rate) => Number(rate.toFixed(1))).join("/")}`)
    .join(", ");
}

export async function hitRates(): Promise<void> {
  for (const budget of [30, 50, 80, 120, 250]) {
    for (const search of SEARCHES) {
      const rates = await trials(PAIR, search, budget, budget === 120 ? SEEDS_AT_TARGET : SEEDS);
      report(`${search} at ${budget}`, figure(rates));
      if (search !== "guided" || budget !== 120) continue;
      const [overall, least] = [mean(rates.first), Math.min(...rates.first)];
      report("over the abilities", `${overall.toFixed(1)}%`, ["first in 90%", overall >= 90]);
      report("at the worst of them", `${least.toFixed(1)}%, aiming at 90%`);
    }
  }
}

export async function falseFindings(): Promise<void> {
  for (const budget of [120, 250]) {
    for (const search of SEARCHES) {
      const rates = await trials(NOTHING, search, budget, SEEDS);
      const met = rates.wrongPair.every((rate) => rate <= 5);
      report(`${search} at ${budget}`, figure(rates), ["a pair in at most 5%", met]);
    }
  }
}

export async function otherWeaknesses(): Promise<void> {
  for (const [name, plant] of Object.entries(OTHER_TRUTHS)) {
    for (const search of SEARCHES)
      report(`${name}, ${search}`, figure(await trials(plant, search, 120, SEEDS)));
  }
}

/** Outcomes come at once, so the time between openings is the search's own. */
export async function choosingTime(): Promise<void> {
  const BATCH = 16;
  for (const [count, limit] of [
    [10, 200],
    [30, 2000],
  ] as const) {
    const concepts = Array.from({ length: count }, (_, i) => `c${i}`);
    const logit = plainLogits(ABILITIES.average, 0);
    const { penalty } = weakAt(3, [0, 2], [2, 4])(concepts);
    const opened = [performance.now()];
    const truth = (state: State): number => {
      opened.push(performance.now());
      return sigmoid(logit(state) - penalty(state));
    };
    await syntheticRun(truth, 0, { search: "guided" }, concepts);
    const batches = opened.slice(BATCH).map((end, i) => end - (opened[i] ?? NaN));
    const slowest = Math.max(...batches);
    report(
      `${BATCH} choices among ${count} concepts`,
      `mean ${mean(batches).toFixed(0)} ms, slowest ${slowest.toFixed(0)} ms`,
      [`under ${limit} ms`, slowest < limit],
    );
  }
}
