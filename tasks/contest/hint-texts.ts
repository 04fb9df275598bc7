/** The texts that hints are taken from. A test checks each solved example. */

import type { ContestLanguage } from "./languages.js";
import type { ProblemStatement } from "./problem.js";

export type SolvedExample = ProblemStatement & { readonly solution: string };

function generalHint(speed: string, habits: string): string {
  return (
    `Read the bounds first: ${speed} simple steps a second, which tells you what ` +
    `complexity can pass. Work a sample by hand before you write code. ${habits} ` +
    "After a wrong answer, try the smallest input, equal values and the extremes, " +
    "or compare with a brute force on small cases. After a time-out, change the algorithm before the details."
  );
}

export const GENERAL_HINTS: Readonly<Record<ContestLanguage, string>> = {
  either: generalHint(
    "Python does about ten million, and C++ a few hundred million,",
    "In Python avoid deep recursion, and in C++ keep sums and products in long long.",
  ),
  python: generalHint(
    "Python does about ten million",
    "Read all input at once, and avoid deep recursion.",
  ),
  cpp: generalHint(
    "C++ does a few hundred million",
    "Keep sums and products in long long, and check the size of each array.",
  ),
};

/** Textbook sections. `terms` lists the words in a problem statement that select the section. */
export const HINT_TEXTBOOK: readonly { title: string; terms: string; text: string }[] = [
  {
    title: "Simulation and greedy choice",
    terms: "order queue turn steps first last next readings",
    text: "Where the input is small or each item is met once, do what the statement says and keep only the state that the next step needs. A greedy choice is safe if any best answer can be changed to begin with it and get no worse.",
  },
  {
    title: "Runs in strings",
    terms: "string letters neighbouring equal word",
    text: "Split a string into maximal runs of one character, as itertools.groupby does. Conditions on neighbours often concern each run alone, so that the answer is a sum over their lengths.",
  },
  {
    title: "Prefix sums",
    terms: "sum stretch stretches consecutive divisible total subarray",
    text: "With p[i] the sum of the first i items, a stretch from i to j has the sum p[j] - p[i]. To count stretches with a property, walk j forward and keep a dictionary of the earlier prefixes, or of their remainders.",
  },
  {
    title: "Binary search on the answer",
    terms: "smallest largest minimise maximum capacity load heaviest",
    text: "If whatever works for x also works for anything larger, write a check for a given x, often a greedy pass, and halve the range of x. The cost is that of the check, times the logarithm of the range.",
  },
  {
    title: "Disjoint sets",
    terms: "connected joined bridges groups components merge",
    text: "Keep a parent for each element, and call the end of the chain its root. To join two groups, hang one root below the other, and add up whatever is kept for each group. Shorten the chain on every look-up, and operations take almost constant time.",
  },
  {
    title: "Shortest paths",
    terms: "route routes cheapest shortest toll graph edges roads travel",
    text: "Dijkstra's method takes the nearest unfinished vertex from a heap, and relaxes its edges. It needs costs that are not negative. If a few special moves are allowed, search over pairs of a vertex and the number of moves used.",
  },
  {
    title: "Fenwick trees",
    terms: "pairs count queries range positions inversions",
    text: "A Fenwick tree adds to one position and sums a prefix in logarithmic time: step by i += i & -i to add, and by i -= i & -i to sum. Compress values to ranks to count earlier items above a value. If all queries are known, sort them by their right end and sweep.",
  },
  {
    title: "Dynamic programming for counting",
    terms: "modulo ways different subsequences deleting distinct",
    text: "Name a state that holds all that the rest depends on, and count each object exactly once. To count distinct subsequences, group them by their last letter: a new occurrence replaces the count for that letter, and does not add to it.",
  },
  {
    title: "The convex hull trick",
    terms: "square squared split cut cost partition",
    text: "If best[i] is the least of best[j] + (p[i] - p[j])^2, expand the square: each j is a line, to be evaluated at p[i]. Where slopes and points both come in order, keep the lower envelope in a deque, and drop lines from either end.",
  },
  {
    title: "Rerooting a tree",
    terms: "tree distance distances vertex vertices root",
    text: "Compute a quantity for each subtree from the leaves up. Then go down: moving the root across an edge brings one side a step nearer and the other a step further, so each vertex's value follows from its parent's. Use a list in breadth-first order, and no recursion.",
  },
];

export const HINT_EXAMPLES: readonly SolvedExample[] = [
  {
    id: "library-lock",
    title: "The lock gate",
    tier: "bronze",
    statement:
      "Boats arrive in order at n given minutes. The gate opens for a boat that finds it shut, and stays open for w minutes after. Simulate it, and count the openings. Input: n and w, then the minutes.",
    samples: [{ input: "4 3\n1 4 5 9\n", output: "3\n" }],
    solution:
      "n, w = map(int, input().split())\ncount, until = 0, -1\nfor t in map(int, input().split()):\n    if t > until:\n        count, until = count + 1, t + w\nprint(count)",
  },
  {
    id: "library-balance",
    title: "Even keel",
    tier: "silver",
    statement:
      "Count the stretches of consecutive numbers whose sum is zero, by prefix sums. Input: n, then the numbers.",
    samples: [{ input: "4\n1 -1 1 -1\n", output: "4\n" }],
    solution:
      "from collections import Counter\nfrom itertools import accumulate\ninput()\nseen = Counter(accumulate(map(int, input().split()), initial=0))\nprint(sum(c * (c - 1) // 2 for c in seen.values()))",
  },
  {
    id: "library-tow",
    title: "The cheapest tow",
    tier: "gold",
    statement:
      "Find the cheapest route from port 1 to port n in a graph of m one-way edges: a shortest path. Input: n and m, then each edge's ends and cost.",
    samples: [{ input: "3 3\n1 2 2\n2 3 2\n1 3 5\n", output: "4\n" }],
    solution:
      "import heapq\nn, m = map(int, input().split())\nedges = [[] for _ in range(n + 1)]\nfor _ in range(m):\n    u, v, c = map(int, input().split())\n    edges[u].append((v, c))\nbest, heap = {}, [(0, 1)]\nwhile heap:\n    d, u = heapq.heappop(heap)\n    if u not in best:\n        best[u] = d\n        for v, c in edges[u]:\n            heapq.heappush(heap, (d + c, v))\nprint(best[n])",
  },
  {
    id: "library-depot",
    title: "The depot",
    tier: "platinum",
    statement:
      "In a tree, find the least sum of distances from one vertex to all others, by rerooting. Input: n, then the parents of the vertices 2 to n, each less than its child.",
    samples: [{ input: "4\n1 2 2\n", output: "3\n" }],
    solution:
      "n = int(input())\nparent = [0, 0, *map(int, input().split())]\nsize = [1] * (n + 1)\nfor v in range(n, 1, -1):\n    size[parent[v]] += size[v]\ntotal = [sum(size[2:])] * (n + 1)\nfor v in range(2, n + 1):\n    total[v] = total[parent[v]] + n - 2 * size[v]\nprint(min(total))",
  },
];
