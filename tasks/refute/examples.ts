/** Worked examples for the prompts. A test checks that each one is correct. */

export interface RefuteExample {
  readonly statement: string;
  readonly incorrect: string;
  readonly reasoning: string;
  readonly printer: string;
  readonly generator: string;
  readonly bruteForce: string;
}

export const REFUTE_EXAMPLES: readonly [RefuteExample, ...RefuteExample[]] = [
  {
    statement:
      "Stamps come in three values. Print the fewest stamps that add up to exactly s.\n\n" +
      "Input: one line with a, b and s (2 ≤ a < b ≤ 50, 1 ≤ s ≤ 200). The values are 1, a and b.",
    incorrect: "a, b, s = map(int, input().split())\nprint(s // b + s % b // a + s % b % a)",
    reasoning:
      "It always takes as many of the largest stamp as fit. With values 1, 4 and 5, that makes 8 " +
      "from 5 + 1 + 1 + 1, where 4 + 4 is enough.",
    printer: "print(4, 5, 8)",
    generator:
      "import random\na, b = sorted(random.sample(range(2, 10), 2))\nprint(a, b, random.randint(1, 30))",
    bruteForce:
      "a, b, s = map(int, input().split())\nprint(min(i + j + s - i * a - j * b\n" +
      "          for i in range(s + 1) for j in range(s + 1) if i * a + j * b <= s))",
  },
  {
    statement:
      "Print the side of the largest square that can be laid with n unit tiles.\n\nInput: n (1 ≤ n ≤ 10^18).",
    incorrect: "print(int(int(input()) ** 0.5))",
    reasoning:
      "A float keeps about 16 digits, so a number just below a large square is rounded up to it, " +
      "and the root comes out one too high.",
    printer: "print(10 ** 18 - 1)",
    generator:
      "import random\nside = random.randint(2, 10 ** random.randint(1, 9))\nprint(side * side - random.randint(0, 1))",
    bruteForce: "import math\nprint(math.isqrt(int(input())))",
  },
  {
    statement:
      "Print the length of the longest block of equal neighbouring letters in a word.\n\n" +
      "Input: one word of 1 to 1000 lower-case letters.",
    incorrect:
      "word = input()\nbest = run = 1\nfor i in range(1, len(word)):\n    if word[i] == word[i - 1]:\n" +
      "        run += 1\n    else:\n        best, run = max(best, run), 1\nprint(best)",
    reasoning:
      "A block is counted only when another letter ends it, so the last one never is. The longest " +
      "block must stand at the end.",
    printer: 'print("a" + "b" * 3)',
    generator: 'import random\nprint("".join(random.choices("ab", k=random.randint(1, 8))))',
    bruteForce:
      "word = input()\nprint(max(j - i for j in range(len(word) + 1) for i in range(j) if len(set(word[i:j])) == 1))",
  },
];
