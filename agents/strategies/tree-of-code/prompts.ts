import type { Message } from "../../../models/model.js";
import { formatChallenge, formatProgram, type PublicChallenge } from "../../roles/format.js";
import { conversation } from "../../roles/role.js";
import { PROGRAM_RULES } from "../../roles/solver.js";

const RULES = `${PROGRAM_RULES} Let exceptions propagate: never catch one to hide it.`;
const FORMAT =
  "Reason step by step inside <thought> tags. Then give one whole program inside <execute> tags.";
const EXAMPLE = `Here is an answer to another challenge:

<thought>
The longest run ends wherever a value differs from the one before. One pass can keep the current length and the best. An empty list has no run, so it gives 0.
</thought>
<execute>
def longest_run(values):
    best = current = 0
    for i, value in enumerate(values):
        current = current + 1 if i and value == values[i - 1] else 1
        best = max(best, current)
    return best
</execute>`;

/** The same demands in six wordings and orders, so that siblings differ even at a low temperature. */
export const BRIEFS = [
  `You solve problems by writing Python.\n\n${RULES}\n\n${FORMAT}`,
  `${FORMAT}\n\nYou are a careful Python programmer, and this is one task, to be finished in one program. ${RULES}`,
  `# Role\nPython problem solver\n\n# Rules\n${RULES}\n\n# Answer\n${FORMAT}`,
  `You turn a description into working Python. ${FORMAT}\n\n${EXAMPLE}\n\n${RULES}`,
  `${EXAMPLE}\n\nAnswer the next challenge in the same way. ${FORMAT} ${RULES}`,
  `Work like this:\n1. Read the whole challenge.\n2. ${FORMAT}\n3. Check the program against these rules. ${RULES}\n\n${EXAMPLE}`,
];

export interface EarlierAttempt {
  readonly thought: string;
  readonly program?: string;
  readonly output: string;
}

export function writerPrompt(
  brief: string,
  problem: PublicChallenge,
  ancestors: readonly EarlierAttempt[],
): Message[] {
  const history = ancestors.map(
    ({ thought, program, output }, i) =>
      `${formatProgram(program, `Earlier attempt ${i + 1}`)}\n\nIts reasoning: ${thought || "(none)"}\n\nWhen run: ${output}`,
  );
  const request =
    ancestors.length > 0
      ? "Work out why the earlier code failed, and write a better program. Mind the boundary cases, its speed and its clarity."
      : `Write \`${problem.entryPoint}\`.`;
  return conversation(brief, [formatChallenge(problem), ...history, request].join("\n\n"));
}

export function probePrompt(problem: PublicChallenge, count: number): Message[] {
  const brief = `You choose inputs on which to try out a Python function. Write ${count} different calls of it, on inputs that the challenge allows and that raise no exception. Give no results. Put one on each line, like this for another challenge:

<calls>
double(4)
double(0)
</calls>`;
  return conversation(brief, formatChallenge(problem));
}

export function votePrompt(
  problem: PublicChallenge,
  answers: readonly { output: string; votes: number }[],
): Message[] {
  const brief = `Several programs were run on the same calls. Choose the result that most of them agree on, counting as one those that differ only in form. Give its number, like this:\n\n<choice>1</choice>`;
  const listed = answers.map(
    ({ output, votes }, i) => `## Result ${i + 1}, from ${votes}\n\n${output}`,
  );
  return conversation(brief, [formatChallenge(problem), ...listed].join("\n\n"));
}
