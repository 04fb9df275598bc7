/** Who knows the rule. This one goes by the taxonomy, and so is stricter than a model. */

import {
  categoriesNamedBy,
  type Category,
  isSubcategory,
  subcategories,
  type Taxonomy,
} from "./taxonomy.js";

/** Of a hypothesis to the rule. Where several hold, the first counts. */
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

/** The last two only inform metrics, and may not know. */
export interface TaxonomyOracle {
  /** A word that it does not know fits nothing, and the player is told so. */
  knows(text: string): boolean;
  conforms(items: readonly string[]): boolean;
  isRight(guess: string): boolean;
  intention(test: HypothesisTest): TestIntention | undefined;
  relation(hypothesis: string): HypothesisRelation | undefined;
}

export type RuleOracle = Partial<Pick<TaxonomyOracle, "knows">> & {
  [Question in Exclude<keyof TaxonomyOracle, "knows">]: (
    ...given: Parameters<TaxonomyOracle[Question]>
  ) => ReturnType<TaxonomyOracle[Question]> | Promise<ReturnType<TaxonomyOracle[Question]>>;
};

export function taxonomyOracle(taxonomy: Taxonomy, roots: readonly Category[]): TaxonomyOracle {
  const allFit = (items: readonly string[], kinds: readonly Category[]): boolean =>
    items.every((item) =>
      categoriesNamedBy(taxonomy, item).some((kind) => isSubcategory(kind, kinds)),
    );
  const isRight = (guess: string): boolean =>
    categoriesNamedBy(taxonomy, guess).some((kind) => roots.includes(kind));
  return {
    knows: (text) => categoriesNamedBy(taxonomy, text).length > 0,
    conforms: (items) => allFit(items, roots),
    isRight,
    intention({ items, hypothesis }) {
      const kinds = categoriesNamedBy(taxonomy, hypothesis);
      if (kinds.length === 0) return undefined;
      const conforms = allFit(items, kinds);
      return { intention: conforms ? "confirm" : "falsify", conforms };
    },
    relation(hypothesis) {
      const kinds = categoriesNamedBy(taxonomy, hypothesis);
      if (kinds.length === 0) return undefined;
      if (isRight(hypothesis)) return "identical";
      if (kinds.some((kind) => isSubcategory(kind, roots))) return "hypothesis_included_in_target";
      if (roots.every((root) => isSubcategory(root, kinds))) return "target_included_in_hypothesis";
      const overlaps = [...subcategories(kinds).keys()].some((kind) => isSubcategory(kind, roots));
      return overlaps ? "partial_overlap" : "disjoint";
    },
  };
}
