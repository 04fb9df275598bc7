import { definePrompt, type Prompt, renderPrompt } from "../../agents/prompt.js";
import { defineDesignPrompt } from "../../agents/roles/designer.js";
import { fenceCode } from "../../languages/language.js";
import type { Message } from "../../models/model.js";
import { cpuLimitMs, type InteractiveProblem } from "./problem.js";

function defineSolverPrompt(id: string, language: string): Prompt {
  return definePrompt(id, {
    system: `You solve an interactive problem in ${language}, with the standard library. Your program talks to a judge: what it prints is the judge's input, and the judge's replies are its standard input.

- Write one file, which uses only the standard streams.
- Flush after every line that you print, or the judge will never see it.
- If the judge replies with an error, such as -1, exit at once, with the exit code 0.
- Print nothing but the lines of the protocol, and exit after the answer.

Give the program in exactly one fenced code block.{{aid}}`,
    user: "{{statement}}\n\nLimits for each case: {{seconds}} s of CPU, and {{memoryMb}} MB.",
  });
}

/** Each language's prompt, and the code of the strategies `one-shot` and `skeleton`. */
const SOLVER_TEXTS = {
  python: {
    prompt: defineSolverPrompt("interactive.solver", "Python 3"),
    example:
      'n = int(input())\nprint("?", 1, flush=True)\ndistance = int(input())\nif distance == -1:\n    exit()\nprint("!", 1 + distance, flush=True)',
    skeleton:
      'import sys\n\n\ndef say(*words):\n    print(*words, flush=True)\n\n\ndef hear():\n    words = sys.stdin.readline().split()\n    if not words or words == ["-1"]:\n        sys.exit()\n    return words',
  },
  cpp: {
    prompt: defineSolverPrompt("interactive.solver-cpp", "C++17"),
    example: `#include <iostream>

int main() {
    int n, distance;
    std::cin >> n;
    std::cout << "? 1" << std::endl;
    std::cin >> distance;
    if (distance == -1) return 0;
    std::cout << "! " << 1 + distance << std::endl;
}`,
    skeleton: `#include <bits/stdc++.h>
using namespace std;

template <class First, class... Rest>
void say(const First& first, const Rest&... rest) {
    cout << first;
    ((cout << ' ' << rest), ...);
    cout << endl;
}

string hear() {
    string word;
    if (!(cin >> word) || word == "-1") exit(0);
    return word;
}`,
  },
};

export function interactiveSolverPrompt(
  problem: InteractiveProblem,
  strategy: string,
  language?: string,
): Message[] {
  const { prompt, example, skeleton } = SOLVER_TEXTS[language === "cpp" ? "cpp" : "python"];
  const aids: Readonly<Record<string, string>> = {
    "one-shot": `Here is another problem, solved. The judge prints n, and has marked one of the doors 1 to n. To \`? i\` it replies with the distance from door i to the marked one. One query is allowed. Answer with \`! i\`.

${fenceCode(example, language)}`,
    skeleton: `You may start from this:\n\n${fenceCode(skeleton, language)}`,
  };
  const aid = aids[strategy];
  return renderPrompt(prompt, {
    aid: aid ? `\n\n${aid}` : "",
    statement: problem.statement,
    seconds: cpuLimitMs(problem, language) / 1000,
    memoryMb: problem.memoryMb,
  });
}

export const INTERACTIVE_RETRY_PROMPT = definePrompt("interactive.retry", {
  user: "The verdict is {{verdict}}. {{message}}\n\nWrite the whole program again, in one fenced code block.",
});

export const INTERACTIVE_DESIGN_PROMPT = defineDesignPrompt(
  "interactive.designer",
  `You design an interactive problem, in which a program must uncover hidden data by questioning a judge within a budget. Solving it must really need every concept that is listed. Invent it: a well-known one measures memory. All code is Python 3 with the standard library.

<title>A few words</title>
<statement>
All that a contestant needs: what the judge prints first, the form of each query, reply and answer, the bounds, and the budget. Say that an illegal line gets the reply -1.
</statement>
<generator>
Reads a key from 1 to 20 on standard input, and prints one hidden case. Keys 1 to 3 give corner cases, and the rest random ones and those that take the most queries. It may use random, which is already seeded.
</generator>
<interactor>
sys.argv[1] is the file of the case, and sys.argv[2] a log. It prints the public values itself, flushes each line, and uses no randomness. It exits with 0 for a right answer, 1 for a wrong one, and 2 for a line that is illegal or missing. It parses defensively, and never crashes. It only counts queries, and does not enforce the budget, but exits with 2 after 200000. Before its first read and before every exit it writes the lines queries=COUNT and query_limit=BUDGET to the log.
</interactor>
<reference>
A right solution that keeps to the budget, and needs under a second.
</reference>
<wrong>
The reference with one small change, so that it keeps the protocol and the budget but answers wrongly.
</wrong>
<malformed>
The reference with one small change, so that it prints an illegal line.
</malformed>
<wasteful>
The reference with one small change, so that it makes more queries than the budget allows.
</wasteful>

Answer with exactly these eight sections.`,
);
