import type { State } from "../../../concepts/state.js";

/** As if this many challenges of every kind had already been scored. */
const TRUST = 2;

/**
 * How often challenges get a verdict on the model, by concept, difficulty and size. A kind that is
 * always void stays unexplored, and so would look the most telling for the rest of the run.
 */
export class Yield {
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
