import { isExternal } from "../../../languages/calls/call-program.js";
import type { Message } from "../../../models/model.js";
import { definePrompt, type Prompt, renderPrompt } from "../../prompt.js";
import { challengeVariables, formatProgram, type PublicChallenge } from "../../roles/format.js";
import { formatVotes, type Tree, type TreeNode } from "./tree.js";

const RULES = `{{programRules}} Let exceptions propagate: never catch one to hide it.`;
const FORMAT =
  "Reason step by step inside <thought> tags. Then give one whole program inside <execute> tags.";
const EXAMPLE = `Here is an answer to another challenge{{exampleNote}}:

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

/** Six wordings of the same instructions, so that siblings differ even at a low temperature. */
export const WRITER_PROMPTS = [
  `You solve problems by writing {{language}}.\n\n${RULES}\n\n${FORMAT}`,
  `${FORMAT}\n\nYou are a careful {{language}} programmer, and this is one task, to be finished in one program. ${RULES}`,
  `# Role\n{{language}} problem solver\n\n# Rules\n${RULES}\n\n# Answer\n${FORMAT}`,
  `You turn a description into working {{language}}. ${FORMAT}\n\n${EXAMPLE}\n\n${RULES}`,
  `${EXAMPLE}\n\nAnswer the next challenge in the same way. ${FORMAT} ${RULES}`,
  `Work like this:\n1. Read the whole challenge.\n2. ${FORMAT}\n3. Check the program against these rules. ${RULES}\n\n${EXAMPLE}`,
].map((system, i) =>
  definePrompt(`tree-of-code.writer${i + 1}`, { system, user: "{{challenge}}\n\n{{request}}" }),
);

export function writerPrompt(
  prompt: Prompt,
  problem: PublicChallenge,
  ancestors: readonly TreeNode[],
): Message[] {
  const variables = challengeVariables(problem);
  const history = ancestors.map(
    ({ thought, program, output }, i) =>
      `${formatProgram(problem, program, `Earlier attempt ${i + 1}`)}\n\nIts reasoning: ${thought || "(none)"}\n\nWhen run: ${output}`,
  );
  const request =
    ancestors.length > 0
      ? "Work out why the earlier code failed, and write a better program. Mind the boundary cases, its speed and its clarity."
      : `Write ${variables.target}.`;
  return renderPrompt(prompt, {
    ...variables,
    exampleNote: isExternal(problem) ? ", which asked for a Python function" : "",
    request: [...history, request].join("\n\n"),
  });
}

export const PROBE_INPUTS_PROMPT = definePrompt("tree-of-code.probes", {
  system: `You choose inputs on which to try out a {{language}} function. Write {{count}} different calls of it, on inputs that the challenge allows and that raise no exception. Give no results. Put one on each line, like this for another challenge:

<calls>
double(4)
double(0)
</calls>`,
  user: "{{challenge}}",
});

const VOTE_PROMPT = definePrompt("tree-of-code.vote", {
  system: `Several programs were run on the same calls. Choose the result that most of them agree on, counting as one those that differ only in form. Give its number, like this:\n\n<choice>1</choice>`,
  user: "{{challenge}}\n\n{{results}}",
});

export function votePrompt(problem: PublicChallenge, tree: Tree): Message[] {
  return renderPrompt(VOTE_PROMPT, { ...challengeVariables(problem), results: formatVotes(tree) });
}
