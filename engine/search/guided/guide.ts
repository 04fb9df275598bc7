import { isScored, type SearchResult } from "../../../challenges/outcome.js";
import { DIFFICULTIES, makeState, type State, toRegressionCell } from "../../../concepts/state.js";
import { sigmoid } from "../../../stats/logistic.js";
import type { Observation } from "../../../stats/terms.js";
import {
  analyseWeaknesses,
  rankCandidates,
  type WeaknessAnalysis,
} from "../../../stats/weakness/candidates.js";
import {
  type HypothesisComparison,
  logitUnderHypothesis,
} from "../../../stats/weakness/hypotheses.js";
import { WeaknessPosterior } from "../../../stats/weakness/posterior.js";
import { pickWeighted, type Random } from "../../../support/random.js";
import { argMax, hillClimb } from "./hill-climb.js";

/** Past the threshold for a report, so that one lucky pass does not reopen the question. */
const SETTLED = 0.99;
/** The hypotheses are fitted again once the outcomes have grown by this share, and a few more. */
const GROWTH = 0.1;
const FEW = 2;

/** Knows the outcomes so far, and says which state would tell most about the model's weaknesses. */
export class WeaknessGuide {
  private readonly observations: Observation[] = [];
  private readonly awaited: State[] = [];
  private readonly yield = new ScoredRate();
  private weighed?: { belief: WeaknessPosterior; outcomes: number };

  constructor(
    private readonly concepts: readonly string[],
    private readonly maxConcepts: number,
  ) {}

  /** Outcomes are recorded in the order in which they were awaited. */
  await(state: State): void {
    this.awaited.push(state);
  }

  record(state: State, result: SearchResult): void {
    this.awaited.shift();
    this.yield.record(state, isScored(result));
    if (!isScored(result)) return;
    const successes = Number(result.verdict === "passed");
    this.observations.push({ ...toRegressionCell(state), successes, trials: 1 });
    this.weighed?.belief.observe(toRegressionCell(state), successes === 1);
  }

  /** The most telling of the states on offer, or else of all states. */
  choose(random: Random, offered?: readonly State[]): State | undefined {
    const belief = this.belief();
    const gainAt = belief.informationGain(this.awaited.map(toRegressionCell));
    const gain = (state: State): number => this.yield.at(state) * gainAt(toRegressionCell(state));
    if (offered) return argMax(offered, gain, random);

    const { concepts, maxConcepts } = this;
    const { conceptSet = concepts.slice(0, 1) } = pickWeighted(random, belief.hypotheses, (each) =>
      each.conceptSet ? each.probability : 0,
    );
    return hillClimb(
      makeState(conceptSet.slice(0, maxConcepts), "easy"),
      { concepts, maxConcepts },
      gain,
      random,
    );
  }

  /** The likeliest suspects, each by itself at the difficulty where a weakness would show most. */
  candidateStates(random: Random): State[] {
    return rankCandidates(analyseWeaknesses(this.observations, this.concepts))
      .filter(({ conceptSet }) => conceptSet.length <= this.maxConcepts)
      .flatMap(({ conceptSet, comparison, fit }) => {
        const gap = (state: State): number => {
          const logit = logitUnderHypothesis(comparison, toRegressionCell(state));
          return sigmoid(logit(undefined, fit.mode)) - sigmoid(logit(conceptSet, fit.mode));
        };
        return (
          argMax(
            DIFFICULTIES.map((difficulty) => makeState(conceptSet, difficulty)),
            gap,
            random,
          ) ?? []
        );
      });
  }

  private belief(): WeaknessPosterior {
    const outcomes = this.observations.length;
    if (this.weighed === undefined || outcomes > this.weighed.outcomes * (1 + GROWTH) + FEW) {
      const comparison = openQuestion(analyseWeaknesses(this.observations, this.concepts));
      this.weighed = { belief: new WeaknessPosterior(comparison), outcomes };
    }
    return this.weighed.belief;
  }
}

/** An accusation in doubt is settled first. Then the search goes on for one more. */
function openQuestion({ candidates, rest }: WeaknessAnalysis): HypothesisComparison {
  return candidates.find(({ probability }) => probability < SETTLED)?.comparison ?? rest;
}

/** As if this many challenges of every kind had already been scored. */
const TRUST = 2;

/**
 * How often challenges get a verdict on the model, by concept, difficulty and size. A kind that is
 * always void stays unexplored, and so would look the most telling for the rest of the run.
 */
export class ScoredRate {
  private readonly counts = new Map<string, { scored: number; posed: number }>();

  record(state: State, wasScored: boolean): void {
    for (const trait of traitsOf(state)) {
      const { scored = 0, posed = 0 } = this.counts.get(trait) ?? {};
      this.counts.set(trait, { scored: scored + Number(wasScored), posed: posed + 1 });
    }
  }

  /** That of the state's worst trait. */
  at(state: State): number {
    const rates = traitsOf(state).map((trait) => {
      const { scored = 0, posed = 0 } = this.counts.get(trait) ?? {};
      return (scored + TRUST) / (posed + TRUST);
    });
    return Math.min(...rates);
  }
}

/** No concept's name holds a space. */
function traitsOf({ concepts, difficulty }: State): string[] {
  return [...concepts, `at ${difficulty}`, `of ${concepts.length}`];
}
