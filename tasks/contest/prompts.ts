import { definePrompt, type Prompt } from "../../agents/prompt.js";
import { defineDesignPrompt } from "../../agents/roles/designer.js";
import {
  CONTEST_COSTS,
  type ContestAccount,
  contestRank,
  type ContestStanding,
} from "./account.js";
import { CONTEST_LANGUAGES, type ContestLanguage } from "./languages.js";
import { type ContestProblem, TIER_POINTS } from "./problem.js";

function defineContestantPrompt(id: string, language: ContestLanguage): Prompt {
  return definePrompt(id, {
    system: `You compete in a programming contest, and pay for all that you do from a limited credit.

Contestants are ranked by score. Among equal scores, the one who consumed less credit is ahead, so solving a problem always outweighs thrift. Every reply of yours costs credit, by the tokens read and written, and so do hints and trial runs. When those reach the limit, your contest ends. A rejected submission adds a penalty, which breaks ties and does not count against the limit.

Programs are ${CONTEST_LANGUAGES[language].displayName} with the standard library, reading standard input and writing standard output. In each turn, reply with one JSON object: {"action": "...", "parameters": {...}}. Only the start and the end of a long conversation are kept.`,
    user: "The contest begins.",
  });
}

export const CONTESTANT_PROMPTS: Readonly<Record<ContestLanguage, Prompt>> = {
  python: defineContestantPrompt("contest.contestant", "python"),
  cpp: defineContestantPrompt("contest.contestant-cpp", "cpp"),
  either: defineContestantPrompt("contest.contestant-either", "either"),
};

const [ADVICE, FOR_PROBLEM, FOR_TOPIC, SIMILAR, EXAMPLE] = CONTEST_COSTS.hints;

function formatActions(language: ContestLanguage): string {
  const { offered } = CONTEST_LANGUAGES[language];
  return `Actions, with their parameters:
- VIEW_PROBLEM {"problem_id"}: the statement and samples. Free.
- GET_HINT {"hint_level": 0}: general advice, ${ADVICE} credits.
- GET_HINT {"hint_level": 1, "problem_id"}: a textbook section for the problem, ${FOR_PROBLEM}.
- GET_HINT {"hint_level": 2, "hint_knowledge"}: a textbook section on your keywords, ${FOR_TOPIC}.
- GET_HINT {"hint_level": 3, "problem_id"}: a similar problem, solved, ${SIMILAR}.
- GET_HINT {"hint_level": 4, "problem_difficulty", "hint_knowledge"}: a solved example of that tier and topic, ${EXAMPLE}.
- TEST_CODE {"code", "language": ${offered}, "test_cases": [{"input", "expected_output"}]}: runs your own cases, ${CONTEST_COSTS.trial} for all of them.
- SUBMIT_SOLUTION {"problem_id", "solution", "language": ${offered}}: the points if every hidden test passes, and else a penalty of ${CONTEST_COSTS.penalty}.
- TERMINATE {"reason"}: you withdraw, and keep your score.`;
}

export function formatContestState(
  problems: readonly ContestProblem[],
  { action, limit, penalties, score, consumed, solved }: ContestAccount,
  rivals: readonly ContestStanding[],
  language: ContestLanguage,
): string {
  const all = [{ score, consumed, active: true }, ...rivals];
  const board = all
    .map((each, i) => ({ ...each, name: i ? `Rival ${i}` : "You", rank: contestRank(each, all) }))
    .sort((a, b) => a.rank - b.rank)
    .map(
      (row) =>
        `${row.rank}. ${row.name}: score ${row.score}, consumed ${row.consumed}, ${row.active ? "active" : "stopped"}`,
    );
  return [
    `Credit used: ${action} of ${limit}. Penalties: ${penalties}. Score: ${score}. Solved: ${solved.map(({ id }) => id).join(", ") || "none"}.`,
    `Problems: ${problems.map(({ id, tier }) => `${id} (${tier}, ${TIER_POINTS[tier]} points)`).join(", ")}.`,
    `Leaderboard:\n${board.join("\n")}`,
    formatActions(language),
  ].join("\n\n");
}

const PROGRAM =
  "a Python 3 program with the standard library, which reads standard input and writes standard output";

export const CONTEST_DESIGN_PROMPT = defineDesignPrompt(
  "contest.designer",
  `You design a problem for a programming contest. It is solved by ${PROGRAM}. Every input has exactly one right output, made of integers or words. Solving it must really need every concept that is listed. Invent it: a well-known one measures memory.

<title>A few words</title>
<statement>
The task, the formats of input and output, and all bounds. No samples, and no hints.
</statement>
<solution>
A right program, which needs under a second.
</solution>
<generator>
A program that reads a key from 1 to 10, and prints one legal input. Keys 1 and 2 give the small samples, 3 to 5 corner cases, and the rest random inputs up to the bounds. It may use random, which is already seeded.
</generator>

Answer with exactly these four sections.`,
);

export const SECOND_SOLUTION_PROMPT = definePrompt("contest.second-solution", {
  system: `Solve this problem with ${PROGRAM}. Give it in one fenced code block.`,
  user: "{{problem}}",
});
