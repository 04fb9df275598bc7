import { groupBy } from "../group-by.js";
import type { Observation } from "../terms.js";
import { type Contest, holdContest, type Hypothesis, isSame, type Suspect } from "./contest.js";

/** A suspect's standing in the contest where the other accused are taken for granted. */
export interface Accused extends Hypothesis {
  readonly suspect: Suspect;
  readonly contest: Contest;
}

export interface Inquiry {
  /** The best explanation of the outcomes, the surest first. Some may be far from sure. */
  readonly accused: readonly Accused[];
  /** Whether there is one more, besides those. */
  readonly rest: Contest;
}

/** From this probability on, a weakness is reported. */
export const CREDIBLE = 0.95;
const MOST_ACCUSED = 8;

/**
 * Accuses the likeliest suspect for as long as some weakness is credible, and then tries each
 * again with the others granted. In one contest, two real weaknesses would split the probability
 * between them, and neither would ever be reported.
 */
export function inquire(
  observations: readonly Observation[],
  concepts: readonly string[],
): Inquiry {
  const held = new Map<string, Contest>();
  const contestGiven = (granted: readonly Suspect[]): Contest => {
    const key = JSON.stringify(granted);
    const contest = held.get(key) ?? holdContest(observations, concepts, granted);
    held.set(key, contest);
    return contest;
  };

  const suspects: Suspect[] = [];
  while (suspects.length < MOST_ACCUSED) {
    const { hypotheses } = contestGiven([...suspects]);
    const none = hypotheses.find(({ suspect }) => !suspect)?.probability ?? 1;
    const leader = hypotheses[0]?.suspect;
    if (leader === undefined || 1 - none < CREDIBLE) break;
    suspects.push(leader);
  }
  const accused = suspects.flatMap((suspect) => {
    const contest = contestGiven(suspects.filter((other) => other !== suspect));
    const standing = contest.hypotheses.find((each) => isSame(each.suspect, suspect));
    return standing ? { ...standing, suspect, contest } : [];
  });
  return {
    accused: accused.sort((a, b) => b.probability - a.probability),
    rest: contestGiven(suspects),
  };
}

/** Every suspect, the likeliest first, at the best standing that it has in any contest. */
export function rankSuspects({ accused, rest }: Inquiry): Accused[] {
  const standings = [...accused.map(({ contest }) => contest), rest]
    .flatMap((contest) =>
      contest.hypotheses.flatMap(({ suspect, ...standing }) =>
        suspect ? { ...standing, suspect, contest } : [],
      ),
    )
    .sort((a, b) => b.probability - a.probability);
  return groupBy(standings, ({ suspect }) => JSON.stringify(suspect)).map(([best]) => best);
}
