import fc from "fast-check";
import { expect, it } from "vitest";
import {
  generateChallenge,
  parseRecipeStatement,
  writeRecipeStatement,
} from "../../challenges/procedural/generate.js";
import { writeRecipeProgram, writeRecipeSuite } from "../../challenges/procedural/python.js";
import {
  applySteps,
  drawRecipe,
  recipeTestCases,
  wrongVariants,
} from "../../challenges/procedural/recipe.js";
import { STEP_KINDS } from "../../challenges/procedural/step-kinds.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { DIFFICULTIES, makeState } from "../../concepts/state.js";
import { randomInteger, randomStream } from "../../support/random.js";
import { statuses, suite, useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox();
const run = (program: string, tests: string) =>
  statuses(sandbox, suite(program, tests, { entryPoint: "transform" }));
const anyState = fc
  .tuple(
    fc.subarray([...BUILT_IN_CONCEPTS.map(({ name }) => name), "own.concept"], {
      minLength: 1,
      maxLength: 4,
    }),
    fc.constantFrom(...DIFFICULTIES),
  )
  .map(([concepts, difficulty]) => makeState(concepts, difficulty));

it.each(STEP_KINDS)("$name gives the same in Python as in TypeScript", async (kind) => {
  const random = randomStream(kind.name);
  for (const k of [kind.range[0], kind.range[0] + 1, kind.range[1]]) {
    const steps = [{ kind, k }];
    const cases = Array.from({ length: 90 }, (_, i) => {
      const bound = [3, 50, 100_000][i % 3];
      const input = Array.from({ length: Math.floor(i / 3) }, () =>
        randomInteger(random, -bound, bound),
      );
      return { input, output: applySteps(steps, input) };
    });
    expect(new Set(await run(writeRecipeProgram(steps), writeRecipeSuite(cases)))).toEqual(
      new Set(["passed"]),
    );
  }
});

it("a reference passes its tests and examples, and a wrong variant does not", () =>
  fc.assert(
    fc.asyncProperty(anyState, fc.nat(), async (state, seed) => {
      const { reference, tests, examples, statement } = generateChallenge(
        state,
        randomStream(seed),
        [],
      );
      const all =
        examples.map(({ call, expected }) => `assert ${call} == ${expected}\n`).join("") + tests;
      expect(new Set(await run(reference!, all))).toEqual(new Set(["passed"]));
      const [variant] = wrongVariants(parseRecipeStatement(statement)!);
      expect(new Set(await run(writeRecipeProgram(variant), tests!))).not.toEqual(
        new Set(["passed"]),
      );
    }),
  ));

it("a statement tells its whole recipe, with a step for each concept and level", () =>
  fc.assert(
    fc.property(anyState, fc.nat(), (state, seed) => {
      const recipe = drawRecipe(state, randomStream(seed));
      expect(parseRecipeStatement(`Before.\n${writeRecipeStatement(recipe)}\nAfter.`)).toEqual(
        recipe,
      );
      expect(recipe.steps).toHaveLength(
        state.concepts.length + DIFFICULTIES.indexOf(state.difficulty),
      );
    }),
  ));

it("statements do not repeat, even once a small state has run out of them", () => {
  const titles: string[] = [];
  const statements = Array.from({ length: 120 }, (_, i) => {
    const challenge = generateChallenge(
      makeState(["recursion"], "very easy"),
      randomStream(i),
      titles,
    );
    titles.push(challenge.title);
    return challenge.statement;
  });
  expect(new Set(statements).size).toBe(120);
});

it("every step of a challenge matters, also where all of them are sorts", () => {
  const sorts = fc.constantFrom(...DIFFICULTIES).map((level) => makeState(["sorting"], level));
  fc.assert(
    fc.property(fc.oneof(anyState, sorts), fc.nat(), (state, seed) => {
      const recipe = drawRecipe(state, randomStream(seed));
      for (const i of recipe.steps.keys()) {
        const shorter = recipe.steps.toSpliced(i, 1);
        const cases = recipeTestCases(recipe);
        expect(cases.map(({ input }) => applySteps(shorter, input))).not.toEqual(
          cases.map(({ output }) => output),
        );
      }
    }),
  );
});
