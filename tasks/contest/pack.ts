/** Twelve original built-in problems. A test checks each solution against brute force. */

import { type Random, randomInteger, randomStream } from "../../support/random.js";
import { bundledPython } from "../scripts.js";
import { CONTEST_TIERS, type ContestProblem, DEFAULT_CONTEST_LIMITS } from "./problem.js";

/** The size n of each generated test. The last two are too large for a quadratic solution. */
const TEST_SIZES = [1, 2, 5, 7, 9, 10, 20_000, 20_000];

interface InputRandom {
  readonly n: number;
  /** Returns a random integer from `low` to `small` in a small test, or to `large` otherwise. */
  readonly roll: (low: number, small: number, large?: number) => number;
  readonly times: <T>(draw: (i: number) => T) => T[];
}

interface ProblemSpec {
  readonly title: string;
  readonly statement: string;
  readonly sample: readonly [input: string, output: string];
  /** Generates a test input, as a list of values for each line. */
  readonly draw: (random: InputRandom) => (string | number)[][];
}

const letters = ({ roll, times }: InputRandom): string[][] => [
  [times(() => "abcdef".charAt(roll(0, 2, 5))).join("")],
];

/** Three problems per tier, easiest first. */
const PROBLEMS: Readonly<Record<string, ProblemSpec>> = {
  tide_marks: {
    title: "Tide marks",
    statement:
      "The keeper paints a mark at the first reading of the tide, and again at each reading that is at least d above the last mark. Print the number of marks.\n\nInput: n and d (1 ≤ n ≤ 20000, 1 ≤ d ≤ 1000), then the n readings in order, each from 0 to 10^6.",
    sample: ["5 3\n2 4 5 9 1", "3"],
    draw: ({ n, roll, times }) => [[n, roll(1, 3, 1000)], times((i) => roll(0, 6, 50_000) + i)],
  },
  bunting: {
    title: "Bunting",
    statement:
      "A string of flags is given by the letters of their colours. Dyeing a flag gives it any of the 26 colours. Print the fewest flags to dye so that no neighbouring flags are equal, and then the length of the longest run of one colour before the dyeing.\n\nInput: one word of 1 to 20000 lower-case letters.",
    sample: ["aaabbc", "2 3"],
    draw: letters,
  },
  ferry: {
    title: "The ferry",
    statement:
      "Carts queue for a ferry of length c. On each trip it takes carts from the front, in order, for as long as the next one fits. Print the number of trips, and the most length that any trip leaves unused.\n\nInput: n and c (1 ≤ n ≤ 20000, 1 ≤ c ≤ 1000), then the lengths of the n carts, each from 1 to c.",
    sample: ["4 10\n4 6 3 8", "3 7"],
    draw: ({ n, roll, times }) => [[n, roll(6, 9, 9) * 100], times(() => roll(1, 6) * 100)],
  },
  fair_shares: {
    title: "Fair shares",
    statement:
      "A crew of k lands a catch on each of n days. Count the stretches of two or more consecutive days whose total is divisible by k.\n\nInput: n and k (1 ≤ n, k ≤ 20000), then the n catches, each from 0 to 10^9.",
    sample: ["4 3\n3 1 2 0", "4"],
    draw: ({ n, roll, times }) => [[n, roll(1, 4, 50)], times(() => roll(0, 5, 1e9))],
  },
  ballast: {
    title: "Ballast",
    statement:
      "Crates are loaded in order onto at most k barges, each taking consecutive crates. A barge also carries ballast equal to its heaviest crate, so its load is their sum plus their maximum. Print the smallest possible largest load.\n\nInput: n and k (1 ≤ n, k ≤ 20000), then the n weights, each from 1 to 10^4.",
    sample: ["4 2\n1 5 2 2", "11"],
    draw: ({ n, roll, times }) => [[n, roll(2, 4, 300)], times(() => roll(1, 9, 1e4))],
  },
  quorum: {
    title: "Quorum",
    statement:
      "Bridges are built one by one between n islands. Print how many have been built when some connected group of islands first has at least t inhabitants: 0 if one has at the start, and -1 if none ever does.\n\nInput: n, m and t (1 ≤ n, m ≤ 20000, 1 ≤ t ≤ 10^9), then the inhabitants of the n islands, each from 1 to 1000, then the two ends of each of the m bridges. The ends may be equal, and bridges may repeat.",
    sample: ["3 3 9\n2 3 4\n1 2\n2 1\n3 1", "3"],
    draw: ({ n, roll, times }) => [
      [n, n, n * 3],
      times(() => roll(1, 9)),
      ...times(() => [roll(1, n), roll(1, n)]),
    ],
  },
  vouchers: {
    title: "Vouchers",
    statement:
      "Each of m two-way canals between n ports has a toll. You hold k vouchers. One may be spent on a passage through a canal, and halves its toll, rounding down. A passage takes at most one. Print the cost of the cheapest route from port 1 to port n. There always is one.\n\nInput: n, m and k (1 ≤ n, m ≤ 20000, 0 ≤ k ≤ 3), then for each canal its two ends, which may be equal, and its toll, from 1 to 10^6.",
    sample: ["3 3 1\n1 2 3\n2 3 3\n1 3 9", "4"],
    draw({ n: m, roll, times }) {
      const n = Math.ceil(m / 2);
      const canals = times((i) => [
        i < n ? i + 1 : roll(1, n),
        roll(1, i < n ? Math.max(1, i) : n),
        roll(1, 20, 1e6),
      ]);
      return [[n, m, roll(1, 3)], ...canals];
    },
  },
  shadows: {
    title: "Shadows",
    statement:
      "Masts stand at the positions 1 to n. Mast i shades a later mast j if it is taller by at least j - i. Count the pairs in which one shades the other.\n\nInput: n (1 ≤ n ≤ 20000), then the n heights, each from 1 to 10^9.",
    sample: ["4\n5 4 4 1", "4"],
    draw: ({ n, roll, times }) => [[n], times(() => roll(1, 9, 1e5))],
  },
  signals: {
    title: "Signals",
    statement:
      "A signal is a word of one or more letters in which no neighbouring letters are equal. Count the different signals that can be made by deleting letters, perhaps none, from a given word. Print the count modulo 1000000007.\n\nInput: one word of 1 to 20000 lower-case letters.",
    sample: ["aaba", "5"],
    draw: letters,
  },
  convoys: {
    title: "Convoys",
    statement:
      "Cut a line of ships into convoys of consecutive ships. A convoy costs c plus the square of its total tonnage. Print the least cost of them all.\n\nInput: n and c (1 ≤ n ≤ 20000, 0 ≤ c ≤ 10^15), then the n tonnages, each from 1 to 1000.",
    sample: ["3 10\n1 2 3", "38"],
    draw: ({ n, roll, times }) => [[n, roll(0, 90, 1e14)], times(() => roll(1, 6, 1000))],
  },
  beacons: {
    title: "Beacons",
    statement:
      "Beacons are joined in a tree. The effort of a beacon is the sum of the squared distances, counted in edges, from it to every beacon. Print the least effort, and the greatest.\n\nInput: n (2 ≤ n ≤ 20001), then for each of the beacons 2 to n a lower-numbered one to which it is joined.",
    sample: ["4\n1 2 2", "3 9"],
    draw: ({ n, roll, times }) => [[n + 1], times((i) => roll(Math.max(1, i - 5), i + 1))],
  },
  strangers: {
    title: "Strangers",
    statement:
      "The harbour's log names the ship of each of n visits. For each of q ranges of visits, print how many ships occur in it exactly once.\n\nInput: n and q (1 ≤ n, q ≤ 20000), then the n ships, each from 1 to 10^9, then for each range its first and last positions (1 ≤ l ≤ r ≤ n).",
    sample: ["4 2\n7 8 7 9\n1 3\n2 4", "1\n3"],
    draw: ({ n, roll, times }) => [
      [n, n],
      times(() => roll(1, 4, 9000)),
      ...times(() => [roll(1, n), roll(1, n)].sort((a, b) => a - b)),
    ],
  },
};

export function builtInContestProblems(): ContestProblem[] {
  return Object.entries(PROBLEMS).map(([id, { title, statement, sample, draw }], i) => {
    const random = randomStream("pack", id);
    const inputs = TEST_SIZES.map(
      (n) =>
        `${draw(inputRandom(n, random))
          .map((line) => line.join(" "))
          .join("\n")}\n`,
    );
    const [input, output] = [`${sample[0]}\n`, `${sample[1]}\n`];
    return {
      ...{ id, title, statement, ...DEFAULT_CONTEST_LIMITS },
      tier: CONTEST_TIERS[Math.floor(i / 3)] ?? "platinum",
      samples: [{ input, output }],
      solution: bundledPython(`contest/python/${id}.py`),
      tests: { inputs: [input, ...inputs] },
    };
  });
}

function inputRandom(n: number, random: Random): InputRandom {
  return {
    n,
    roll: (low, small, large = small) => randomInteger(random, low, n > 100 ? large : small),
    times: (draw) => Array.from({ length: n }, (_, i) => draw(i)),
  };
}
