/** What a simulated model says in each role. It knows only the prompt's variables. */

import { generateChallenge } from "../../challenges/procedural/generate.js";
import { writeRecipeProgram, writeRecipeSuite } from "../../challenges/procedural/python.js";
import {
  type Recipe,
  recipeKey,
  recipeTestCases,
  wrongVariants,
} from "../../challenges/procedural/recipe.js";
import { makeState, parseDifficulty } from "../../concepts/state.js";
import { fenceCode } from "../../languages/language.js";
import { pickRandom, type Random, randomInteger } from "../../support/random.js";
import { abilityCheck, type SimulatedSkill } from "./skill.js";

const RIGHT_WHEN_ABLE = 0.7;
const WRONG_TEST = 0.15;
const WRONG_REFERENCE = 0.05;
const BROKEN = 0.06;
/** Rare, because each costs the time limit. */
const ENDLESS = 0.004;

export function simulateDesign(variable: (name: string) => string, random: Random): string {
  const listed = (name: string, pattern: RegExp): string[] =>
    [...variable(name).matchAll(pattern)].map(([, text = ""]) => text);
  const difficulty = parseDifficulty(variable("difficulty")) ?? "easy";
  const state = makeState(listed("concepts", /^- (\S+)/gm), difficulty);
  const challenge = generateChallenge(state, random, listed("usedTitles", /^\* (.*)/gm));
  const examples = challenge.examples.map(({ call, expected }) => `>>> ${call}\n${expected}`);
  return [
    `<title>${challenge.title}</title>`,
    `<statement>\n${challenge.statement}\n</statement>`,
    `<signature>${challenge.signature ?? ""}</signature>`,
    `<examples>\n${examples.join("\n")}\n</examples>`,
  ].join("\n");
}

export function simulateReference(recipe: Recipe, random: Random): string {
  const slips = random() < WRONG_REFERENCE ? wrongVariants(recipe) : [];
  return wrap(
    writeRecipeProgram(slips.length > 0 ? pickRandom(random, slips) : recipe.steps),
    random,
  );
}

export function simulateTests(recipe: Recipe, random: Random): string {
  const cases = recipeTestCases(recipe);
  const luck = random();
  const slip = luck < WRONG_TEST ? randomInteger(random, 1, cases.length - 1) : -1;
  const suite = writeRecipeSuite(
    cases.map((each, i) => (i === slip ? { ...each, output: [...(each.output ?? []), 0] } : each)),
  );
  return wrap(luck > 1 - BROKEN ? suite.replace("(self):", "(self)") : suite, random);
}

export function canSolve(recipe: Recipe, skill: SimulatedSkill): boolean {
  return abilityCheck(skill)(recipe.state, recipeKey(recipe));
}

export function simulateSolution(
  recipe: Recipe,
  skill: SimulatedSkill,
  random: Random,
  lastChance: boolean,
): string {
  const able = canSolve(recipe, skill);
  const right = writeRecipeProgram(recipe.steps);
  if (able && (lastChance || random() < RIGHT_WHEN_ABLE)) return wrap(right, random);

  const slip = random();
  const variants = wrongVariants(recipe);
  if (slip < ENDLESS) {
    return wrap(
      right.replace("    xs = list(numbers)\n", "$&    while not xs:\n        xs = xs[1:]\n"),
      random,
    );
  }
  if (slip < BROKEN || variants.length === 0) return wrap(right.replace("(xs):", "(xs)"), random);
  return wrap(writeRecipeProgram(pickRandom(random, variants)), random);
}

/** Labels drawn at random: they exercise the reports, and mean nothing. */
export function simulateAnalysis(lists: string, random: Random): string {
  return lists
    .split("\n")
    .map((line) => line.split(/[:,] /))
    .map(([family = "", ...labels]) => `<${family}>${pickRandom(random, labels)}</${family}>\n`)
    .concat("<note>A simulated analyst drew these labels at random.</note>")
    .join("");
}

function wrap(code: string, random: Random): string {
  return pickRandom(random, [
    fenceCode(code),
    `Here is my answer.\n\n${fenceCode(code)}\n\nIt follows the steps in order.`,
    `<think>\nI will take the steps one at a time.\n</think>\n${fenceCode(code)}`,
    code,
  ]);
}
