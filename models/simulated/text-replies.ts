/** What a simulated model says when it is asked for anything but a program, by the section that is wanted. */

import { parseRecipeProgram, writeRecipeCall } from "../../challenges/procedural/python.js";
import {
  applySteps,
  inputBounds,
  type Recipe,
  wrongVariants,
} from "../../challenges/procedural/recipe.js";
import type { RecipeStep } from "../../challenges/procedural/step-kinds.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import { pickRandom, type Random, randomInteger } from "../../support/random.js";
import type { Message } from "../model.js";
import { canSolve } from "./code-replies.js";
import type { SimulatedSkill } from "./skill.js";

interface Question {
  /** Absent where the prompt does not quote the challenge. */
  readonly recipe?: Recipe;
  readonly request: string;
  /** The steps as it understands them this time. */
  readonly believed: () => readonly RecipeStep[] | undefined;
  readonly random: Random;
}

const SLIP = { able: 0.1, unable: 0.6 };
const ADVICE = "Follow each step of the statement, in its order.";
const SAMPLES = 5;

const TEXT_REPLIES: Readonly<Record<string, (question: Question) => string>> = {
  advice: () => ADVICE,
  clarified: () => ADVICE,
  confidence: ({ random }) => String(randomInteger(random, 1, 5)),
  correct: ({ random }) => pickRandom(random, ["yes", "no"]),
  choice: () => "1",
  plan: () => JSON.stringify([ADVICE, "Return the list."]),
  proposals: ({ random }) =>
    JSON.stringify(
      ["Copy the list.", "Write a helper for each step.", ADVICE].map((step) => ({
        step,
        weight: random(),
      })),
    ),
  scores: ({ request, random }) =>
    JSON.stringify(
      (request.match(/^Step \d+: /gm) ?? []).map(() => randomInteger(random, 0, 4) / 4),
    ),
  calls: (question) => inputs(question).map(writeRecipeCall).join("\n"),
  assertions: (question) =>
    inputs(question)
      .flatMap((input) => {
        const output = applySteps(question.believed() ?? [], input);
        return output ? `assert ${writeRecipeCall(input)} == ${pythonLiteral(output)}` : [];
      })
      .join("\n"),
  /** From the challenge if it is shown one, and else from the program. */
  prediction({ request, recipe, believed }) {
    const input =
      /^## Call\n\n.*?\[(.*?)\]/m.exec(request)?.[1]?.match(/-?\d+/g)?.map(Number) ?? [];
    const steps = recipe ? believed() : parseRecipeProgram(request);
    return `assert ${writeRecipeCall(input)} == ${pythonLiteral(steps && applySteps(steps, input))}`;
  },
};

/** Advice is the same whatever went wrong, and ratings are drawn at random. They only exercise a strategy. */
export function simulateTextReply(
  messages: readonly Message[],
  recipe: Recipe | undefined,
  skill: SimulatedSkill,
  random: Random,
): string | undefined {
  const [brief = "", request = ""] = messages.map(({ content }) => content);
  const asked = `${brief}\n${messages.at(-1)?.content ?? ""}`;
  const [tag, write] =
    Object.entries(TEXT_REPLIES).find(([name]) => asked.includes(`</${name}>`)) ?? [];
  if (!tag || !write) return undefined;
  const believed = (): readonly RecipeStep[] | undefined => {
    const slips =
      recipe && random() < SLIP[canSolve(recipe, skill) ? "able" : "unable"]
        ? wrongVariants(recipe)
        : [];
    return slips.length > 0 ? pickRandom(random, slips) : recipe?.steps;
  };
  return `${ADVICE}\n<${tag}>\n${write({ recipe, request, believed, random })}\n</${tag}>`;
}

function inputs({ recipe, random }: Question): number[][] {
  const { low = 0, high = 9 } = recipe ? inputBounds(recipe) : {};
  return Array.from({ length: SAMPLES }, (_, i) =>
    Array.from({ length: 2 * i + 2 }, () => randomInteger(random, low, high)),
  );
}
