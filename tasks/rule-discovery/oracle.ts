/** Oracles answer questions about the rule. The taxonomy oracle here is stricter than a model. */

import {
  categoriesNamedBy,
  type Category,
  isSubcategory,
  subcategories,
  type Taxonomy,
} from "./taxonomy.js";

/** How a hypothesis can relate to the rule. If several relations hold, the first applies. */
export const HYPOTHESIS_RELATIONS = [
  "identical",
  "hypothesis_included_in_target",
  "target_included_in_hypothesis",
  "partial_overlap",
  "disjoint",
] as const;
export type HypothesisRelation = (typeof HYPOTHESIS_RELATIONS)[number];

export interface HypothesisTest {
  readonly items: readonly string[];
  readonly hypothesis: string;
  readonly reasoning?: string;
}

export interface TestIntention {
  readonly intention: "confirm" | "falsify";
  /** Whether all the items fit the hypothesis. */
  readonly conforms: boolean;
}

/** `intention` and `relation` are used only for metrics, and return undefined when unsure. */
export interface TaxonomyOracle {
  /** Whether the taxonomy has this name. An unknown name fits no rule; the player is told so. */
  knows(text: string): boolean;
  conforms(items: readonly string[]): boolean;
  isRight(guess: string): boolean;
  intention(test: HypothesisTest): TestIntention | undefined;
  relation(hypothesis: string): HypothesisRelation | undefined;
}

export type RuleOracle = Partial<Pick<TaxonomyOracle, "knows">> & {
  [Question in Exclude<keyof TaxonomyOracle, "knows">]: (
    ...args: Parameters<TaxonomyOracle[Question]>
  ) => ReturnType<TaxonomyOracle[Question]> | Promise<ReturnType<TaxonomyOracle[Question]>>;
};

export function taxonomyOracle(taxonomy: Taxonomy, roots: readonly Category[]): TaxonomyOracle {
  const allFit = (items: readonly string[], senses: readonly Category[]): boolean =>
    items.every((item) =>
      categoriesNamedBy(taxonomy, item).some((sense) => isSubcategory(sense, senses)),
    );
  const isRight = (guess: string): boolean =>
    categoriesNamedBy(taxonomy, guess).some((sense) => roots.includes(sense));
  return {
    knows: (text) => categoriesNamedBy(taxonomy, text).length > 0,
    conforms: (items) => allFit(items, roots),
    isRight,
    intention({ items, hypothesis }) {
      const senses = categoriesNamedBy(taxonomy, hypothesis);
      if (senses.length === 0) return undefined;
      const conforms = allFit(items, senses);
      return { intention: conforms ? "confirm" : "falsify", conforms };
    },
    relation(hypothesis) {
      const senses = categoriesNamedBy(taxonomy, hypothesis);
      if (senses.length === 0) return undefined;
      if (isRight(hypothesis)) return "identical";
      if (senses.some((c) => isSubcategory(c, roots))) return "hypothesis_included_in_target";
      if (roots.every((r) => isSubcategory(r, senses))) return "target_included_in_hypothesis";
      const overlaps = [...subcategories(senses).keys()].some((c) => isSubcategory(c, roots));
      return overlaps ? "partial_overlap" : "disjoint";
    },
  };
}
