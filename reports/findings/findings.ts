import { randomStream } from "../../concepts/random.js";
import { sum } from "../../stats/moments.js";
import { holds, pairsOf } from "../../stats/terms.js";
import { type Hypothesis, isSame } from "../../stats/weakness/contest.js";
import { type Weakness, weaknessesOf } from "../../stats/weakness/effect.js";
import { inquire, rankSuspects } from "../../stats/weakness/inquiry.js";
import { type Interval, wilsonInterval } from "../../stats/wilson.js";
import { fourPlaces, roundedInterval } from "../format.js";
import { isSystematic } from "../probes.js";
import { observationOf, type Scorable, scoredOutcomes, type Weighted } from "../score/evidence.js";
import { type Example, failingExamples } from "./examples.js";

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
  readonly examples: readonly Example[];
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
export function findWeaknesses(runs: readonly [Scorable, ...Scorable[]]): Findings {
  const { concepts } = runs[0].manifest.protocol;
  const outcomes = scoredOutcomes(runs).filter((each) => each.concepts.length > 0);
  const observations = outcomes.map(observationOf);
  const inquiry = inquire(observations, concepts);
  const findings = weaknessesOf(inquiry, observations, concepts, randomStream("findings")).flatMap(
    (weakness) => {
      const there = outcomes.filter((each) => holds(each, weakness.suspect));
      return there.length > 0 ? findingOf(weakness, there) : [];
    },
  );
  const isUnreportedPair = ({ suspect }: Hypothesis): boolean =>
    suspect?.length === 2 && !findings.some((each) => isSame(suspect, each.concepts));
  const leads = rankSuspects(inquiry)
    .filter(isUnreportedPair)
    .filter(({ probability, bayesFactor }) => probability >= LEAD && bayesFactor > TELLING)
    .map(({ suspect, probability }) => ({
      concepts: suspect,
      probability: fourPlaces(probability),
    }));
  const open = [...inquiry.accused, ...inquiry.rest.hypotheses]
    .filter(isUnreportedPair)
    .filter(({ bayesFactor }) => bayesFactor > 1 / TELLING);
  const evidence = { scored: outcomes.length, pairs: pairsOf(concepts).length, open: open.length };
  return { findings, leads, evidence };
}

function findingOf(
  { suspect, probability, effect, expected }: Weakness,
  there: readonly Weighted[],
): Finding {
  const passed = there.filter(({ verdict }) => verdict === "passed");
  const successes = sum(passed.map(({ weight }) => weight));
  const trials = sum(there.map(({ weight }) => weight));
  const probes = there.filter(({ phase }) => phase === 3);
  const judged = probes.length >= PROBED ? probes : there;
  const failed = judged.filter(({ verdict }) => verdict === "failed").length;
  return {
    concepts: suspect,
    probability: fourPlaces(probability),
    effect: { value: fourPlaces(effect.value), interval: roundedInterval(effect.interval) },
    passed: passed.length,
    scored: there.length,
    successRate: fourPlaces(successes / trials),
    interval: roundedInterval(wilsonInterval(successes, trials)),
    expectedRate: fourPlaces(expected),
    kind: isSystematic(failed, judged.length) ? "systematic" : "incidental",
    basis: { phase3: judged === probes, failed, scored: judged.length },
    examples: failingExamples(there),
  };
}
