/** A simulated model's replies to prompts that ask for a tagged section instead of a program. */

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
import { canSolve } from "./code-replies.js";
import type { SimulatedSkill } from "./skill.js";

interface ReplyContext {
  /** Absent where the prompt does not quote the challenge. */
  readonly recipe?: Recipe;
  readonly variable: (name: string) => string;
  /** Returns the steps as the model understands them, which may be wrong and vary by call. */
  readonly believed: () => readonly RecipeStep[] | undefined;
  readonly random: Random;
}

const MISTAKE_RATE = { able: 0.1, unable: 0.6 };
const ADVICE = "Follow each step of the statement, in its order.";
const SAMPLES = 5;

/** The section that each prompt asks for, by the prompt's id. */
const SECTIONS: Readonly<Record<string, string>> = {
  "a-pros.critic": "confidence",
  "codeprm.plan": "plan",
  "codeprm.propose": "proposals",
  "codeprm.refine": "advice",
  "codeprm.score": "scores",
  "codet.assertions": "assertions",
  "qualityflow.clarify": "clarified",
  "qualityflow.derive": "prediction",
  "qualityflow.prediction": "prediction",
  "qualityflow.tests": "assertions",
  "qualityflow.yes-no": "correct",
  "seidr.explain": "advice",
  "tree-of-code.probes": "calls",
  "tree-of-code.vote": "choice",
};

const TEXT_REPLIES: Readonly<Record<string, (context: ReplyContext) => string>> = {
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
  scores: ({ variable, random }) =>
    JSON.stringify(
      (variable("plan").match(/^Step \d+: /gm) ?? []).map(() => randomInteger(random, 0, 4) / 4),
    ),
  calls: (context) => randomInputs(context).map(writeRecipeCall).join("\n"),
  assertions: (context) =>
    randomInputs(context)
      .flatMap((input) => {
        const output = applySteps(context.believed() ?? [], input);
        return output ? `assert ${writeRecipeCall(input)} == ${pythonLiteral(output)}` : [];
      })
      .join("\n"),
  /** Predicts from the challenge if the prompt quotes one, and otherwise from the program. */
  prediction({ variable, recipe, believed }) {
    const input = /\[(.*?)\]/.exec(variable("call"))?.[1]?.match(/-?\d+/g)?.map(Number) ?? [];
    const steps = recipe ? believed() : parseRecipeProgram(variable("program"));
    return `assert ${writeRecipeCall(input)} == ${pythonLiteral(steps && applySteps(steps, input))}`;
  },
};

/**
 * Returns the reply to a text prompt, or undefined for any other prompt. Advice is constant and
 * ratings are random, since they serve only to exercise a strategy.
 */
export function simulateTextReply(
  promptId: string,
  variable: ReplyContext["variable"],
  recipe: Recipe | undefined,
  skill: SimulatedSkill,
  random: Random,
): string | undefined {
  const tag = SECTIONS[promptId];
  const write = TEXT_REPLIES[tag ?? ""];
  if (!tag || !write) return undefined;
  const believed = (): readonly RecipeStep[] | undefined => {
    const variants =
      recipe && random() < MISTAKE_RATE[canSolve(recipe, skill) ? "able" : "unable"]
        ? wrongVariants(recipe)
        : [];
    return variants.length > 0 ? pickRandom(random, variants) : recipe?.steps;
  };
  return `${ADVICE}\n<${tag}>\n${write({ recipe, variable, believed, random })}\n</${tag}>`;
}

function randomInputs({ recipe, random }: ReplyContext): number[][] {
  const { low = 0, high = 9 } = recipe ? inputBounds(recipe) : {};
  return Array.from({ length: SAMPLES }, (_, i) =>
    Array.from({ length: 2 * i + 2 }, () => randomInteger(random, low, high)),
  );
}
