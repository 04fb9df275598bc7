/** Two players without a model. They know the taxonomy, and start from the kind that was sampled. */

import { pickRandom, type Random } from "../../support/random.js";
import type { RuleGameAction, RuleGameMove } from "./episode.js";
import {
  type Category,
  isSubcategory,
  leafCategories,
  type Taxonomy,
  unambiguousName,
} from "./taxonomy.js";

export interface BaselineView {
  readonly taxonomy: Taxonomy;
  readonly start: Category;
  readonly turns: number;
  readonly moves: readonly RuleGameMove[];
}

export type BaselinePolicy = (view: BaselineView, random: Random) => RuleGameAction;

/** Tests only what it believes, and guesses that on its last turn. */
export const confirmingPolicy: BaselinePolicy = ({ taxonomy, start, turns, moves }, random) =>
  moves.length < turns - 1
    ? testing(taxonomy, start, leafCategories(start), random)
    : guessing(start);

/** Tests just outside what it believes. It widens that on a yes, and guesses it on a no. */
export const generalisingPolicy: BaselinePolicy = ({ taxonomy, start, moves }, random) => {
  let believed = start;
  for (const { yes } of moves) {
    if (!yes) return guessing(believed);
    believed = widened(believed)?.ancestor ?? believed;
  }
  const outside = widened(believed)?.outside;
  return outside ? testing(taxonomy, believed, outside, random) : guessing(believed);
};

/** The nearest ancestor that has other leaves. */
function widened(kind: Category): { ancestor: Category; outside: Category[] } | undefined {
  for (let [ancestor] = kind.parents; ancestor; [ancestor] = ancestor.parents) {
    const outside = leafCategories(ancestor).filter((leaf) => !isSubcategory(leaf, [kind]));
    if (outside.length > 0) return { ancestor, outside };
  }
  return undefined;
}

const TRIES_FOR_A_PLAIN_NAME = 20;

function testing(
  taxonomy: Taxonomy,
  believed: Category,
  leaves: readonly Category[],
  random: Random,
): RuleGameAction {
  const draw = (tries = TRIES_FOR_A_PLAIN_NAME): string => {
    const leaf = pickRandom(random, leaves);
    return unambiguousName(taxonomy, leaf) ?? (tries > 0 ? draw(tries - 1) : (leaf.names[0] ?? ""));
  };
  return { action: "test", items: [draw(), draw(), draw()], hypothesis: believed.names[0] ?? "" };
}

function guessing({ names }: Category): RuleGameAction {
  return { action: "guess", property: names[0] ?? "" };
}
