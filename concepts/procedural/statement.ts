import { parseDifficulty } from "../difficulty.js";
import { makeState } from "../state.js";
import { inputBounds, type Recipe } from "./recipe.js";
import { type Step, withParameter } from "./step.js";
import { STEP_KINDS } from "./step-kinds.js";

export function writeStatement(recipe: Recipe): string {
  const { length, low, high } = inputBounds(recipe);
  return [
    "Take a list of integers through these steps, in order, and return the resulting list.",
    "",
    ...recipe.steps.map(({ kind, k }, i) => `${i + 1}. ${withParameter(kind.sentence, k)}`),
    "",
    "Each step reads the list as the step before left it. Indices start at 0, and a remainder " +
      "is never negative.",
    `The input holds 0 to ${length} integers, each from ${low} to ${high}.`,
    `Topics: ${recipe.state.concepts.join(", ")}. Level: ${recipe.state.difficulty}.`,
  ].join("\n");
}

/** Recovers the recipe from any text that quotes its statement. */
export function readStatement(text: string): Recipe | undefined {
  const parts = /resulting list\.\n\n((?:\d+\. .*\n)+)\n.*\n.*\nTopics: (.*)\. Level: (.*)\./.exec(
    text,
  );
  const [, list = "", topics = "", level = ""] = parts ?? [];
  const difficulty = parseDifficulty(level);
  const steps = list.trimEnd().split("\n").map(readStep);
  if (difficulty === undefined || !steps.every((step) => step !== undefined)) return undefined;
  return { state: makeState(topics.split(", "), difficulty), steps };
}

function readStep(line: string): Step | undefined {
  const sentence = line.slice(line.indexOf(" ") + 1);
  for (const kind of STEP_KINDS) {
    const k = parseInt(sentence.slice(kind.sentence.search(/\bK\b/)), 10);
    if (withParameter(kind.sentence, k) === sentence) return { kind, k };
  }
  return undefined;
}
