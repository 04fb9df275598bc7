/** Turns a recipe into a challenge, and reads the recipe back from its statement. */

import { createHash } from "node:crypto";
import { makeState, parseDifficulty, type State } from "../../concepts/state.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { Random } from "../../support/random.js";
import type { Challenge } from "../challenge.js";
import {
  PROCEDURAL_ENTRY_POINT,
  PROCEDURAL_SIGNATURE,
  writeRecipeCall,
  writeRecipeInputs,
  writeRecipeProgram,
  writeRecipeSuite,
} from "./python.js";
import {
  drawRecipe,
  inputBounds,
  type Recipe,
  recipeExamples,
  recipeKey,
  recipeTestCases,
} from "./recipe.js";
import { fillParameter, type RecipeStep, STEP_KINDS } from "./step-kinds.js";

const DRAWS_BEFORE_LENGTHENING = 50;

/**
 * Generates a challenge whose title is not in `usedTitles`. The title is a digest of the state and
 * steps, so a title that is new at this state means a statement that is new in the run.
 */
export function generateChallenge(
  state: State,
  random: Random,
  usedTitles: readonly string[],
  withJudge = false,
): Challenge {
  for (let draw = 0; ; draw++) {
    const recipe = drawRecipe(state, random, Math.floor(draw / DRAWS_BEFORE_LENGTHENING));
    const title = titleOf(recipe);
    const examples = recipeExamples(recipe);
    if (usedTitles.includes(title) || examples.length < 2) continue;
    const reference = writeRecipeProgram(recipe.steps);
    return {
      id: title,
      title,
      statement: writeRecipeStatement(recipe),
      entryPoint: PROCEDURAL_ENTRY_POINT,
      signature: PROCEDURAL_SIGNATURE,
      examples: examples.map(({ input, output }) => ({
        call: writeRecipeCall(input),
        expected: pythonLiteral(output),
      })),
      concepts: [...state.concepts],
      difficulty: state.difficulty,
      tests: writeRecipeSuite(recipeTestCases(recipe)),
      reference,
      // The reference is the statement's steps as they stand, so there is no plainer method.
      ...(withJudge && { judge: { brute: reference, inputs: writeRecipeInputs(recipe) } }),
    };
  }
}

function titleOf(recipe: Recipe): string {
  const words = (recipe.steps[0]?.kind.name ?? "").replaceAll("_", " ");
  const digest = createHash("sha256").update(recipeKey(recipe)).digest("hex").slice(0, 8);
  return `${words.charAt(0).toUpperCase()}${words.slice(1)} ${digest}`;
}

export function writeRecipeStatement(recipe: Recipe): string {
  const { length, low, high } = inputBounds(recipe);
  return [
    "Take a list of integers through these steps, in order, and return the resulting list.",
    "",
    ...recipe.steps.map(({ kind, k }, i) => `${i + 1}. ${fillParameter(kind.sentence, k)}`),
    "",
    "Each step reads the list as the step before left it. Indices start at 0, and a remainder " +
      "is never negative.",
    `The input holds 0 to ${length} integers, each from ${low} to ${high}.`,
    `Topics: ${recipe.state.concepts.join(", ")}. Level: ${recipe.state.difficulty}.`,
  ].join("\n");
}

/** Recovers the recipe from any text that quotes its statement. */
export function parseRecipeStatement(text: string): Recipe | undefined {
  const parts = /resulting list\.\n\n((?:\d+\. .*\n)+)\n.*\n.*\nTopics: (.*)\. Level: (.*)\./.exec(
    text,
  );
  const [, list = "", topics = "", level = ""] = parts ?? [];
  const difficulty = parseDifficulty(level);
  const steps = list.trimEnd().split("\n").map(parseStep);
  if (difficulty === undefined || !steps.every((step) => step !== undefined)) return undefined;
  return { state: makeState(topics.split(", "), difficulty), steps };
}

function parseStep(line: string): RecipeStep | undefined {
  const sentence = line.slice(line.indexOf(" ") + 1);
  for (const kind of STEP_KINDS) {
    const k = parseInt(sentence.slice(kind.sentence.search(/\bK\b/)), 10);
    if (fillParameter(kind.sentence, k) === sentence) return { kind, k };
  }
  return undefined;
}
