/** Two model-free baselines. Both know the taxonomy and start from the sampled category. */

import { pickRandom, type Random } from "../../support/random.js";
import type { RuleGameAction, RuleGameMove } from "./episode.js";
import {
  type Category,
  isSubcategory,
  leafCategories,
  type Taxonomy,
  unambiguousName,
} from "./taxonomy.js";

export interface RuleGameView {
  readonly taxonomy: Taxonomy;
  readonly start: Category;
  readonly turns: number;
  readonly moves: readonly RuleGameMove[];
}

export type BaselinePolicy = (view: RuleGameView, random: Random) => RuleGameAction;

/** Tests only items inside its first hypothesis, and guesses that hypothesis on the last turn. */
export const confirmingPolicy: BaselinePolicy = ({ taxonomy, start, turns, moves }, random) =>
  moves.length < turns - 1
    ? testAction(taxonomy, start, leafCategories(start), random)
    : guessAction(start);

/** Tests items just outside its hypothesis. Widens the hypothesis on a yes; guesses it on a no. */
export const generalisingPolicy: BaselinePolicy = ({ taxonomy, start, moves }, random) => {
  let hypothesis = start;
  for (const { accepted } of moves) {
    if (!accepted) return guessAction(hypothesis);
    hypothesis = widen(hypothesis)?.ancestor ?? hypothesis;
  }
  const outside = widen(hypothesis)?.outside;
  return outside ? testAction(taxonomy, hypothesis, outside, random) : guessAction(hypothesis);
};

/** Returns the nearest ancestor that has leaves outside `category`, and those leaves. */
function widen(category: Category): { ancestor: Category; outside: Category[] } | undefined {
  for (let [ancestor] = category.parents; ancestor; [ancestor] = ancestor.parents) {
    const outside = leafCategories(ancestor).filter((leaf) => !isSubcategory(leaf, [category]));
    if (outside.length > 0) return { ancestor, outside };
  }
  return undefined;
}

const MAX_REDRAWS = 20;

function testAction(
  taxonomy: Taxonomy,
  hypothesis: Category,
  leaves: readonly Category[],
  random: Random,
): RuleGameAction {
  const draw = (tries = MAX_REDRAWS): string => {
    const leaf = pickRandom(random, leaves);
    return unambiguousName(taxonomy, leaf) ?? (tries > 0 ? draw(tries - 1) : (leaf.names[0] ?? ""));
  };
  return { action: "test", items: [draw(), draw(), draw()], hypothesis: hypothesis.names[0] ?? "" };
}

function guessAction({ names }: Category): RuleGameAction {
  return { action: "guess", property: names[0] ?? "" };
}
