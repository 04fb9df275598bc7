import { createHash } from "node:crypto";
import { readStatement } from "../../../concepts/procedural/statement.js";
import { type Random, randomStream } from "../../../concepts/random.js";
import { DESIGNER_BRIEF, JSON_DESIGNER_BRIEF } from "../../roles/designer.js";
import { errorAnalyzer } from "../../roles/error-analyzer.js";
import { FIXER_BRIEF } from "../../roles/fixer.js";
import { patternAnalyzer } from "../../roles/pattern-analyzer.js";
import { REFERENCE_BRIEF } from "../../roles/reference.js";
import { testValidator } from "../../roles/test-validator.js";
import { TESTER_BRIEF } from "../../roles/tester.js";
import type { Message, Model } from "../model.js";
import { analyse, design, solve, writeReference, writeTests } from "./answers.js";
import { answerAside } from "./asides.js";
import { ableWith, parseSkill, type Skill } from "./skill.js";

const CHARACTERS_PER_TOKEN = 4;

/** A fixture with a known skill, which answers procedural challenges with real Python, or follows a script. */
export function simulatedModel(name: string): Model {
  const skill = parseSkill(name);
  return {
    id: `sim:${name}`,
    simulated: true,
    complete({ messages, seed = "", script }) {
      const prompt = messages.map(({ content }) => content).join("\n");
      const random = randomStream(name, seed, createHash("sha256").update(prompt).digest("hex"));
      const text = script?.({ isAble: ableWith(skill), random }) ?? answer(messages, skill, random);
      const tokens = ({ length }: string): number => Math.ceil(length / CHARACTERS_PER_TOKEN);
      const usage = { input: tokens(prompt), output: tokens(text) };
      return Promise.resolve({ text, finish: "stop", usage });
    },
  };
}

function answer(messages: readonly Message[], skill: Skill, random: Random): string {
  const [brief, request = ""] = messages.map(({ content }) => content);
  if (brief === DESIGNER_BRIEF || brief === JSON_DESIGNER_BRIEF) return design(request, random);
  const analyst = [testValidator, errorAnalyzer, patternAnalyzer].find((a) => a.brief === brief);
  if (analyst) return analyse(analyst, random);

  const recipe = readStatement(request);
  const aside = answerAside(messages, recipe, skill, random);
  if (aside !== undefined) return aside;
  if (recipe === undefined) return "I am simulated, and can only answer procedural challenges.";
  if (brief === REFERENCE_BRIEF) return writeReference(recipe, random);
  if (brief === TESTER_BRIEF) return writeTests(recipe, random);
  return solve(recipe, skill, random, brief === FIXER_BRIEF);
}
