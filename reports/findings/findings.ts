import { difficultyLevel } from "../../concepts/state.js";
import { type Interval, wilsonInterval } from "../../stats/intervals.js";
import { sum } from "../../stats/moments.js";
import { hasAllConcepts, pairsOf } from "../../stats/terms.js";
import { analyseWeaknesses, rankCandidates } from "../../stats/weakness/candidates.js";
import { estimateWeaknessEffects, type WeaknessEffect } from "../../stats/weakness/effect.js";
import { type Hypothesis, sameConcepts } from "../../stats/weakness/hypotheses.js";
import { randomStream } from "../../support/random.js";
import { formatCommand, roundedInterval, roundToFourPlaces } from "../format.js";
import { isSystematic } from "../probes.js";
import {
  type LabelledEvaluation,
  observationOf,
  type ScorableRun,
  scoredOutcomes,
  type WeightedEvaluation,
} from "../score/evidence.js";

export interface FailureExample {
  readonly dir: string;
  readonly node: string;
  readonly evaluation: number;
  readonly title: string;
  readonly command: string;
}

const MAX_EXAMPLES = 3;

/** Picks the failures with the fewest other possible causes: fewest concepts, then easiest. */
export function failingExamples(outcomes: readonly LabelledEvaluation[]): FailureExample[] {
  const level = ({ difficulty }: LabelledEvaluation): number =>
    difficulty ? difficultyLevel(difficulty) : 0;
  return outcomes
    .filter(({ verdict }) => verdict === "failed")
    .sort((a, b) => a.concepts.length - b.concepts.length || level(a) - level(b))
    .slice(0, MAX_EXAMPLES)
    .map(toFailureExample);
}

export function toFailureExample({ dir, node, number, title }: LabelledEvaluation): FailureExample {
  return {
    dir,
    node,
    evaluation: number,
    title,
    command: formatCommand("inspect", dir, `--evaluation ${number}`),
  };
}

export interface Finding {
  /** One concept, or a pair. */
  readonly concepts: readonly string[];
  readonly probability: number;
  /** The effect size in logits, with its 95% interval. */
  readonly effect: { readonly value: number; readonly interval: Interval };
  /** `passed` to `interval` describe the scored outcomes that include the concepts. */
  readonly passed: number;
  readonly scored: number;
  readonly successRate: number;
  readonly interval: Interval;
  /** The expected success rate on the same challenges without the effect. */
  readonly expectedRate: number;
  readonly kind: "systematic" | "incidental";
  /** The counts behind `kind`: from phase 3 if it scored enough challenges, else all phases. */
  readonly basis: { readonly phase3: boolean; readonly failed: number; readonly scored: number };
  readonly examples: readonly FailureExample[];
}

export interface Findings {
  /** Most probable first. */
  readonly findings: readonly Finding[];
  /** The pairs most likely to be weak that have too little evidence to be findings. */
  readonly leads: readonly { readonly concepts: readonly string[]; readonly probability: number }[];
  /** Counts of scored outcomes with concepts, of concept pairs, and of pairs still undecided. */
  readonly evidence: { readonly scored: number; readonly pairs: number; readonly open: number };
}

/** A Bayes factor above this supports a pair's weakness; one below its inverse rules it out. */
const MIN_BAYES = 3;
/** The lowest probability of weakness at which a pair is listed in `leads`. */
const MIN_LEAD = 0.2;
const MIN_PROBES = 5;

/** Finds weak concepts and pairs in the pooled runs of one model, which must share a protocol. */
export function findWeaknesses(runs: readonly [ScorableRun, ...ScorableRun[]]): Findings {
  const { concepts } = runs[0].manifest.protocol;
  const outcomes = scoredOutcomes(runs).filter((each) => each.concepts.length > 0);
  const observations = outcomes.map(observationOf);
  const analysis = analyseWeaknesses(observations, concepts);
  const findings = estimateWeaknessEffects(
    analysis,
    observations,
    concepts,
    randomStream("findings"),
  ).flatMap((weakness) => {
    const matching = outcomes.filter((each) => hasAllConcepts(each, weakness.conceptSet));
    return matching.length > 0 ? findingOf(weakness, matching) : [];
  });
  const isUnreportedPair = ({ conceptSet }: Hypothesis): boolean =>
    conceptSet?.length === 2 && !findings.some((each) => sameConcepts(conceptSet, each.concepts));
  const leads = rankCandidates(analysis)
    .filter(isUnreportedPair)
    .filter(({ probability, bayesFactor }) => probability >= MIN_LEAD && bayesFactor > MIN_BAYES)
    .map(({ conceptSet, probability }) => ({
      concepts: conceptSet,
      probability: roundToFourPlaces(probability),
    }));
  const open = [...analysis.candidates, ...analysis.rest.hypotheses]
    .filter(isUnreportedPair)
    .filter(({ bayesFactor }) => bayesFactor > 1 / MIN_BAYES);
  const evidence = { scored: outcomes.length, pairs: pairsOf(concepts).length, open: open.length };
  return { findings, leads, evidence };
}

function findingOf(
  { conceptSet, probability, effect, expected }: WeaknessEffect,
  matching: readonly WeightedEvaluation[],
): Finding {
  const passed = matching.filter(({ verdict }) => verdict === "passed");
  const successes = sum(passed.map(({ weight }) => weight));
  const trials = sum(matching.map(({ weight }) => weight));
  const probes = matching.filter(({ phase }) => phase === 3);
  const sample = probes.length >= MIN_PROBES ? probes : matching;
  const failed = sample.filter(({ verdict }) => verdict === "failed").length;
  return {
    concepts: conceptSet,
    probability: roundToFourPlaces(probability),
    effect: { value: roundToFourPlaces(effect.value), interval: roundedInterval(effect.interval) },
    passed: passed.length,
    scored: matching.length,
    successRate: roundToFourPlaces(successes / trials),
    interval: roundedInterval(wilsonInterval(successes, trials)),
    expectedRate: roundToFourPlaces(expected),
    kind: isSystematic(failed, sample.length) ? "systematic" : "incidental",
    basis: { phase3: sample === probes, failed, scored: sample.length },
    examples: failingExamples(matching),
  };
}
