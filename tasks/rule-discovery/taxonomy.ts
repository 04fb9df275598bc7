/** A taxonomy of categories, each a subset of its parents. */

export interface Category {
  /** The category's synonyms, with spaces (not underscores) between words. */
  readonly names: readonly string[];
  readonly parents: readonly Category[];
  readonly children: readonly Category[];
}

export interface Taxonomy {
  /** Returns the categories that a lower-case name can mean, the most common first. */
  sensesOf(name: string): readonly Category[];
  /** Whether the category's first name is an everyday word for it. */
  isFamiliar(category: Category): boolean;
}

const PLURAL_RULES: readonly (readonly [RegExp, string])[] = [
  [/s$/, ""],
  [/(s|x|z|ch|sh|o)es$/, "$1"],
  [/ies$/, "y"],
  [/ves$/, "f"],
  [/ves$/, "fe"],
  [/men$/, "man"],
  [/i$/, "us"],
  [/eeth$/, "ooth"],
  [/eet$/, "oot"],
  [/eese$/, "oose"],
  [/([lm])ice$/, "$1ouse"],
];

const LEADING_FILLER =
  /^(?:(?:an?|the|all|any|every|it|they|is|are|be|being|must|(?:kind|type|name)s? of) )+/;

/**
 * Returns the categories that `text` can name, ignoring case, plurals, emphasis and leading filler
 * such as "a kind of".
 */
export function categoriesNamedBy(taxonomy: Taxonomy, text: string): Category[] {
  const plain = text
    .toLowerCase()
    .replace(/[*`"“”]/g, "")
    .replace(/[\s_]+/g, " ")
    .trim();
  const bare = plain.replace(LEADING_FILLER, "").replace(/[.!]$/, "");
  const forms = [
    plain,
    bare,
    bare.replace(/[ -]/g, ""),
    ...PLURAL_RULES.map(([ending, singular]) => bare.replace(ending, singular)),
  ];
  return [...new Set([...new Set(forms)].flatMap((form) => taxonomy.sensesOf(form)))];
}

/** Maps the roots and their descendants to the number of nodes on the shortest path to a root. */
export function subcategories(roots: readonly Category[]): Map<Category, number> {
  const found = new Map(roots.map((root) => [root, 1]));
  for (const [{ children }, distance] of found)
    for (const child of children) if (!found.has(child)) found.set(child, distance + 1);
  return found;
}

export function leafCategories(category: Category): Category[] {
  return [...subcategories([category]).keys()].filter(({ children }) => children.length === 0);
}

export function isSubcategory(node: Category, roots: readonly Category[]): boolean {
  return roots.includes(node) || node.parents.some((parent) => isSubcategory(parent, roots));
}

/** Returns a name that means only this category, if there is one. */
export function unambiguousName(taxonomy: Taxonomy, category: Category): string | undefined {
  return category.names.find((name) => categoriesNamedBy(taxonomy, name).length === 1);
}
