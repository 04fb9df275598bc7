import { DIFFICULTIES } from "../../../concepts/difficulty.js";
import type { Result } from "../../../concepts/outcome.js";
import { isScored } from "../../../concepts/verdict.js";
import { pickWeighted, type Random } from "../../../concepts/random.js";
import { cellOf, makeState, type State } from "../../../concepts/state.js";
import { sigmoid } from "../../../stats/logistic.js";
import type { Observation } from "../../../stats/terms.js";
import { type Contest, logitUnder } from "../../../stats/weakness/contest.js";
import { Belief } from "../../../stats/weakness/belief.js";
import { inquire, type Inquiry, rankSuspects } from "../../../stats/weakness/inquiry.js";
import { best, climb } from "./climb.js";
import { Yield } from "./yield.js";

/** Past the threshold for a report, so that one lucky pass does not reopen the question. */
const SETTLED = 0.99;
/** The hypotheses are fitted again once the outcomes have grown by this share, and a few more. */
const GROWTH = 0.1;
const FEW = 2;

/** Knows the outcomes so far, and says which state would tell most about the model's weaknesses. */
export class Guide {
  private readonly observations: Observation[] = [];
  private readonly awaited: State[] = [];
  private readonly yield = new Yield();
  private weighed?: { belief: Belief; outcomes: number };

  constructor(
    private readonly concepts: readonly string[],
    private readonly maxConcepts: number,
  ) {}

  /** Outcomes are recorded in the order in which they were awaited. */
  await(state: State): void {
    this.awaited.push(state);
  }

  record(state: State, result: Result): void {
    this.awaited.shift();
    this.yield.record(state, isScored(result));
    if (!isScored(result)) return;
    const successes = Number(result.verdict === "passed");
    this.observations.push({ ...cellOf(state), successes, trials: 1 });
    this.weighed?.belief.observe(cellOf(state), successes === 1);
  }

  /** The most telling of the states on offer, or else of all states. */
  choose(random: Random, offered?: readonly State[]): State | undefined {
    const belief = this.belief();
    const gainAt = belief.informationGain(this.awaited.map(cellOf));
    const gain = (state: State): number => this.yield.at(state) * gainAt(cellOf(state));
    if (offered) return best(offered, gain, random);

    const { concepts, maxConcepts } = this;
    const { suspect = concepts.slice(0, 1) } = pickWeighted(random, belief.hypotheses, (each) =>
      each.suspect ? each.probability : 0,
    );
    return climb(
      makeState(suspect.slice(0, maxConcepts), "easy"),
      { concepts, maxConcepts },
      gain,
      random,
    );
  }

  /** The likeliest suspects, each by itself at the difficulty where a weakness would show most. */
  suspectStates(random: Random): State[] {
    return rankSuspects(inquire(this.observations, this.concepts))
      .filter(({ suspect }) => suspect.length <= this.maxConcepts)
      .flatMap(({ suspect, contest, fit }) => {
        const gap = (state: State): number => {
          const logit = logitUnder(contest, cellOf(state));
          return sigmoid(logit(undefined, fit.mode)) - sigmoid(logit(suspect, fit.mode));
        };
        return (
          best(
            DIFFICULTIES.map((difficulty) => makeState(suspect, difficulty)),
            gap,
            random,
          ) ?? []
        );
      });
  }

  private belief(): Belief {
    const outcomes = this.observations.length;
    if (this.weighed === undefined || outcomes > this.weighed.outcomes * (1 + GROWTH) + FEW) {
      const contest = openQuestion(inquire(this.observations, this.concepts));
      this.weighed = { belief: new Belief(contest), outcomes };
    }
    return this.weighed.belief;
  }
}

/** An accusation in doubt is settled first. Then the search goes on for one more. */
function openQuestion({ accused, rest }: Inquiry): Contest {
  return accused.find(({ probability }) => probability < SETTLED)?.contest ?? rest;
}
