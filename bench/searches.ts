/** Benchmarks three searches through the real engine, on synthetic models with known weaknesses. */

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
/** More seeds for the figures that have a target, to reduce sampling noise. */
const SEEDS_AT_TARGET = 200;

interface Weakness {
  /** The penalty for a state, in logits. */
  readonly penalty: (state: State) => number;
  /** The concept sets that count as correct findings. */
  readonly expected: readonly ConceptSet[];
  /** How many of the expected sets must be at the top of the ranking. */
  readonly top: number;
}

/** Builds a weakness from the concepts, which are shuffled by the seed. */
type Setup = (concepts: readonly string[]) => Weakness;

const NO_WEAKNESS: Setup = () => ({ penalty: () => 0, expected: [], top: 0 });

function weakAt(logits: number, ...sets: (readonly [from: number, to: number])[]): Setup {
  return (concepts) => {
    const weak = sets.map((set) => concepts.slice(...set));
    return {
      penalty: (state) => logits * weak.filter((set) => hasAllConcepts(state, set)).length,
      expected: weak.flatMap((set) => (set.length === 1 ? [set] : pairsOf(set))),
      top: weak.length,
    };
  };
}

function adjust(make: Setup, map: (penalty: number, level: number) => number): Setup {
  return (concepts) => {
    const weakness = make(concepts);
    const penalty = (state: State): number =>
      map(weakness.penalty(state), difficultyLevel(state.difficulty));
    return { ...weakness, penalty };
  };
}

const PAIR = weakAt(3, [0, 2]);
const withCliff = (make: Setup): Setup =>
  adjust(make, (own, level) => own + 3 * Number(level >= 2));

const OTHER_TRUTHS: Record<string, Setup> = {
  "a pair at −1.5": weakAt(1.5, [0, 2]),
  "two pairs": weakAt(3, [0, 2], [2, 4]),
  "a triple": weakAt(3, [0, 3]),
  "a concept": weakAt(3, [0, 1]),
  "a cliff at medium": withCliff(NO_WEAKNESS),
  "a cliff at medium, and a pair": withCliff(PAIR),
  "a pair from hard on": adjust(PAIR, (own, level) => own * Number(level >= 3)),
};

/** Percentages of runs, one for each ability level. */
type Rates = Record<"first" | "reported" | "wrongPair" | "otherConcept", number[]>;

async function trials(make: Setup, search: string, budget: number, seeds: number): Promise<Rates> {
  const rates: Rates = { first: [], reported: [], wrongPair: [], otherConcept: [] };
  for (const ability of Object.values(ABILITIES)) {
    const runs: Record<keyof Rates, boolean>[] = [];
    for (let seed = 0; seed < seeds; seed++) {
      const { penalty, expected, top } = make(shuffled(randomStream("planted", seed), CONCEPTS));
      const logit = plainLogits(ability, seed);
      const truth = (state: State): number => sigmoid(logit(state) - penalty(state));
      const run = await syntheticRun(truth, seed, { search, budget });
      const isExpected = (conceptSet: ConceptSet): boolean =>
        expected.some((each) => sameConcepts(each, conceptSet));
      const ranking = rankCandidates(
        analyseWeaknesses(scoredOutcomes([run]).map(observationOf), CONCEPTS),
      )
        .map(({ conceptSet }) => conceptSet)
        .filter(({ length }) => length === expected[0]?.length);
      const named = findWeaknesses([run]).findings.map(({ concepts }) => concepts);
      const wrong = named.filter((conceptSet) => !isExpected(conceptSet));
      runs.push({
        first: top > 0 && ranking.slice(0, top).every(isExpected),
        reported: top > 0 && named.filter(isExpected).length >= top,
        wrongPair: wrong.some(({ length }) => length === 2),
        otherConcept: wrong.some(({ length }) => length === 1),
      });
    }
    for (const key of Object.keys(rates) as (keyof Rates)[])
      rates[key].push(100 * mean(runs.map((run) => Number(run[key]))));
  }
  return rates;
}

function formatRates(rates: Rates): string {
  return Object.entries(rates)
    .map(([name, each]) => `${name} ${each.map((rate) => Number(rate.toFixed(1))).join("/")}`)
    .join(", ");
}

export async function hitRates(): Promise<void> {
  for (const budget of [30, 50, 80, 120, 250]) {
    for (const search of SEARCHES) {
      const rates = await trials(PAIR, search, budget, budget === 120 ? SEEDS_AT_TARGET : SEEDS);
      report(`${search} at ${budget}`, formatRates(rates));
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
      const rates = await trials(NO_WEAKNESS, search, budget, SEEDS);
      const met = rates.wrongPair.every((rate) => rate <= 5);
      report(`${search} at ${budget}`, formatRates(rates), ["a pair in at most 5%", met]);
    }
  }
}

export async function otherWeaknesses(): Promise<void> {
  for (const [name, make] of Object.entries(OTHER_TRUTHS)) {
    for (const search of SEARCHES)
      report(`${name}, ${search}`, formatRates(await trials(make, search, 120, SEEDS)));
  }
}

/**
 * Times the search's choices. Outcomes are instant, so time between evaluations is the search's.
 */
export async function choosingTime(): Promise<void> {
  const BATCH = 16;
  for (const [count, limit] of [
    [10, 200],
    [30, 2000],
  ] as const) {
    const concepts = Array.from({ length: count }, (_, i) => `c${i}`);
    const logit = plainLogits(ABILITIES.average, 0);
    const { penalty } = weakAt(3, [0, 2], [2, 4])(concepts);
    const startTimes = [performance.now()];
    const truth = (state: State): number => {
      startTimes.push(performance.now());
      return sigmoid(logit(state) - penalty(state));
    };
    await syntheticRun(truth, 0, { search: "guided" }, concepts);
    const batches = startTimes.slice(BATCH).map((end, i) => end - (startTimes[i] ?? NaN));
    const slowest = Math.max(...batches);
    report(
      `${BATCH} choices among ${count} concepts`,
      `mean ${mean(batches).toFixed(0)} ms, slowest ${slowest.toFixed(0)} ms`,
      [`under ${limit} ms`, slowest < limit],
    );
  }
}
