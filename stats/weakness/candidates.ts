import { getOrCreate, groupBy } from "../../support/collections.js";
import type { Observation } from "../terms.js";
import {
  compareHypotheses,
  type ConceptSet,
  type Hypothesis,
  type HypothesisComparison,
  sameConcepts,
} from "./hypotheses.js";

/** The hypothesis for one concept set, from a comparison that assumes the other candidates. */
export interface CandidateWeakness extends Hypothesis {
  readonly conceptSet: ConceptSet;
  readonly comparison: HypothesisComparison;
}

export interface WeaknessAnalysis {
  /** The weaknesses that best explain the outcomes, most probable first. Some may be doubtful. */
  readonly candidates: readonly CandidateWeakness[];
  /** Tests for one further weakness, with all of `candidates` assumed. */
  readonly rest: HypothesisComparison;
}

/** The minimum posterior probability at which a weakness is reported. */
export const REPORTING_PROBABILITY = 0.95;
const MAX_CANDIDATES = 8;

/**
 * Selects weaknesses greedily: adds the most probable concept set while a further weakness is
 * credible, then re-tests each selected set with the others assumed. In a single comparison, two
 * real weaknesses would split the probability, and neither would be reported.
 */
export function analyseWeaknesses(
  observations: readonly Observation[],
  concepts: readonly string[],
): WeaknessAnalysis {
  const cache = new Map<string, HypothesisComparison>();
  const comparisonGiven = (assumed: readonly ConceptSet[]): HypothesisComparison =>
    getOrCreate(cache, JSON.stringify(assumed), () =>
      compareHypotheses(observations, concepts, assumed),
    );

  const conceptSets: ConceptSet[] = [];
  while (conceptSets.length < MAX_CANDIDATES) {
    const { hypotheses } = comparisonGiven([...conceptSets]);
    const none = hypotheses.find(({ conceptSet }) => !conceptSet)?.probability ?? 1;
    const top = hypotheses[0]?.conceptSet;
    if (top === undefined || 1 - none < REPORTING_PROBABILITY) break;
    conceptSets.push(top);
  }
  const candidates = conceptSets.flatMap((conceptSet) => {
    const comparison = comparisonGiven(conceptSets.filter((other) => other !== conceptSet));
    const hypothesis = comparison.hypotheses.find((each) =>
      sameConcepts(each.conceptSet, conceptSet),
    );
    return hypothesis ? { ...hypothesis, conceptSet, comparison } : [];
  });
  return {
    candidates: candidates.sort((a, b) => b.probability - a.probability),
    rest: comparisonGiven(conceptSets),
  };
}

/** Ranks every concept set by its highest probability in any comparison, most probable first. */
export function rankCandidates({ candidates, rest }: WeaknessAnalysis): CandidateWeakness[] {
  const ranked = [...candidates.map(({ comparison }) => comparison), rest]
    .flatMap((comparison) =>
      comparison.hypotheses.flatMap(({ conceptSet, ...hypothesis }) =>
        conceptSet ? { ...hypothesis, conceptSet, comparison } : [],
      ),
    )
    .sort((a, b) => b.probability - a.probability);
  return groupBy(ranked, ({ conceptSet }) => JSON.stringify(conceptSet)).map(([best]) => best);
}
