/** What a simulated model says when it is asked for anything but a program, by the section that is wanted. */

import { readSteps, writeCall } from "../../../concepts/procedural/python.js";
import {
  applySteps,
  inputBounds,
  type Recipe,
  wrongVariants,
} from "../../../concepts/procedural/recipe.js";
import type { Step } from "../../../concepts/procedural/step.js";
import { pythonLiteral } from "../../../concepts/python-literal.js";
import { pick, type Random, randomInteger } from "../../../concepts/random.js";
import type { Message } from "../model.js";
import { isAble } from "./answers.js";
import type { Skill } from "./skill.js";

interface Question {
  /** Absent where the prompt does not quote the challenge. */
  readonly recipe?: Recipe;
  readonly request: string;
  /** The steps as it understands them this time. */
  readonly believed: () => readonly Step[] | undefined;
  readonly random: Random;
}

const SLIP = { able: 0.1, unable: 0.6 };
const ADVICE = "Follow each step of the statement, in its order.";
const SAMPLES = 5;

const ASIDES: Readonly<Record<string, (question: Question) => string>> = {
  advice: () => ADVICE,
  clarified: () => ADVICE,
  confidence: ({ random }) => String(randomInteger(random, 1, 5)),
  correct: ({ random }) => pick(random, ["yes", "no"]),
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
  calls: (question) => inputs(question).map(writeCall).join("\n"),
  assertions: (question) =>
    inputs(question)
      .flatMap((input) => {
        const output = applySteps(question.believed() ?? [], input);
        return output ? `assert ${writeCall(input)} == ${pythonLiteral(output)}` : [];
      })
      .join("\n"),
  /** From the challenge if it is shown one, and else from the program. */
  prediction({ request, recipe, believed }) {
    const input =
      /^## Call\n\n.*?\[(.*?)\]/m.exec(request)?.[1]?.match(/-?\d+/g)?.map(Number) ?? [];
    const steps = recipe ? believed() : readSteps(request);
    return `assert ${writeCall(input)} == ${pythonLiteral(steps && applySteps(steps, input))}`;
  },
};

/** Advice is the same whatever went wrong, and ratings are drawn at random. They only exercise a strategy. */
export function answerAside(
  messages: readonly Message[],
  recipe: Recipe | undefined,
  skill: Skill,
  random: Random,
): string | undefined {
  const [brief = "", request = ""] = messages.map(({ content }) => content);
  const asked = `${brief}\n${messages.at(-1)?.content ?? ""}`;
  const [tag, write] = Object.entries(ASIDES).find(([name]) => asked.includes(`</${name}>`)) ?? [];
  if (!tag || !write) return undefined;
  const believed = (): readonly Step[] | undefined => {
    const slips =
      recipe && random() < SLIP[isAble(recipe, skill) ? "able" : "unable"]
        ? wrongVariants(recipe)
        : [];
    return slips.length > 0 ? pick(random, slips) : recipe?.steps;
  };
  return `${ADVICE}\n<${tag}>\n${write({ recipe, request, believed, random })}\n</${tag}>`;
}

function inputs({ recipe, random }: Question): number[][] {
  const { low = 0, high = 9 } = recipe ? inputBounds(recipe) : {};
  return Array.from({ length: SAMPLES }, (_, i) =>
    Array.from({ length: 2 * i + 2 }, () => randomInteger(random, low, high)),
  );
}
