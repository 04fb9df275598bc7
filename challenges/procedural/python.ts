import { pythonLiteral } from "../../languages/python/literal.js";
import { inputBounds, type Recipe, type RecipeCase } from "./recipe.js";
import { fillParameter, type RecipeStep, STEP_KINDS } from "./step-kinds.js";

export const PROCEDURAL_ENTRY_POINT = "transform";
export const PROCEDURAL_SIGNATURE = `def ${PROCEDURAL_ENTRY_POINT}(numbers: list[int]) -> list[int]`;

export function writeRecipeCall(input: readonly number[]): string {
  return `${PROCEDURAL_ENTRY_POINT}(${pythonLiteral(input)})`;
}

export function writeRecipeProgram(steps: readonly RecipeStep[]): string {
  const named = steps.map((step, i) => ({ ...step, helper: `${step.kind.name}_${i + 1}` }));
  const helpers = named.map((step) => `${writeHelper(step, step.helper)}\n\n\n`);
  const calls = named.map(({ helper }) => `    xs = ${helper}(xs)\n`);
  return `${helpers.join("")}${PROCEDURAL_SIGNATURE}:\n    xs = list(numbers)\n${calls.join("")}    return xs\n`;
}

/** Recovers the steps from `writeRecipeProgram`'s output, or undefined if it has been altered. */
export function parseRecipeProgram(text: string): RecipeStep[] | undefined {
  const steps = [...text.matchAll(/^ {4}xs = ((\w+)_\d+)\(xs\)$/gm)].map(
    ([, helper = "", name]) => {
      const kind = STEP_KINDS.find((each) => each.name === name);
      const [low, high] = kind?.range ?? [0, -2];
      // A wrong variant may have its parameter one past the range.
      const all = kind
        ? Array.from({ length: high - low + 2 }, (_, i) => ({ kind, k: low + i }))
        : [];
      return all.find((step) => text.includes(`${writeHelper(step, helper)}\n`));
    },
  );
  return steps.every((step) => step !== undefined) ? steps : undefined;
}

function writeHelper({ kind, k }: RecipeStep, name: string): string {
  const body = fillParameter(kind.python, k).replaceAll("SELF", name);
  return `def ${name}(xs):\n${body.replace(/^/gm, "    ")}`;
}

export function writeRecipeSuite(cases: readonly RecipeCase[]): string {
  const methods = cases.map(({ input, output }, i) => {
    const check =
      output === null
        ? `with self.assertRaises(ValueError):\n            ${writeRecipeCall(input)}`
        : `self.assertEqual(${writeRecipeCall(input)}, ${pythonLiteral(output)})`;
    return `    def test_${String(i + 1).padStart(2, "0")}(self):\n        ${check}\n`;
  });
  return `import unittest\n\n\nclass TestTransform(unittest.TestCase):\n${methods.join("\n")}`;
}

/** Writes the `inputs` part of a recipe's judge. */
export function writeRecipeInputs(recipe: Recipe): string {
  const { length, low, high } = inputBounds(recipe);
  return `def valid(numbers):
    return len(numbers) <= ${length} and all(${low} <= x <= ${high} for x in numbers)

def small(rng):
    return (rng.choices(range(${low}, ${high + 1}), k=rng.randint(1, rng.choice([3, 8, ${length}]))),)

def large(rng):
    return (rng.choices(range(${low}, ${high + 1}), k=${length}),)

def edge():
    return [([],), ([0, 0],), ([${low}, ${high}],), ([${high}] * ${length},), ([${high}, ${low}] * 3,)]
`;
}
