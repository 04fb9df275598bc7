import { getOrCreate, groupBy } from "../../support/collections.js";
import type { Observation } from "../terms.js";
import {
  compareHypotheses,
  type ConceptSet,
  type Hypothesis,
  type HypothesisComparison,
  sameConcepts,
} from "./hypotheses.js";

/** A suspect's standing in the contest where the other accused are taken for granted. */
export interface CandidateWeakness extends Hypothesis {
  readonly conceptSet: ConceptSet;
  readonly comparison: HypothesisComparison;
}

export interface WeaknessAnalysis {
  /** The best explanation of the outcomes, the surest first. Some may be far from sure. */
  readonly candidates: readonly CandidateWeakness[];
  /** Whether there is one more, besides those. */
  readonly rest: HypothesisComparison;
}

/** From this probability on, a weakness is reported. */
export const REPORTING_PROBABILITY = 0.95;
const MAX_CANDIDATES = 8;

/**
 * Accuses the likeliest suspect for as long as some weakness is credible, and then tries each
 * again with the others granted. In one contest, two real weaknesses would split the probability
 * between them, and neither would ever be reported.
 */
export function analyseWeaknesses(
  observations: readonly Observation[],
  concepts: readonly string[],
): WeaknessAnalysis {
  const held = new Map<string, HypothesisComparison>();
  const comparisonGiven = (assumed: readonly ConceptSet[]): HypothesisComparison =>
    getOrCreate(held, JSON.stringify(assumed), () =>
      compareHypotheses(observations, concepts, assumed),
    );

  const conceptSets: ConceptSet[] = [];
  while (conceptSets.length < MAX_CANDIDATES) {
    const { hypotheses } = comparisonGiven([...conceptSets]);
    const none = hypotheses.find(({ conceptSet }) => !conceptSet)?.probability ?? 1;
    const leader = hypotheses[0]?.conceptSet;
    if (leader === undefined || 1 - none < REPORTING_PROBABILITY) break;
    conceptSets.push(leader);
  }
  const candidates = conceptSets.flatMap((conceptSet) => {
    const comparison = comparisonGiven(conceptSets.filter((other) => other !== conceptSet));
    const standing = comparison.hypotheses.find((each) =>
      sameConcepts(each.conceptSet, conceptSet),
    );
    return standing ? { ...standing, conceptSet, comparison } : [];
  });
  return {
    candidates: candidates.sort((a, b) => b.probability - a.probability),
    rest: comparisonGiven(conceptSets),
  };
}

/** Every suspect, the likeliest first, at the best standing that it has in any contest. */
export function rankCandidates({ candidates, rest }: WeaknessAnalysis): CandidateWeakness[] {
  const standings = [...candidates.map(({ comparison }) => comparison), rest]
    .flatMap((comparison) =>
      comparison.hypotheses.flatMap(({ conceptSet, ...standing }) =>
        conceptSet ? { ...standing, conceptSet, comparison } : [],
      ),
    )
    .sort((a, b) => b.probability - a.probability);
  return groupBy(standings, ({ conceptSet }) => JSON.stringify(conceptSet)).map(([best]) => best);
}
