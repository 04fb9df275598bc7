/** Kinds of things, each a subset of its parents. */

export interface Category {
  /** With spaces between their words. */
  readonly names: readonly string[];
  readonly parents: readonly Category[];
  readonly children: readonly Category[];
}

export interface Taxonomy {
  /** The kinds that a name in lower case can mean, the most usual first. */
  sensesOf(name: string): readonly Category[];
  /** Whether its first name is an everyday word for it. */
  isFamiliar(kind: Category): boolean;
}

const PLURALS: readonly (readonly [RegExp, string])[] = [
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

const FILLER =
  /^(?:(?:an?|the|all|any|every|it|they|is|are|be|being|must|(?:kind|type|name)s? of) )+/;

/** What a text can mean, whatever its case, number and emphasis, and the words that lead up to its noun. */
export function categoriesNamedBy(taxonomy: Taxonomy, text: string): Category[] {
  const plain = text
    .toLowerCase()
    .replace(/[*`"“”]/g, "")
    .replace(/[\s_]+/g, " ")
    .trim();
  const bare = plain.replace(FILLER, "").replace(/[.!]$/, "");
  const forms = [
    plain,
    bare,
    bare.replace(/[ -]/g, ""),
    ...PLURALS.map(([ending, singular]) => bare.replace(ending, singular)),
  ];
  return [...new Set([...new Set(forms)].flatMap((form) => taxonomy.sensesOf(form)))];
}

/** The roots and all below them, each with the number of nodes on its shortest path to a root. */
export function subcategories(roots: readonly Category[]): Map<Category, number> {
  const found = new Map(roots.map((root) => [root, 1]));
  for (const [{ children }, distance] of found)
    for (const child of children) if (!found.has(child)) found.set(child, distance + 1);
  return found;
}

export function leafCategories(kind: Category): Category[] {
  return [...subcategories([kind]).keys()].filter(({ children }) => children.length === 0);
}

export function isSubcategory(kind: Category, roots: readonly Category[]): boolean {
  return roots.includes(kind) || kind.parents.some((parent) => isSubcategory(parent, roots));
}

/** A name that means nothing else, if it has one. */
export function unambiguousName(taxonomy: Taxonomy, kind: Category): string | undefined {
  return kind.names.find((name) => categoriesNamedBy(taxonomy, name).length === 1);
}
