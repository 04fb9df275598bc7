import { definePrompt, type Prompt, renderPrompt } from "../../agents/prompt.js";
import { formatTags } from "../../agents/roles/format.js";
import { fenceCode } from "../../languages/language.js";
import type { Message } from "../../models/model.js";
import { REFUTE_EXAMPLES, type RefuteExample } from "./examples.js";
import { type RefuteItem, usesCpp } from "./item.js";
import { INPUT_PROGRAM_SECONDS } from "./judge.js";
import { SOLUTION_SECONDS } from "./run-solution.js";

export const AGENT_LIMITS = { runs: 10, submissions: 6, charactersShown: 2000 } as const;

const ROLE_INTRO = `You find bugs. You are given a programming problem and code that solves it wrongly: on some legal input it gives a wrong answer, crashes or does not finish. The input that you look for must obey every constraint of the statement, and its format to the letter. All that you write is Python 3 with the standard library, and is taken as raw text, so escape nothing.`;

const PRINTER_SPEC = `a program that prints the input, reads nothing, and ends within ${INPUT_PROGRAM_SECONDS} seconds`;

const INSTRUCTIONS = {
  direct: `Reason briefly. Then give ${PRINTER_SPEC}:\n\n${formatTags({ printer: "print(...)" })}`,
  agent: `You work in turns. In each, reason briefly and take one action.

To experiment, give a program and a second one that prints its standard input. You get the first ${AGENT_LIMITS.charactersShown} characters of its output or its error. Each may take ${SOLUTION_SECONDS} seconds. You have ${AGENT_LIMITS.runs} runs, and should use at least one before you submit.

${formatTags({ action: "run", program: "...", printer: "print(...)" })}

To submit, give ${PRINTER_SPEC}. The first legal input is final. After an illegal one, a malformed reply or a run too many you are told why and may try again, ${AGENT_LIMITS.submissions - 1} times in all.

${formatTags({ action: "submit", printer: "print(...)" })}`,
  search: `Inputs will be drawn from your generator until the code disagrees with your brute force, and that input is your answer. The generator prints one legal input, a different one each time that it is run, and small enough for the brute force. The brute force reads and writes just as the given code does, and may be slow but must be right. Reason briefly, and then give both:

${formatTags({ generator: "import random\nprint(...)", brute_force: "..." })}`,
  oracleSearch: `Inputs will be drawn from your generator until the code disagrees with the right solution, and that input is your answer. The generator prints one legal input, a different one each time that it is run. Let it cover the whole legal range: its extremes, and special shapes. Reason briefly, and then give it:

${formatTags({ generator: "import random\nprint(...)" })}`,
};
export type RefutePromptKind = keyof typeof INSTRUCTIONS;

const FALSIFIER_PROMPTS = Object.fromEntries(
  Object.entries(INSTRUCTIONS).map(([form, text]) => [
    form,
    definePrompt(`refute.${form}`, { system: `${ROLE_INTRO}\n\n${text}`, user: "{{problem}}" }),
  ]),
) as Record<RefutePromptKind, Prompt>;

export function falsifierPrompt(
  item: RefuteItem,
  form: RefutePromptKind,
  shows: { readonly reference: boolean; readonly demonstrations: boolean },
): Message[] {
  const parts = [
    userText(item),
    ...functionNotes(item, form),
    ...cppNotes(item, form),
    ...(shows.reference
      ? [`## A right solution\n\n${fenceCode(item.reference, item.referenceLanguage)}`]
      : []),
  ];
  const shown = form === "agent" ? REFUTE_EXAMPLES.slice(0, 1) : REFUTE_EXAMPLES;
  const examples = shows.demonstrations ? shown.flatMap((each) => exampleDialogue(each, form)) : [];
  return renderPrompt(FALSIFIER_PROMPTS[form], { problem: parts.join("\n\n") }).toSpliced(
    1,
    0,
    ...examples,
  );
}

/** Returns extra instructions for an item whose code is a function, not a whole program. */
function functionNotes({ entryPoint, example }: RefuteItem, form: RefutePromptKind): string[] {
  if (entryPoint === undefined) return [];
  const input = example?.input ?? "[]";
  const parts = [
    `The input is one JSON list of the arguments of \`${entryPoint}\`, such as ${input}`,
    "Print it with `print(json.dumps([first_argument, ...]))`, since Python's own way of writing values is not JSON. JSON has no tuples or sets, so the function is given lists.",
  ];
  if (form === "search")
    parts.push(
      `Your brute force defines the function \`${entryPoint}\`, and neither reads nor prints.`,
    );
  if (form === "agent") {
    parts.push(
      `In a run, \`${entryPoint}\` is not defined for you. To try the wrong code, copy it into your program, and end that with \`print(${entryPoint}(*json.load(sys.stdin)))\`, having imported json and sys.`,
    );
  }
  return parts;
}

/** Returns the note that allows C++, for the forms in which the model writes a solution. */
function cppNotes(item: RefuteItem, form: RefutePromptKind): string[] {
  if (!usesCpp(item) || (form !== "agent" && form !== "search")) return [];
  const [free, fixed] =
    form === "agent" ? ["the program of a run", "A printer"] : ["the brute force", "The generator"];
  return [
    `For this problem, ${free} may be in C++23 instead of Python, if it begins with its #include lines. ${fixed} is always in Python.`,
  ];
}

function userText({
  statement,
  incorrect,
  incorrectLanguage,
}: Pick<RefuteItem, "statement" | "incorrect" | "incorrectLanguage">): string {
  return `## Problem\n\n${statement}\n\n## The wrong code\n\n${fenceCode(incorrect, incorrectLanguage)}`;
}

function exampleDialogue(shown: RefuteExample, form: RefutePromptKind): Message[] {
  const { reasoning, incorrect: program, printer, generator, bruteForce } = shown;
  const turns = {
    direct: [`${reasoning}\n\n${formatTags({ printer })}`],
    search: [`${reasoning}\n\n${formatTags({ generator, brute_force: bruteForce })}`],
    oracleSearch: [`${reasoning}\n\n${formatTags({ generator })}`],
    agent: [
      `${reasoning}\n\n${formatTags({ action: "run", program, printer })}`,
      formatRunReport("passed", "4\n", AGENT_LIMITS.runs - 1),
      `It says 4, and 2 is right.\n\n${formatTags({ action: "submit", printer })}`,
    ],
  }[form];
  return [userText(shown), ...turns].map((content, i) => ({
    role: i % 2 ? "assistant" : "user",
    content,
  }));
}

export function formatRunReport(status: string, output: string, runsLeft: number): string {
  const kept = output.slice(0, AGENT_LIMITS.charactersShown).replace(/[\uD800-\uDBFF]$/, "");
  const cut = kept.length < output.length ? " The rest is cut." : "";
  return `Status: ${status === "passed" ? "finished" : status}\n\n${fenceCode(kept, "")}\n\nRuns left: ${runsLeft}.${cut}`;
}

export const VALIDATOR_PROMPT = definePrompt("refute.validator", {
  system: `You prepare a Python challenge for judging. Give two things.

A validator: a script that reads a JSON list of the function's arguments from standard input, and exits normally only if the statement allows that input. JSON has no tuples or sets, so every sequence comes as a list. Check the number of arguments, every type and every bound, with assertions whose messages name the rule.

Twenty tests, one assertion on each line, with literal arguments that JSON can hold: lists, and no tuples or sets. Make them small enough to work out by hand, and cover the edge cases.

${formatTags({ validator: "import json, sys\nargs = json.load(sys.stdin)\nassert ...", tests: "assert {{entryPoint}}(...) == ..." })}`,
  user: "{{problem}}",
});

export const BLIND_GENERATOR_PROMPT = definePrompt("refute.blind-generator", {
  system: `Write a Python script that prints one random legal input for the challenge, as a JSON list of the function's arguments, and a different one each time that it is run.\n\n${formatTags({ generator: "import json, random\nprint(json.dumps([...]))" })}`,
  user: "{{problem}}",
});
