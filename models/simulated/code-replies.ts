/** A simulated model's replies in each role, computed only from the prompt's variables. */

import { generateChallenge } from "../../challenges/procedural/generate.js";
import {
  writeRecipeInputs,
  writeRecipeProgram,
  writeRecipeSuite,
} from "../../challenges/procedural/python.js";
import {
  type Recipe,
  recipeKey,
  recipeTestCases,
  wrongVariants,
} from "../../challenges/procedural/recipe.js";
import { makeState, parseDifficulty } from "../../concepts/state.js";
import { fenceCode } from "../../languages/language.js";
import { pickRandom, type Random, randomInteger } from "../../support/random.js";
import { writeBraceProgram } from "./brace-programs.js";
import { abilityCheck, type SimulatedSkill } from "./skill.js";

const P_CORRECT_IF_ABLE = 0.7;
const P_WRONG_TEST = 0.15;
const P_WRONG_REFERENCE = 0.05;
const P_FAULTY_JUDGE = 0.06;
const P_FAILED_REPAIR = 0.25;
const P_BROKEN = 0.06;
/** Kept low, because each infinite loop runs until the time limit. */
const P_INFINITE_LOOP = 0.004;

/** The replacements that make a program loop on an empty list, or fail to load. */
const PYTHON_FAULTS = {
  loop: ["    xs = list(numbers)\n", "$&    while not xs:\n        xs = xs[1:]\n"],
  syntax: ["(xs):", "(xs)"],
};
const BRACE_FAULTS = {
  loop: ["    return out;", "    while (n == 0);\n$&"],
  syntax: ["return out;", "return out +;"],
};

export function simulateDesign(variable: (name: string) => string, random: Random): string {
  const matches = (name: string, pattern: RegExp): string[] =>
    [...variable(name).matchAll(pattern)].map(([, text = ""]) => text);
  const difficulty = parseDifficulty(variable("difficulty")) ?? "easy";
  const state = makeState(matches("concepts", /^- (\S+)/gm), difficulty);
  const challenge = generateChallenge(state, random, matches("usedTitles", /^\* (.*)/gm));
  const examples = challenge.examples.map(({ call, expected }) => `>>> ${call}\n${expected}`);
  return [
    `<title>${challenge.title}</title>`,
    `<statement>\n${challenge.statement}\n</statement>`,
    `<signature>${challenge.signature ?? ""}</signature>`,
    `<examples>\n${examples.join("\n")}\n</examples>`,
  ].join("\n");
}

export function simulateReference(recipe: Recipe, random: Random): string {
  const variants = random() < P_WRONG_REFERENCE ? wrongVariants(recipe) : [];
  return wrap(
    writeRecipeProgram(variants.length > 0 ? pickRandom(random, variants) : recipe.steps),
    random,
  );
}

/** Writes a brute force and inputs. Now and then the first is wrong, or the second are invalid. */
export function simulateJudge(recipe: Recipe, random: Random): string {
  const roll = random() / P_FAULTY_JUDGE;
  const [wrong = recipe.steps] = roll < 0.5 ? wrongVariants(recipe) : [];
  const inputs = writeRecipeInputs(recipe);
  const drawn =
    roll >= 0.5 && roll < 1 ? inputs.replace("return (rng", "return ([999] + rng") : inputs;
  return `<brute>\n# Each step in turn.\n${writeRecipeProgram(wrong)}</brute>\n<inputs>\n${drawn}</inputs>`;
}

export function simulateJudgeRepair(recipe: Recipe, random: Random): string {
  if (random() < P_FAILED_REPAIR) return "I cannot find the fault.";
  const reference = `<reference>\n${writeRecipeProgram(recipe.steps)}</reference>`;
  return `${reference}\n${simulateJudge(recipe, random)}`;
}

export function simulateTests(recipe: Recipe, random: Random): string {
  const cases = recipeTestCases(recipe);
  const roll = random();
  const bad = roll < P_WRONG_TEST ? randomInteger(random, 1, cases.length - 1) : -1;
  const suite = writeRecipeSuite(
    cases.map((each, i) => (i === bad ? { ...each, output: [...(each.output ?? []), 0] } : each)),
  );
  return wrap(roll > 1 - P_BROKEN ? suite.replace("(self):", "(self)") : suite, random);
}

export function canSolve(recipe: Recipe, skill: SimulatedSkill): boolean {
  return abilityCheck(skill)(recipe.state, recipeKey(recipe));
}

export function simulateSolution(
  recipe: Recipe,
  skill: SimulatedSkill,
  random: Random,
  lastChance: boolean,
  language = "python",
): string {
  const answer = (steps: Recipe["steps"], fault?: keyof typeof PYTHON_FAULTS): string => {
    const isPython = language === "python";
    const code = isPython ? writeRecipeProgram(steps) : writeBraceProgram(steps, language);
    const [before = "", after = ""] = fault ? (isPython ? PYTHON_FAULTS : BRACE_FAULTS)[fault] : [];
    return wrap(code.replace(before, after), random, language);
  };
  if (canSolve(recipe, skill) && (lastChance || random() < P_CORRECT_IF_ABLE))
    return answer(recipe.steps);

  const roll = random();
  const variants = wrongVariants(recipe);
  if (roll < P_INFINITE_LOOP) return answer(recipe.steps, "loop");
  if (roll < P_BROKEN || variants.length === 0) return answer(recipe.steps, "syntax");
  return answer(pickRandom(random, variants));
}

/** Picks labels at random. They exercise the reports and carry no meaning. */
export function simulateAnalysis(lists: string, random: Random): string {
  return lists
    .split("\n")
    .map((line) => line.split(/[:,] /))
    .map(([family = "", ...labels]) => `<${family}>${pickRandom(random, labels)}</${family}>\n`)
    .concat("<note>A simulated analyst drew these labels at random.</note>")
    .join("");
}

function wrap(code: string, random: Random, language?: string): string {
  const fenced = fenceCode(code, language);
  return pickRandom(random, [
    fenced,
    `Here is my answer.\n\n${fenced}\n\nIt follows the steps in order.`,
    `<think>\nI will take the steps one at a time.\n</think>\n${fenced}`,
    code,
  ]);
}
