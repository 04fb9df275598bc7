/** How large a weakness is, and what would have been expected without it. */

import { type Measure, measureOf, normalFrom } from "../draws.js";
import { sigmoid } from "../logistic.js";
import { mean, sum } from "../moments.js";
import { holds, type Observation } from "../terms.js";
import { type Contest, type Hypothesis, isSame, logitUnder, type Suspect } from "./contest.js";
import { CREDIBLE, type Inquiry } from "./inquiry.js";

export interface Weakness {
  readonly suspect: Suspect;
  readonly probability: number;
  /** In logits. A pair's is beyond that of its two concepts; a concept's is against the others. */
  readonly effect: Measure;
  /** The success rate on the same outcomes, had the effect been nil. */
  readonly expected: number;
}

/** Every concept differs a little from the rest. It is weak if it at least halves the odds of a pass. */
const WEAK_CONCEPT = Math.log(1 / 2);
const DRAWS = 1000;

interface Draw {
  readonly suspect?: Suspect;
  readonly coefficients: readonly number[];
}

/** The credible ones, the surest first. */
export function weaknessesOf(
  { accused, rest }: Inquiry,
  observations: readonly Observation[],
  concepts: readonly string[],
  uniform: () => number,
): Weakness[] {
  const describe = (
    suspect: Suspect,
    contest: Contest,
    draws: readonly Draw[],
    effects: readonly number[],
  ): Omit<Weakness, "probability"> => {
    const there = observations.filter((each) => holds(each, suspect));
    const passes = there.map((cell) => {
      const logit = logitUnder(contest, cell);
      const without = draws.map(
        (draw, i) => logit(draw.suspect, draw.coefficients) - (effects[i] ?? 0),
      );
      return cell.trials * mean(without.map(sigmoid));
    });
    const expected = sum(passes) / sum(there.map(({ trials }) => trials));
    return { suspect, effect: measureOf(effects), expected };
  };

  const pairs = accused
    .filter(({ suspect, probability }) => suspect.length === 2 && probability >= CREDIBLE)
    .map((pair): Weakness => {
      const draws = drawFrom([{ ...pair, probability: 1 }], uniform);
      const effects = draws.map(({ coefficients }) => coefficients.at(-1) ?? 0);
      return {
        ...describe(pair.suspect, pair.contest, draws, effects),
        probability: pair.probability,
      };
    });

  const ofTheRest = conceptEffects(rest, concepts, uniform);
  const singles = (concepts.length > 1 ? concepts : []).flatMap((concept, i) => {
    const own = accused.find(({ suspect }) => isSame(suspect, [concept]))?.contest;
    const { contest, draws, byDraw } = own ? conceptEffects(own, concepts, uniform) : ofTheRest;
    const effects = byDraw.map((row) => row[i] ?? 0);
    const probability = mean(effects.map((effect) => Number(effect < WEAK_CONCEPT)));
    return probability < CREDIBLE
      ? []
      : { ...describe([concept], contest, draws, effects), probability };
  });
  return [...pairs, ...singles].sort((a, b) => b.probability - a.probability);
}

/** From the mixture of the hypotheses, so that a pair in doubt is not laid on one of its concepts. */
function drawFrom(hypotheses: readonly Hypothesis[], uniform: () => number): Draw[] {
  const normal = normalFrom(uniform);
  let before = 0;
  return hypotheses.flatMap(({ suspect, probability, fit }) => {
    const length = Math.round(DRAWS * (before + probability)) - Math.round(DRAWS * before);
    before += probability;
    return Array.from({ length }, () => ({ suspect, coefficients: fit.draw(normal) }));
  });
}

/** For each draw, each concept's logit less the mean of the others', each posed by itself. */
function conceptEffects(
  contest: Contest,
  concepts: readonly string[],
  uniform: () => number,
): { contest: Contest; draws: Draw[]; byDraw: number[][] } {
  const draws = drawFrom(contest.hypotheses, uniform);
  const alone = concepts.map((name) => logitUnder(contest, { concepts: [name], level: 2 }));
  const byDraw = draws.map(({ suspect, coefficients }) => {
    const logits = alone.map((logit) => logit(suspect, coefficients));
    const total = sum(logits);
    return logits.map((own) => own - (total - own) / (logits.length - 1));
  });
  return { contest, draws, byDraw };
}
