import { difficultyLevel, type State } from "../../concepts/state.js";
import {
  pickRandom,
  type Random,
  randomInteger,
  randomStream,
  shuffled,
} from "../../support/random.js";
import { hasStepsForConcept, type RecipeStep, STEP_KINDS } from "./step-kinds.js";

/** Defines a procedural challenge. Its statement, tests and reference all derive from this. */
export interface Recipe {
  readonly state: State;
  readonly steps: readonly RecipeStep[];
}

export interface RecipeCase {
  readonly input: readonly number[];
  /** Null where a ValueError is expected. */
  readonly output: readonly number[] | null;
}

const MAX_DRAWS = 500;

/**
 * Draws one step for each concept, and one more for each level of difficulty. Draws again if a step
 * does not affect the tests, such as a sort that a later sort undoes.
 */
export function drawRecipe(state: State, random: Random, extraSteps = 0): Recipe {
  let best = { recipe: { state, steps: [] } as Recipe, idle: Infinity };
  for (let draw = 0; draw < MAX_DRAWS && best.idle > 0; draw++) {
    const recipe = drawSteps(state, random, extraSteps);
    const idle = redundantSteps(recipe).length;
    if (idle < best.idle) best = { recipe, idle };
  }
  return best.recipe;
}

/** Returns the steps that could be left out without failing a test. */
function redundantSteps(recipe: Recipe): RecipeStep[] {
  const cases = recipeTestCases(recipe);
  return recipe.steps.filter((_, i) => !failsAny(recipe.steps.toSpliced(i, 1), cases));
}

function failsAny(steps: readonly RecipeStep[], cases: readonly RecipeCase[]): boolean {
  return cases.some(({ input, output }) => String(applySteps(steps, input)) !== String(output));
}

function drawSteps(state: State, random: Random, extraSteps: number): Recipe {
  const extra = Array.from({ length: difficultyLevel(state.difficulty) + extraSteps }, () =>
    pickRandom(random, state.concepts),
  );
  const steps = shuffled(random, [...state.concepts, ...extra]).map((concept) => {
    const kinds = STEP_KINDS.filter((kind) => kind.concept === concept);
    const kind = pickRandom(random, hasStepsForConcept(concept) ? kinds : STEP_KINDS);
    return { kind, k: randomInteger(random, ...kind.range) };
  });
  return { state, steps };
}

export function applySteps(
  steps: readonly RecipeStep[],
  input: readonly number[],
): RecipeCase["output"] {
  return steps.reduce<RecipeCase["output"]>((xs, { kind, k }) => xs && kind.apply(xs, k), input);
}

export function inputBounds({ state }: Recipe): { length: number; low: number; high: number } {
  const level = difficultyLevel(state.difficulty);
  return { length: 10 * (level + 1), low: level >= 2 ? -50 : 0, high: 50 };
}

export function recipeKey({ state, steps }: Recipe): string {
  return JSON.stringify([state, steps.map(({ kind, k }) => [kind.name, k])]);
}

export function recipeExamples(recipe: Recipe): RecipeCase[] {
  const cases = casesOf(recipe, "examples", [5, 7, 6, 8, 9, 10, 10, 10, 0]);
  return cases.filter(({ output }) => output !== null).slice(0, 2);
}

export function recipeTestCases(recipe: Recipe): RecipeCase[] {
  const { length, low, high } = inputBounds(recipe);
  const edges = [Array<number>(6).fill(7), [high, low, high, low, 0], [0, 0], [low, high]];
  return [
    ...casesOf(recipe, "tests", [0, 1, 2, 3, 4, 8, length, length]),
    ...edges
      .slice(0, difficultyLevel(recipe.state.difficulty))
      .map((input) => ({ input, output: applySteps(recipe.steps, input) })),
  ];
}

function casesOf(recipe: Recipe, purpose: string, lengths: readonly number[]): RecipeCase[] {
  const random = randomStream(purpose, recipeKey(recipe));
  const { low, high } = inputBounds(recipe);
  return lengths.map((length) => {
    const input = Array.from({ length }, () => randomInteger(random, low, high));
    return { input, output: applySteps(recipe.steps, input) };
  });
}

/** Returns mistakes that the tests catch: a parameter off by one, a step missed, two swapped. */
export function wrongVariants(recipe: Recipe): RecipeStep[][] {
  const { steps } = recipe;
  const cases = recipeTestCases(recipe);
  return steps
    .flatMap((step, i) => [
      steps.with(i, { ...step, k: step.k + 1 }),
      steps.toSpliced(i, 1),
      steps.toSpliced(i, 2, ...steps.slice(i, i + 2).reverse()),
    ])
    .filter((variant) => failsAny(variant, cases));
}
