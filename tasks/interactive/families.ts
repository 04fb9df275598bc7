/** Seven problem families that need no designer, one for each of InteractBench's categories. */

import type { Concept } from "../../concepts/concept.js";
import { type Difficulty, difficultyLevel } from "../../concepts/state.js";
import { range } from "../../support/collections.js";
import { lookUpByName } from "../../support/names.js";
import { type Random, randomInteger, shuffled } from "../../support/random.js";
import { bundledPython } from "../scripts.js";
import { DEFAULT_INTERACTIVE_LIMITS, type InteractiveProblem } from "./problem.js";

const SIZES = [8, 16, 64, 128, 256];
const RANGES = [10, 1e2, 1e4, 1e6, 1e9];
/** The query budget at each difficulty, in tenths of the queries that the reference needs. */
const BUDGET_TENTHS = [40, 20, 15, 12, 10];
const PRIME = 1_000_003;

interface Family {
  readonly description: string;
  readonly sizes: readonly number[];
  readonly hidden: string;
  readonly query: string;
  readonly answer: string;
  /** Describes the format of `secret`, for the variant in which the judge reveals it. */
  readonly revealed: string;
  readonly reference: string;
  queries(n: number): number;
  /** Generates the hidden data of case number `key`. Cases 1 to 3 are corner cases. */
  secret(n: number, key: number, random: Random): number[];
}

const log2 = (n: number): number => Math.ceil(Math.log2(n));
const upTo = (n: number): number[] => range(n).map((i) => i + 1);

function secretDigits(n: number, key: number, random: Random, base: number): number[] {
  const corner = [() => 0, () => base - 1, (i: number) => (i === n ? 1 : 0)][key - 1];
  return upTo(n).map(corner ?? (() => randomInteger(random, 0, base - 1)));
}

const SEARCH: Family = {
  description: "finding a hidden value by halving or ruling out",
  sizes: RANGES,
  hidden: "The judge has chosen an integer x from 1 to n.",
  query: "`? y`, with 1 ≤ y ≤ n. The reply is 1 if x ≤ y, and 0 otherwise",
  answer: "`! x`",
  revealed: "x",
  reference: "search",
  queries: log2,
  secret: (n, key, random) => [[1, n, n / 2][key - 1] ?? randomInteger(random, 1, n)],
};

const FAMILIES: Readonly<Record<string, Family>> = {
  search: SEARCH,
  game: {
    ...SEARCH,
    description: "playing against a judge that adapts its replies",
    hidden:
      "The judge holds an integer x from 1 to n, but may change it at any time, as long as all its " +
      "replies stay true. Your answer counts only if no other value fits them.",
  },
  bit: {
    description: "parities, masks and other operations on bits",
    sizes: SIZES,
    hidden: "The judge has chosen n bits, at positions 1 to n.",
    query: "`? k p1 ... pk`, with k ≥ 2 different positions. The reply is the XOR of their bits",
    answer: "`! b1 ... bn`",
    revealed: "the n bits",
    reference: "bit",
    queries: (n) => n,
    secret: (n, key, random) => secretDigits(n, key, random, 2),
  },
  math: {
    description: "algebra, number theory and counting",
    sizes: SIZES,
    hidden: `The judge has chosen a polynomial c0 + c1·x + ... of degree below n, with coefficients from 0 to ${PRIME - 1}.`,
    query: `\`? x\`, with 0 ≤ x ≤ ${PRIME - 1}. The reply is its value at x, modulo the prime ${PRIME}`,
    answer: "`! c0 ... c(n-1)`",
    revealed: "the n coefficients, c0 first",
    reference: "polynomial",
    queries: (n) => n,
    secret: (n, key, random) => secretDigits(n, key, random, PRIME),
  },
  data_structures: {
    description: "keeping what has been learnt in order",
    sizes: SIZES,
    hidden: "The judge has chosen a permutation p1 ... pn of the numbers 1 to n.",
    query:
      "`? i j`, with two different positions from 1 to n. The reply is 1 if pi < pj, and 0 otherwise",
    answer: "`! p1 ... pn`",
    revealed: "the permutation",
    reference: "permutation",
    queries: (n) => n * log2(n),
    secret: (n, key, random) =>
      [upTo(n), upTo(n).reverse(), [...upTo(n).slice(1), 1]][key - 1] ?? shuffled(random, upTo(n)),
  },
  graph: {
    description: "learning about a hidden graph or tree",
    sizes: SIZES,
    hidden:
      "The judge has chosen a tree on the vertices 1 to n. Find d, the most edges on any path in it.",
    query: "`? u v`, with two vertices. The reply is the number of edges between them",
    answer: "`! d`",
    revealed: "the parent of each vertex in turn, with 0 for the root",
    reference: "diameter",
    queries: (n) => 2 * (n - 1),
    secret(n, key, random) {
      // Cases 1 to 3 are a path, a star and a binary tree. In the rest, a vertex's parent is at
      // most `reach` places before it, so the depth varies.
      const reach = randomInteger(random, 2, n);
      const parentOf = (i: number): number =>
        [i - 1, 0, (i - 1) >> 1][key - 1] ?? randomInteger(random, Math.max(0, i - reach), i - 1);
      const names = shuffled(random, upTo(n));
      return upTo(n)
        .map((vertex) => names.indexOf(vertex))
        .map((i) => (i === 0 ? 0 : (names[parentOf(i)] ?? 0)));
    },
  },
  greedy: {
    description: "building an answer one safe step at a time",
    sizes: SIZES,
    hidden: "The judge has chosen a word of n letters, each of them a, b, c or d.",
    query:
      "`? s`, with a word of 1 to n such letters. The reply is 1 if the hidden word starts with s, and 0 otherwise",
    answer: "`! word`",
    revealed: "the n letters as numbers, from 0 for a to 3 for d",
    reference: "word",
    queries: (n) => 3 * n,
    secret: (n, key, random) => secretDigits(n, key, random, 4),
  },
};

export const INTERACTIVE_CONCEPTS: readonly Concept[] = Object.entries(FAMILIES).map(
  ([name, { description }]) => ({ name, description }),
);

/**
 * Generates a problem of the family `concept`. With `revealed`, the judge prints the secret first
 * and so cannot adapt: `game` becomes `search`.
 */
export function builtInInteractiveProblem(
  concept: string,
  difficulty: Difficulty,
  random: Random,
  { cases, revealed = false }: { cases: number; revealed?: boolean },
): InteractiveProblem {
  const name = revealed && concept === "game" ? "search" : concept;
  const family = lookUpByName("family", name, FAMILIES);
  const level = difficultyLevel(difficulty);
  const n = family.sizes[level] ?? 0;
  const limit = Math.ceil((family.queries(n) * (BUDGET_TENTHS[level] ?? 0)) / 10);
  const statement = [
    family.hidden,
    `The judge first prints one line with n and the most queries that you may make. Here they are ${n} and ${limit}.`,
    ...(revealed ? [`On a second line it gives its secret away: ${family.revealed}.`] : []),
    `A query is a line ${family.query}. After an illegal line the reply is -1.`,
    `To answer, print ${family.answer} and exit. The answer is no query.`,
  ];
  return {
    id: `${concept}, ${difficulty}`,
    concepts: [concept],
    difficulty,
    statement: statement.join("\n\n"),
    interactor: bundledPython("interactive/python/interactor.py"),
    cases: upTo(cases).map((key) =>
      JSON.stringify({ family: name, n, limit, revealed, secret: family.secret(n, key, random) }),
    ),
    reference: bundledPython(`interactive/python/references/${family.reference}.py`),
    ...DEFAULT_INTERACTIVE_LIMITS,
  };
}
