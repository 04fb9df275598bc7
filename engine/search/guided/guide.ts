import { isScored, type SearchResult } from "../../../challenges/outcome.js";
import {
  DIFFICULTIES,
  type Difficulty,
  makeState,
  type State,
  toRegressionCell,
} from "../../../concepts/state.js";
import { sigmoid } from "../../../stats/logistic.js";
import type { Observation } from "../../../stats/terms.js";
import {
  analyseWeaknesses,
  rankCandidates,
  type WeaknessAnalysis,
} from "../../../stats/weakness/candidates.js";
import {
  type ConceptSet,
  type HypothesisComparison,
  logitUnderHypothesis,
} from "../../../stats/weakness/hypotheses.js";
import { WeaknessPosterior } from "../../../stats/weakness/posterior.js";
import { pickWeighted, type Random } from "../../../support/random.js";
import { argMax, hillClimb } from "./hill-climb.js";

/** A probability above the reporting threshold, so one lucky pass cannot unsettle a weakness. */
const SETTLED = 0.99;
const SUSPECTED = 0.1;
/** The hypotheses are refitted once the outcome count grows by this share plus the margin. */
const GROWTH = 0.1;
const MARGIN = 2;

/** Tracks outcomes and picks the state that is most informative about the model's weaknesses. */
export class GuidedSelector {
  private readonly observations: Observation[] = [];
  private readonly pending: State[] = [];
  private readonly rates = new ScoredShareTracker();
  private fitted?: { posterior: WeaknessPosterior; outcomes: number };

  constructor(
    private readonly concepts: readonly string[],
    private readonly maxConcepts: number,
  ) {}

  /** Marks a state's evaluation as pending. Outcomes must be recorded in the same order. */
  markPending(state: State): void {
    this.pending.push(state);
  }

  record(state: State, result: SearchResult): void {
    this.pending.shift();
    this.rates.record(state, isScored(result));
    if (!isScored(result)) return;
    const successes = Number(result.verdict === "passed");
    this.observations.push({ ...toRegressionCell(state), successes, trials: 1 });
    this.fitted?.posterior.observe(toRegressionCell(state), successes === 1);
  }

  /**
   * Returns the most informative of the `offered` states, or else hill-climbs over all states. With
   * `level`, only states of that difficulty count.
   */
  choose(random: Random, offered?: readonly State[], level?: Difficulty): State | undefined {
    const posterior = this.posterior();
    const gainAt = posterior.informationGain(this.pending.map(toRegressionCell));
    const gain = (state: State): number =>
      level && level !== state.difficulty
        ? -Infinity
        : this.rates.at(state) * gainAt(toRegressionCell(state));
    if (offered) return argMax(offered, gain, random);

    const { concepts, maxConcepts } = this;
    const { conceptSet = concepts.slice(0, 1) } = pickWeighted(random, posterior.hypotheses, (h) =>
      h.conceptSet ? h.probability : 0,
    );
    return hillClimb(
      makeState(conceptSet.slice(0, maxConcepts), level ?? "easy"),
      { concepts, maxConcepts },
      gain,
      random,
    );
  }

  /** Returns the likeliest weak concept set, if it is likely enough to pursue. */
  suspect(): ConceptSet | undefined {
    const likely = this.posterior().hypotheses.filter(
      ({ conceptSet, probability }) => conceptSet && probability >= SUSPECTED,
    );
    return likely.sort((a, b) => b.probability - a.probability)[0]?.conceptSet;
  }

  /** Returns the likeliest weak concept sets, each at the difficulty that would show it most. */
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

  private posterior(): WeaknessPosterior {
    const outcomes = this.observations.length;
    if (this.fitted === undefined || outcomes > this.fitted.outcomes * (1 + GROWTH) + MARGIN) {
      const comparison = nextComparison(analyseWeaknesses(this.observations, this.concepts));
      this.fitted = { posterior: new WeaknessPosterior(comparison), outcomes };
    }
    return this.fitted.posterior;
  }
}

/** Returns the comparison for the first unsettled candidate, or else for a further weakness. */
function nextComparison({ candidates, rest }: WeaknessAnalysis): HypothesisComparison {
  return candidates.find(({ probability }) => probability < SETTLED)?.comparison ?? rest;
}

/** Smooths the rates, as if this many challenges with each trait had already been scored. */
const PRIOR_COUNT = 2;

/**
 * Tracks how often challenges are scored, by concept, difficulty and concept count. Without this, a
 * kind that is always void would stay unexplored and look the most informative for the whole run.
 */
export class ScoredShareTracker {
  private readonly counts = new Map<string, { scored: number; total: number }>();

  record(state: State, wasScored: boolean): void {
    for (const trait of traitsOf(state)) {
      const { scored = 0, total = 0 } = this.counts.get(trait) ?? {};
      this.counts.set(trait, { scored: scored + Number(wasScored), total: total + 1 });
    }
  }

  /** Returns the lowest scored rate among the state's traits. */
  at(state: State): number {
    const rates = traitsOf(state).map((trait) => {
      const { scored = 0, total = 0 } = this.counts.get(trait) ?? {};
      return (scored + PRIOR_COUNT) / (total + PRIOR_COUNT);
    });
    return Math.min(...rates);
  }
}

/** Concept names contain no spaces, so they cannot collide with the other two keys. */
function traitsOf({ concepts, difficulty }: State): string[] {
  return [...concepts, `at ${difficulty}`, `of ${concepts.length}`];
}
