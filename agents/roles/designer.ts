/** The designer, which writes a challenge and then its reference solution. */

import type { Concept } from "../../concepts/concept.js";
import type { Difficulty, State } from "../../concepts/state.js";
import type { Message } from "../../models/model.js";
import { definePrompt, type Prompt, renderPrompt } from "../prompt.js";
import { challengeVariables, type PublicChallenge } from "./format.js";
import type { Role } from "./role.js";

export const designerRole: Role = { name: "designer", playedBy: "designer", temperature: 0.8 };

const EXAMPLE_DESIGN = `<title>Longest quiet stretch</title>
<statement>
A meter records one noise level a minute. Return the length of the longest run of consecutive readings strictly below limit, or 0 if there is none.

Input: levels, a list of 0 to 1000 integers from 0 to 120; limit, an integer from 0 to 120.
Output: an integer.
Constraints: the input is always valid.
</statement>
<signature>def longest_quiet(levels: list[int], limit: int) -> int</signature>
<examples>
>>> longest_quiet([30, 70, 20, 25], 40)
2
>>> longest_quiet([], 40)
0
</examples>`;

const systemPrompt = (
  values: string,
): string => `You design Python challenges for measuring a programmer's skill.

One person will solve your challenge and another will test it. They never meet, and each has only your text, so it must settle every question:
- Ask for one deterministic function that needs only {{modules}}, and does no input or output.
- ${values} Annotate them with built-in types, which need no import.
- Every valid input has exactly one right result. State the order of results, how ties break, and what empty input gives. Prefer integers to floats.
- Give bounds on sizes and values. A good solution must finish the largest input within a second.
- If invalid input must be handled, say exactly which exception is raised for what. Otherwise promise valid input.
- Solving it must really need every concept that is listed. Do not hint at the solution or include any of it.
- Invent a problem. A well-known one measures memory.

Work out each example by hand before you write it down. Give two to four small ones that return a value, in doctest form with literal arguments.

Answer in exactly this form:

${EXAMPLE_DESIGN}`;

/** Defines a prompt that asks for a new challenge at a state. `designPrompt` renders it. */
export function defineDesignPrompt(id: string, system: string): Prompt {
  const user =
    "Design one challenge.\n\nConcepts:\n{{concepts}}\n\nDifficulty: {{difficulty}} ({{difficultyMeaning}}){{requirements}}{{usedTitles}}";
  return definePrompt(id, { system, user });
}

export const DESIGNER_PROMPT = defineDesignPrompt(
  "designer",
  systemPrompt(
    "Arguments and results are plain values: numbers, strings, booleans, None, lists, tuples, sets, dicts.",
  ),
);
export const JSON_DESIGNER_PROMPT = defineDesignPrompt(
  "designer.json",
  systemPrompt(
    "Arguments and results are values that JSON can hold: numbers, strings, booleans, None, lists, and dicts with string keys. Use no tuples or sets; write a pair as a list of two.",
  ),
);

/** Asks for a challenge that a judge will grade, on inputs up to its stated bounds. */
export const JUDGED_DESIGNER_PROMPT = defineDesignPrompt(
  "designer.judged",
  `You design Python challenges for measuring a programmer's skill.

Three people will each write a solution from your statement alone, and their results must agree on thousands of random inputs. So it must settle every question:
- Ask for one deterministic function that needs only {{modules}}, and does no input or output.
- {{valueRules}}
- Every valid input has exactly one right result. State the order of results, how ties break, and what empty input gives. Prefer integers to floats.
- State explicit constraints on every size and value. Solutions are run at those sizes, where a good one in Python must finish within a second. An input holds at most about 300,000 numbers or strings in all.
- Small inputs must be meaningful, and solvable by trying everything or by plain simulation.
- If invalid input must be handled, name the built-in exception for each case, which the random inputs will then include. Otherwise promise valid input.

Make it worth solving:
- Build it around one of the listed concepts, and give each of the others a supporting part. Where a concept and the difficulty do not suit each other, pose the simplest honest case of the concept.
- From medium on, choose sizes at which the naive method is too slow, if the problem has a faster one.
- Invent a problem, since a well-known one measures memory. If titles are listed as used, call for a technique that they do not suggest.
- Do not hint at the solution or include any of it.

Work out each example by hand before you write it down. Give two to four small ones that return a value, in doctest form with literal arguments.

Answer in exactly this form:

${EXAMPLE_DESIGN.replace("1000", "100000")}`,
);

const DIFFICULTY_MEANINGS: Record<Difficulty, string> = {
  "very easy": "a beginner solves it in a few lines, by doing just what the text says",
  easy: "one small idea, and an edge case or two",
  medium: "several steps or a standard technique, with edge cases that are easy to miss",
  hard: "a non-obvious insight or several interacting rules; the naive method is wrong or too slow",
  "very hard": "several insights together, as in the last problems of a programming contest",
};

const PLAIN_VALUE_RULES =
  "Arguments and results are plain values: numbers, strings, booleans, None, lists, tuples, sets, dicts. Annotate them with built-in types, which need no import, and leave out an annotation that would need a union.";

const ARRAY_VALUE_RULES =
  "Arguments and results are numbers, strings, booleans, None, lists, tuples, sets and dicts, or else arrays, series and data frames, where their package is among those. Results are compared by their values, labels and order, but not by their dtypes or the names of their axes. So state every input's columns, dtypes and index, and the result's columns, row order and index. Write each example's call on one line, and its result on the next as an expression such as pd.DataFrame({...}) or np.array([...]), never as a printed table.";

/** How many recent titles the designer is told to avoid. Bounds the prompt on repeated visits. */
const TITLES_SHOWN = 150;

export function designPrompt(
  { concepts: names, difficulty }: State,
  known: readonly Concept[],
  usedTitles: readonly string[],
  prompt = DESIGNER_PROMPT,
  requirements: readonly string[] = [],
  packages: readonly string[] = [],
): Message[] {
  const concepts = known.filter(({ name }) => names.includes(name));
  const listed = concepts.map(({ name, description }) =>
    description ? `- ${name} (${description.replace(/\s+/g, " ")})` : `- ${name}`,
  );
  const used = usedTitles.slice(-TITLES_SHOWN).map((title) => `* ${title}`);
  const avoid = "These have been used. Pose a different problem, not one of them retold:";
  return renderPrompt(prompt, {
    concepts: listed.join("\n"),
    difficulty,
    modules: new Intl.ListFormat("en-GB").format(["the standard library", ...packages]),
    valueRules: packages.length > 0 ? ARRAY_VALUE_RULES : PLAIN_VALUE_RULES,
    difficultyMeaning: DIFFICULTY_MEANINGS[difficulty],
    requirements: requirements.map((each) => `\n\n${each}`).join(""),
    usedTitles: used.length > 0 ? `\n\n${avoid}\n${used.join("\n")}` : "",
  });
}

const REFERENCE_PROMPT = definePrompt("reference", {
  system: `You write the reference solution of a {{language}} challenge. Other people's tests and programs will be checked against it, so being right matters more than being clever.

- Follow the statement to the letter, with every edge case, ordering rule and exception that it names.
- Prefer the plainest method that is fast enough for the largest input.
- Keep the function's name and parameters. {{libraries}}, and add no tests or example calls.

End your answer with the whole program in one code block, like this one for another challenge:

{{exampleProgram}}`,
  user: "{{challenge}}\n\nWrite `{{entryPoint}}`.",
});

/**
 * Builds the prompt for the designer's reference solution. The examples are withheld, so that they
 * are an independent check of the solution.
 */
export function referencePrompt(problem: PublicChallenge): Message[] {
  return renderPrompt(REFERENCE_PROMPT, challengeVariables({ ...problem, examples: [] }));
}
