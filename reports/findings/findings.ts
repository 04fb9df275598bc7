import { difficultyLevel } from "../../concepts/state.js";
import { type Interval, wilsonInterval } from "../../stats/intervals.js";
import { sum } from "../../stats/moments.js";
import { hasAllConcepts, pairsOf } from "../../stats/terms.js";
import { analyseWeaknesses, rankCandidates } from "../../stats/weakness/candidates.js";
import { estimateWeaknessEffects, type WeaknessEffect } from "../../stats/weakness/effect.js";
import { type Hypothesis, sameConcepts } from "../../stats/weakness/hypotheses.js";
import { randomStream } from "../../support/random.js";
import {
  formatCommand,
  quoteForShell,
  roundedInterval,
  roundToFourPlaces,
  shortId,
} from "../format.js";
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

const SHOWN = 3;

/** The failures with least else to blame come first: the fewest concepts, then the easiest. */
export function failingExamples(outcomes: readonly LabelledEvaluation[]): FailureExample[] {
  const level = ({ difficulty }: LabelledEvaluation): number =>
    difficulty ? difficultyLevel(difficulty) : 0;
  return outcomes
    .filter(({ verdict }) => verdict === "failed")
    .sort((a, b) => a.concepts.length - b.concepts.length || level(a) - level(b))
    .slice(0, SHOWN)
    .map(({ dir, node, number, title }) => ({
      dir,
      node,
      evaluation: number,
      title,
      command: formatCommand(
        "inspect",
        dir,
        `--node ${quoteForShell(shortId(node))} --evaluation ${number}`,
      ),
    }));
}

export interface Finding {
  /** One concept, or a pair. */
  readonly concepts: readonly string[];
  readonly probability: number;
  /** In logits, with its 95% interval. */
  readonly effect: { readonly value: number; readonly interval: Interval };
  /** Of the scored outcomes that hold the concepts. */
  readonly passed: number;
  readonly scored: number;
  readonly successRate: number;
  readonly interval: Interval;
  /** The rate on the same challenges without the effect. */
  readonly expectedRate: number;
  readonly kind: "systematic" | "incidental";
  /** What `kind` rests on: phase 3's challenges there, or all of them if it posed too few. */
  readonly basis: { readonly phase3: boolean; readonly failed: number; readonly scored: number };
  readonly examples: readonly FailureExample[];
}

export interface Findings {
  /** The surest first. */
  readonly findings: readonly Finding[];
  /** The likeliest pairs that fall short of a finding. */
  readonly leads: readonly { readonly concepts: readonly string[]; readonly probability: number }[];
  /** How many outcomes had concepts, and how many of the pairs they do not clear. */
  readonly evidence: { readonly scored: number; readonly pairs: number; readonly open: number };
}

/** Outcomes that are this many times likelier one way speak for a pair's weakness, or clear it. */
const TELLING = 3;
const LEAD = 0.2;
const PROBED = 5;

/** Pools runs of one model that share a protocol. */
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
    const there = outcomes.filter((each) => hasAllConcepts(each, weakness.conceptSet));
    return there.length > 0 ? findingOf(weakness, there) : [];
  });
  const isUnreportedPair = ({ conceptSet }: Hypothesis): boolean =>
    conceptSet?.length === 2 && !findings.some((each) => sameConcepts(conceptSet, each.concepts));
  const leads = rankCandidates(analysis)
    .filter(isUnreportedPair)
    .filter(({ probability, bayesFactor }) => probability >= LEAD && bayesFactor > TELLING)
    .map(({ conceptSet, probability }) => ({
      concepts: conceptSet,
      probability: roundToFourPlaces(probability),
    }));
  const open = [...analysis.candidates, ...analysis.rest.hypotheses]
    .filter(isUnreportedPair)
    .filter(({ bayesFactor }) => bayesFactor > 1 / TELLING);
  const evidence = { scored: outcomes.length, pairs: pairsOf(concepts).length, open: open.length };
  return { findings, leads, evidence };
}

function findingOf(
  { conceptSet, probability, effect, expected }: WeaknessEffect,
  there: readonly WeightedEvaluation[],
): Finding {
  const passed = there.filter(({ verdict }) => verdict === "passed");
  const successes = sum(passed.map(({ weight }) => weight));
  const trials = sum(there.map(({ weight }) => weight));
  const probes = there.filter(({ phase }) => phase === 3);
  const judged = probes.length >= PROBED ? probes : there;
  const failed = judged.filter(({ verdict }) => verdict === "failed").length;
  return {
    concepts: conceptSet,
    probability: roundToFourPlaces(probability),
    effect: { value: roundToFourPlaces(effect.value), interval: roundedInterval(effect.interval) },
    passed: passed.length,
    scored: there.length,
    successRate: roundToFourPlaces(successes / trials),
    interval: roundedInterval(wilsonInterval(successes, trials)),
    expectedRate: roundToFourPlaces(expected),
    kind: isSystematic(failed, judged.length) ? "systematic" : "incidental",
    basis: { phase3: judged === probes, failed, scored: judged.length },
    examples: failingExamples(there),
  };
}
