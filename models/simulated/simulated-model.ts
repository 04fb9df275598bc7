import { createHash } from "node:crypto";
import { errorAnalyzer, patternAnalyzer, testValidator } from "../../agents/roles/analysts.js";
import {
  DESIGNER_BRIEF,
  JSON_DESIGNER_BRIEF,
  REFERENCE_BRIEF,
} from "../../agents/roles/designer.js";
import { FIXER_BRIEF } from "../../agents/roles/solver.js";
import { TESTER_BRIEF } from "../../agents/roles/tester.js";
import { parseRecipeStatement } from "../../challenges/procedural/generate.js";
import { type Random, randomStream } from "../../support/random.js";
import type { Message, Model } from "../model.js";
import {
  simulateAnalysis,
  simulateDesign,
  simulateReference,
  simulateSolution,
  simulateTests,
} from "./code-replies.js";
import { abilityCheck, parseSkill, type SimulatedSkill } from "./skill.js";
import { simulateTextReply } from "./text-replies.js";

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
      const text =
        script?.({ isAble: abilityCheck(skill), random }) ?? answer(messages, skill, random);
      const tokens = ({ length }: string): number => Math.ceil(length / CHARACTERS_PER_TOKEN);
      const usage = { input: tokens(prompt), output: tokens(text) };
      return Promise.resolve({ text, finish: "stop", usage });
    },
  };
}

function answer(messages: readonly Message[], skill: SimulatedSkill, random: Random): string {
  const [brief, request = ""] = messages.map(({ content }) => content);
  if (brief === DESIGNER_BRIEF || brief === JSON_DESIGNER_BRIEF)
    return simulateDesign(request, random);
  const analyst = [testValidator, errorAnalyzer, patternAnalyzer].find((a) => a.brief === brief);
  if (analyst) return simulateAnalysis(analyst, random);

  const recipe = parseRecipeStatement(request);
  const aside = simulateTextReply(messages, recipe, skill, random);
  if (aside !== undefined) return aside;
  if (recipe === undefined) return "I am simulated, and can only answer procedural challenges.";
  if (brief === REFERENCE_BRIEF) return simulateReference(recipe, random);
  if (brief === TESTER_BRIEF) return simulateTests(recipe, random);
  return simulateSolution(recipe, skill, random, brief === FIXER_BRIEF);
}
