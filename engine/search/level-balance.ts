/** Keeps a search from overspending on a difficulty whose answer is plain, or ignoring another. */

import { isScored, type SearchResult } from "../../challenges/outcome.js";
import { DIFFICULTIES, type Difficulty, type StateLabels } from "../../concepts/state.js";
import { sum } from "../../stats/moments.js";
import type { ItemPool } from "./item-pool.js";

/** A level's answer is plain once this many outcomes are in, and nearly all are alike. */
const PLAIN_OUTCOMES = 8;
const PLAIN_RATE = 0.92;
/** The part of its due that a level always gets. A bank's score needs more, as it rests on each level. */
const LEAST_OF_DUE = 0.35;
const LEAST_OF_DUE_IN_BANK = 0.75;
/** So that a short run has a profile too, each level gets one of every few evaluations at first. */
const EARLY_INTERVAL = 7;
const EARLY_EVALUATIONS = 3;

interface Tally {
  /** The level's share of the source's challenges. */
  weight: number;
  opened: number;
  passed: number;
  scored: number;
}

/**
 * A level's due is in proportion to its weight and the spread of its outcomes, which is the
 * allocation (Neyman's) that gives the most exact score.
 */
export class LevelBalance {
  private readonly tallies = new Map<Difficulty, Tally>();

  constructor(items: readonly StateLabels[] | undefined) {
    for (const level of DIFFICULTIES) {
      const weight = items?.filter(({ difficulty }) => difficulty === level).length ?? 1;
      if (weight > 0) this.tallies.set(level, { weight, opened: 0, passed: 0, scored: 0 });
    }
  }

  markOpened({ difficulty }: StateLabels): void {
    const tally = difficulty && this.tallies.get(difficulty);
    if (tally) tally.opened += 1;
  }

  record({ difficulty }: StateLabels, result: SearchResult): void {
    const tally = difficulty && this.tallies.get(difficulty);
    if (!tally || !isScored(result)) return;
    tally.scored += 1;
    tally.passed += Number(result.verdict === "passed");
  }

  /** Returns the level that is furthest below its due, if it is too far below. */
  neglected(itemPool?: ItemPool, leastOfDue = LEAST_OF_DUE): Difficulty | undefined {
    const least = itemPool ? LEAST_OF_DUE_IN_BANK : leastOfDue;
    const early = Math.min(EARLY_EVALUATIONS, Math.floor(this.opened() / EARLY_INTERVAL));
    const levels = (itemPool?.levels() ?? DIFFICULTIES).filter(
      (level) => this.load(level) < least || (this.tallies.get(level)?.opened ?? 0) < early,
    );
    return levels.sort((a, b) => this.load(a) - this.load(b))[0];
  }

  /** Moves up from levels that the model plainly passes, or down from those that it plainly fails. */
  nearestUndecided(wanted: Difficulty, itemPool?: ItemPool): Difficulty {
    const levels = itemPool?.levels() ?? DIFFICULTIES;
    const isPlain = (level: Difficulty, way: 1 | -1): boolean => {
      const { passed = 0, scored = 0 } = this.tallies.get(level) ?? {};
      return (
        scored >= PLAIN_OUTCOMES && (way === 1 ? passed : scored - passed) >= PLAIN_RATE * scored
      );
    };
    const way = isPlain(wanted, 1) ? 1 : -1;
    let level = wanted;
    for (let i = levels.indexOf(wanted) + way; isPlain(level, way) && levels[i]; i += way)
      level = levels[i] ?? level;
    return level;
  }

  private opened(): number {
    return sum([...this.tallies.values()].map(({ opened }) => opened));
  }

  /** Returns the level's evaluations, with one more, as a multiple of its due. */
  private load(level: Difficulty): number {
    const own = this.tallies.get(level);
    if (own === undefined) return Infinity;
    const all = [...this.tallies.values()];
    const due = (this.opened() * needOf(own)) / sum(all.map(needOf));
    return (own.opened + 1) / due;
  }
}

function needOf({ weight, passed, scored }: Tally): number {
  const rate = (passed + 0.5) / (scored + 1);
  return weight * Math.sqrt(rate * (1 - rate));
}
