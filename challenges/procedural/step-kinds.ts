/** The steps that procedural challenges are composed from: three for each concept. */

/** One operation from a list of integers to a list of integers, with one parameter. */
export interface StepKind {
  /** The base name of the step's helper function in the reference solution. */
  readonly name: string;
  readonly concept: string;
  readonly range: readonly [low: number, high: number];
  /** The step's sentence in the statement. `K` stands for the parameter, here and in `python`. */
  readonly sentence: string;
  /** The body of a function of `xs`. */
  readonly python: string;
  /** The step in TypeScript, with null for a ValueError. A test checks that it matches `python`. */
  readonly apply: (xs: readonly number[], k: number) => number[] | null;
}

export interface RecipeStep {
  readonly kind: StepKind;
  readonly k: number;
}

export function fillParameter(template: string, k: number): string {
  return template.replace(/\bK\b/g, String(k));
}

/** Python's remainder, which takes the sign of the divisor. */
const mod = (x: number, m: number): number => ((x % m) + m) % m;
const sum = (xs: readonly number[]): number => xs.reduce((a, b) => a + b, 0);
const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));
const digits = (x: number, base: number): number[] =>
  x < base ? [x] : [...digits(Math.floor(x / base), base), x % base];

/** Builds a list in which each item may depend on those built before it. */
function scan(xs: readonly number[], next: (x: number, before: number[]) => number): number[] {
  const built: number[] = [];
  for (const x of xs) built.push(next(x, built));
  return built;
}

function swapHalves(xs: readonly number[], k: number): number[] {
  if (xs.length <= k) return [...xs];
  const half = Math.floor(xs.length / 2);
  return [...swapHalves(xs.slice(half), k), ...swapHalves(xs.slice(0, half), k)];
}

function sumOfQuotients(x: number, k: number): number {
  return x < k ? x : x + sumOfQuotients(Math.floor(x / k), k);
}

const CATALOGUE: Record<string, Omit<StepKind, "concept">[]> = {
  loops: [
    {
      name: "running_totals",
      range: [11, 199],
      sentence: "Replace each number by the sum of it and all numbers before it, modulo K.",
      python:
        "out, total = [], 0\nfor x in xs:\n    total += x\n    out.append(total % K)\nreturn out",
      apply: (xs, k) => scan(xs, (x, before) => mod(x + (before.at(-1) ?? 0), k)),
    },
    {
      name: "add_positions",
      range: [2, 30],
      sentence: "To each number add K times its index.",
      python: "return [x + K * i for i, x in enumerate(xs)]",
      apply: (xs, k) => xs.map((x, i) => x + k * i),
    },
    {
      name: "count_smaller",
      range: [2, 30],
      sentence: "To each number add K for every later number that is smaller than it.",
      python: "return [x + K * sum(y < x for y in xs[i + 1:]) for i, x in enumerate(xs)]",
      apply: (xs, k) => xs.map((x, i) => x + k * xs.slice(i + 1).filter((y) => y < x).length),
    },
  ],
  conditionals: [
    {
      name: "halve_or_raise",
      range: [1, 60],
      sentence: "Halve each even number, and add K to each odd one.",
      python: "return [x // 2 if x % 2 == 0 else x + K for x in xs]",
      apply: (xs, k) => xs.map((x) => (x % 2 === 0 ? x / 2 : x + k)),
    },
    {
      name: "by_band",
      range: [5, 45],
      sentence: "Negate each negative number, subtract K from each above K, and double the rest.",
      python: "return [-x if x < 0 else x - K if x > K else 2 * x for x in xs]",
      apply: (xs, k) => xs.map((x) => (x < 0 ? -x : x > k ? x - k : 2 * x)),
    },
    {
      name: "by_divisor",
      range: [2, 60],
      sentence:
        "Replace each multiple of 6 by K, add K to each other multiple of 3, and subtract 1 from the rest.",
      python: "return [K if x % 6 == 0 else x + K if x % 3 == 0 else x - 1 for x in xs]",
      apply: (xs, k) => xs.map((x) => (x % 6 === 0 ? k : x % 3 === 0 ? x + k : x - 1)),
    },
  ],
  functions: [
    {
      name: "apply_twice",
      range: [1, 90],
      sentence: "With f(x) = (3x + K) modulo 101, replace each number x by f(f(x)).",
      python: "def f(x):\n    return (3 * x + K) % 101\nreturn [f(f(x)) for x in xs]",
      apply: (xs, k) => xs.map((x) => mod(3 * mod(3 * x + k, 101) + k, 101)),
    },
    {
      name: "compose_by_index",
      range: [1, 60],
      sentence:
        "With f(x) = x + K and g(x) = 2x, replace each x by f(g(x)) at even indices and by g(f(x)) at odd ones.",
      python:
        "f = lambda x: x + K\ng = lambda x: 2 * x\nreturn [g(f(x)) if i % 2 else f(g(x)) for i, x in enumerate(xs)]",
      apply: (xs, k) => xs.map((x, i) => (i % 2 ? 2 * (x + k) : 2 * x + k)),
    },
    {
      name: "fold_pairs",
      range: [2, 40],
      sentence:
        "With h(a, b) = |a - b| + K, replace each number by h of it and the next one; the last pairs with the first.",
      python: "def h(a, b):\n    return abs(a - b) + K\nreturn list(map(h, xs, xs[1:] + xs[:1]))",
      apply: (xs, k) => xs.map((x, i) => Math.abs(x - (xs[(i + 1) % xs.length] ?? x)) + k),
    },
  ],
  data_structures: [
    {
      name: "first_of_each_remainder",
      range: [7, 40],
      sentence: "Of the numbers that share a remainder modulo K, keep only the first.",
      python:
        "first = {}\nfor x in xs:\n    first.setdefault(x % K, x)\nreturn list(first.values())",
      apply: (xs, k) => xs.filter((x, i) => xs.findIndex((y) => mod(y - x, k) === 0) === i),
    },
    {
      name: "add_group_sizes",
      range: [2, 12],
      sentence:
        "To each number add how many numbers, itself included, share its remainder modulo K.",
      python:
        "from collections import Counter\nsizes = Counter(x % K for x in xs)\nreturn [x + sizes[x % K] for x in xs]",
      apply: (xs, k) => xs.map((x) => x + xs.filter((y) => mod(y - x, k) === 0).length),
    },
    {
      name: "merge_on_stack",
      range: [2, 9],
      sentence:
        "Push the numbers on a stack in order, but add a number to the top one instead if their sum is a multiple of K. The list becomes the stack, bottom first.",
      python:
        "stack = []\nfor x in xs:\n    if stack and (stack[-1] + x) % K == 0:\n        stack[-1] += x\n    else:\n        stack.append(x)\nreturn stack",
      apply: (xs, k) =>
        xs.reduce<number[]>((stack, x) => {
          const merged = (stack.at(-1) ?? NaN) + x;
          return merged % k === 0 ? [...stack.slice(0, -1), merged] : [...stack, x];
        }, []),
    },
  ],
  algorithms: [
    {
      name: "window_sums",
      range: [2, 9],
      sentence:
        "Replace each number by the sum of the window of K numbers that ends at it, or of fewer near the start.",
      python: "return [sum(xs[max(0, i + 1 - K):i + 1]) for i in range(len(xs))]",
      apply: (xs, k) => xs.map((_, i) => sum(xs.slice(Math.max(0, i + 1 - k), i + 1))),
    },
    {
      name: "add_common_divisor",
      range: [6, 120],
      sentence: "To each number add the greatest common divisor of its absolute value and K.",
      python: "from math import gcd\nreturn [x + gcd(abs(x), K) for x in xs]",
      apply: (xs, k) => xs.map((x) => x + gcd(x, k)),
    },
    {
      name: "greedy_batches",
      range: [30, 150],
      sentence:
        "Cut the list into batches from the left, starting a new one whenever the next number would take the current batch's sum above K. The list becomes the batches' sums.",
      python:
        "sums = []\nfor x in xs:\n    if sums and sums[-1] + x <= K:\n        sums[-1] += x\n    else:\n        sums.append(x)\nreturn sums",
      apply: (xs, k) =>
        xs.reduce<number[]>((sums, x) => {
          const grown = (sums.at(-1) ?? Infinity) + x;
          return grown <= k ? [...sums.slice(0, -1), grown] : [...sums, x];
        }, []),
    },
  ],
  error_handling: [
    {
      name: "divide_safely",
      range: [20, 200],
      sentence:
        "To each number x add K divided by (x modulo 4), rounded down. Where that would divide by zero, replace x by -1 instead.",
      python:
        "out = []\nfor x in xs:\n    try:\n        out.append(x + K // (x % 4))\n    except ZeroDivisionError:\n        out.append(-1)\nreturn out",
      apply: (xs, k) => xs.map((x) => (x % 4 === 0 ? -1 : x + Math.floor(k / mod(x, 4)))),
    },
    {
      name: "look_up_safely",
      range: [5, 40],
      sentence:
        "To each number x add the number at index (x modulo K), or subtract 1 if the list has no such index.",
      python:
        "out = []\nfor x in xs:\n    try:\n        out.append(x + xs[x % K])\n    except IndexError:\n        out.append(x - 1)\nreturn out",
      apply: (xs, k) => xs.map((x) => x + (xs[mod(x, k)] ?? -1)),
    },
    {
      name: "validate_length",
      range: [1, 4],
      sentence: "If the list's length is exactly K, raise ValueError. Otherwise append its length.",
      python: 'if len(xs) == K:\n    raise ValueError("bad length")\nreturn xs + [len(xs)]',
      apply: (xs, k) => (xs.length === k ? null : [...xs, xs.length]),
    },
  ],
  recursion: [
    {
      name: "swap_halves",
      range: [1, 4],
      sentence:
        "Replace the list by R(list). R returns a list of length at most K as it is; it cuts a longer one after the first half (rounded down), and returns R(second part) followed by R(first part).",
      python:
        "if len(xs) <= K:\n    return xs\nhalf = len(xs) // 2\nreturn SELF(xs[half:]) + SELF(xs[:half])",
      apply: swapHalves,
    },
    {
      name: "sum_of_quotients",
      range: [2, 12],
      sentence:
        "Replace each number x by S(x), where S(x) = x if x < K, and otherwise x + S(x divided by K, rounded down).",
      python: "def s(x):\n    return x if x < K else x + s(x // K)\nreturn [s(x) for x in xs]",
      apply: (xs, k) => xs.map((x) => sumOfQuotients(x, k)),
    },
    {
      name: "digit_sums",
      range: [2, 16],
      sentence:
        "To each number x add D(|x|), where D(0) = 0, and otherwise D(n) = (n modulo K) + D(n divided by K, rounded down).",
      python:
        "def d(n):\n    return n % K + d(n // K) if n else 0\nreturn [x + d(abs(x)) for x in xs]",
      apply: (xs, k) => xs.map((x) => x + sum(digits(Math.abs(x), k))),
    },
  ],
  sorting: [
    {
      name: "sort_by_remainder",
      range: [3, 30],
      sentence: "Sort by remainder modulo K, smallest first. Ties keep their order.",
      python: "return sorted(xs, key=lambda x: x % K)",
      apply: (xs, k) => xs.toSorted((a, b) => mod(a, k) - mod(b, k)),
    },
    {
      name: "sort_by_distance",
      range: [5, 45],
      sentence: "Sort by distance from K, nearest first. On a tie the larger number comes first.",
      python: "return sorted(xs, key=lambda x: (abs(x - K), -x))",
      apply: (xs, k) => xs.toSorted((a, b) => Math.abs(a - k) - Math.abs(b - k) || b - a),
    },
    {
      name: "sort_blocks",
      range: [2, 7],
      sentence:
        "Cut the list into blocks of K from the left (the last may be shorter), and sort each block in place, largest first.",
      python: "return [x for i in range(0, len(xs), K) for x in sorted(xs[i:i + K], reverse=True)]",
      apply: (xs, k) =>
        xs.flatMap((_, i) => (i % k === 0 ? xs.slice(i, i + k).sort((a, b) => b - a) : [])),
    },
  ],
  searching: [
    {
      name: "next_larger",
      range: [1, 20],
      sentence:
        "Replace each number by the first later one that exceeds it by at least K, or leave it if there is none.",
      python: "return [next((y for y in xs[i + 1:] if y >= x + K), x) for i, x in enumerate(xs)]",
      apply: (xs, k) => xs.map((x, i) => xs.slice(i + 1).find((y) => y >= x + k) ?? x),
    },
    {
      name: "insertion_points",
      range: [1, 30],
      sentence:
        "To each number x add the leftmost index at which x + K could be inserted into a sorted copy of the list.",
      python:
        "from bisect import bisect_left\nordered = sorted(xs)\nreturn [x + bisect_left(ordered, x + K) for x in xs]",
      apply: (xs, k) => xs.map((x) => x + xs.filter((y) => y < x + k).length),
    },
    {
      name: "rotate_to_match",
      range: [2, 12],
      sentence:
        "Find the last multiple of K and rotate the list so that it comes first. If there is none, append -1.",
      python:
        "for i in reversed(range(len(xs))):\n    if xs[i] % K == 0:\n        return xs[i:] + xs[:i]\nreturn xs + [-1]",
      apply: (xs, k) => {
        const at = xs.findLastIndex((x) => x % k === 0);
        return at < 0 ? [...xs, -1] : [...xs.slice(at), ...xs.slice(0, at)];
      },
    },
  ],
  dynamic_programming: [
    {
      name: "best_spaced_sums",
      range: [2, 6],
      sentence:
        "Replace each number by the largest sum of a choice, possibly empty, among it and the numbers before it, in which chosen indices differ by at least K.",
      python:
        "best = []\nfor i, x in enumerate(xs):\n    skip = best[-1] if best else 0\n    best.append(max(skip, x + (best[i - K] if i >= K else 0)))\nreturn best",
      apply: (xs, k) => scan(xs, (x, best) => Math.max(best.at(-1) ?? 0, x + (best.at(-k) ?? 0))),
    },
    {
      name: "cheapest_paths",
      range: [2, 6],
      sentence:
        "Replace each number by the smallest sum of the numbers on a path that starts at index 0, ends at it, and moves right by 1 to K places at a time.",
      python:
        "cost = []\nfor x in xs:\n    cost.append(x + min(cost[-K:], default=0))\nreturn cost",
      apply: (xs, k) => scan(xs, (x, cost) => x + (cost.length && Math.min(...cost.slice(-k)))),
    },
    {
      name: "longest_chains",
      range: [1, 15],
      sentence:
        "To each number add the length of the longest subsequence that ends at it and in which each number exceeds the one before by at least K.",
      python:
        "chain = []\nfor x in xs:\n    chain.append(1 + max((n for y, n in zip(xs, chain) if y + K <= x), default=0))\nreturn [x + n for x, n in zip(xs, chain)]",
      apply: (xs, k) =>
        scan(
          xs,
          (x, chain) => 1 + Math.max(0, ...chain.filter((_, j) => (xs[j] ?? x) + k <= x)),
        ).map((length, i) => length + (xs[i] ?? 0)),
    },
  ],
};

export const STEP_KINDS: readonly StepKind[] = Object.entries(CATALOGUE).flatMap(
  ([concept, kinds]) => kinds.map((kind) => ({ ...kind, concept })),
);

export function hasStepsForConcept(concept: string): boolean {
  return Object.hasOwn(CATALOGUE, concept);
}
