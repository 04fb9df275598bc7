import { definePrompt, type Prompt, renderPrompt } from "../../agents/prompt.js";
import { MAX_FEEDBACK_LENGTH, truncateMiddle } from "../../agents/roles/format.js";
import {
  formatVotes,
  type Tree,
  type TreeNode,
} from "../../agents/strategies/tree-of-code/tree.js";
import { fenceCode } from "../../languages/language.js";
import type { Message } from "../../models/model.js";
import { HELPER_NAME, type ProgramRun, type ToolSet } from "./run-program.js";

const TOOLS = "These functions are already defined, and need no import:\n\n{{tools}}";
const BARE_ANSWER = "the answer alone, in the form that the question asks for";
const RULES = `Use only those functions and Python's standard library. The last line that the program prints must be ${BARE_ANSWER}. If something goes wrong, let the exception end the program.`;
const FORMAT =
  "Plan the whole solution inside <thought> tags. Then give one whole Python program inside <execute> tags.";
const EXAMPLE = `Here is a reply to another question, "How many seats are free on the 18:00 coaches?", which had other functions:

<thought>
list_coaches gives each coach's id and time, and free_seats takes an id. I keep those at 18:00 and add up their seats.
</thought>
<execute>
coaches = [coach for coach in list_coaches() if coach["time"] == "18:00"]
print(sum(free_seats(coach["id"]) for coach in coaches))
</execute>`;

/** Six wordings and orders of the same instructions, of which three have an example. */
export const WRITER_PROMPTS = [
  `You answer questions by writing programs that call tools. ${FORMAT}\n\n${TOOLS}\n\n${RULES}`,
  `${TOOLS}\n\n${RULES}\n\nYou are a careful programmer, who finishes a job in one go. ${FORMAT}`,
  `# Role\nAn analyst who works in Python\n\n# Tools\n${TOOLS}\n\n# Rules\n${RULES}\n\n# Reply\n${FORMAT}`,
  `You turn a question into a program that answers it. ${FORMAT}\n\n${EXAMPLE}\n\n${TOOLS}\n\n${RULES}`,
  `${EXAMPLE}\n\nReply to the next question in the same way. ${TOOLS}\n\n${RULES} ${FORMAT}`,
  `${TOOLS}\n\nWork like this:\n1. Find the facts that the question needs, and the function that gives each.\n2. ${FORMAT}\n3. Check the program against these rules. ${RULES}\n\n${EXAMPLE}`,
].map((system, i) =>
  definePrompt(`tool-use.writer${i + 1}`, { system, user: "{{question}}\n\n{{request}}" }),
);

export const HELPER_PROMPT = definePrompt("tool-use.helper", { user: "{{prompt}}" });

const VOTE_PROMPT = definePrompt("tool-use.vote", {
  system: `Several programs were run to answer a question. Each result below is what they printed, with the number of programs that gave it. Find the answer that most programs gave, counting as one those that differ only in wording. Do not work out an answer of your own. Give ${BARE_ANSWER}, inside <answer> tags.`,
  user: "{{question}}\n\n{{results}}",
});

const STEPS = `You have {{turns}} turns. In each, you may first reason inside <thought> tags. Then either act once and wait for the result, or give ${BARE_ANSWER}, inside <answer> tags.`;

export const CODEACT_PROMPT = definePrompt("tool-use.codeact", {
  system: `You answer a question step by step, by running Python. ${TOOLS}\n\n${STEPS} To act, put a block of code inside <execute> tags. You are shown what it prints, and its variables stay for later blocks.`,
  user: "{{question}}",
});

export const REACT_PROMPT = definePrompt("tool-use.react", {
  system: `You answer a question step by step, by calling these tools:\n\n{{tools}}\n\n${STEPS} To act, put one call inside <action> tags, as JSON:\n\n<action>{"tool": "its_name", "args": ["first", 2]}</action>`,
  user: "{{question}}",
});

export function formatTools({ tools }: ToolSet, helperCalls = 0): string {
  const helper = `def ${HELPER_NAME}(prompt: str) -> str:
    """Returns a language model's reply. Use it to read or sum up text, or to choose a next step.

    Put the text in the prompt, and say what form the reply must have. Limit: ${helperCalls} calls.
    """`;
  const descriptions = tools.map(({ description }) => description);
  return fenceCode([...descriptions, ...(helperCalls > 0 ? [helper] : [])].join("\n\n"));
}

export function formatRun({ printed, failure }: ProgramRun): string {
  const shown = truncateMiddle(printed.trim(), MAX_FEEDBACK_LENGTH);
  return [shown, failure].filter(Boolean).join("\n") || "It printed nothing.";
}

export function writerPrompt(
  prompt: Prompt,
  variables: { question: string; tools: string },
  ancestors: readonly TreeNode[],
): Message[] {
  const history = ancestors.map(
    ({ thought, program, output }, i) =>
      `## Earlier attempt ${i + 1}\n\nIts reasoning: ${thought || "(none)"}\n\n${program === undefined ? "(no program)" : fenceCode(program)}\n\nWhen run: ${output}`,
  );
  const request =
    ancestors.length > 0
      ? "Work out why the earlier code gave no answer, and what else could go wrong in it. Then write a better program. It starts afresh."
      : "Write the program.";
  return renderPrompt(prompt, { ...variables, request: [...history, request].join("\n\n") });
}

export function votePrompt(question: string, tree: Tree): Message[] {
  return renderPrompt(VOTE_PROMPT, { question, results: formatVotes(tree) });
}
