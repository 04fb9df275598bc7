import { createHash } from "node:crypto";
import { parseRecipeStatement } from "../../challenges/procedural/generate.js";
import { findLanguageId } from "../../languages/languages.js";
import { type Random, randomStream } from "../../support/random.js";
import type { Model, ModelRequest } from "../model.js";
import {
  simulateAnalysis,
  simulateDesign,
  simulateJudge,
  simulateJudgeRepair,
  simulateReference,
  simulateSolution,
  simulateTests,
} from "./code-replies.js";
import { abilityCheck, parseSkill, type SimulatedSkill } from "./skill.js";
import { simulateTextReply } from "./text-replies.js";

const CHARACTERS_PER_TOKEN = 4;

/**
 * Creates a fake model with a known skill. It answers procedural challenges with real Python, or
 * follows the request's script.
 */
export function simulatedModel(name: string): Model {
  const skill = parseSkill(name);
  return {
    id: `sim:${name}`,
    simulated: true,
    complete(request) {
      const { messages, seed = "", script } = request;
      const prompt = messages.map(({ content }) => content).join("\n");
      const random = randomStream(name, seed, createHash("sha256").update(prompt).digest("hex"));
      const text =
        script?.({ isAble: abilityCheck(skill), random }) ?? answer(request, skill, random);
      const tokens = ({ length }: string): number => Math.ceil(length / CHARACTERS_PER_TOKEN);
      const usage = { input: tokens(prompt), output: tokens(text) };
      return Promise.resolve({ text, finish: "stop", usage });
    },
  };
}

/** Chooses a reply by the prompt's id and variables, so the prompt's wording can change freely. */
function answer({ messages, prompt }: ModelRequest, skill: SimulatedSkill, random: Random): string {
  const { id = "", variables = {} } = prompt ?? {};
  const variable = (name: string): string => String(variables[name] ?? "");
  if (["designer", "designer.json", "designer.judged"].includes(id))
    return simulateDesign(variable, random);
  if ("labels" in variables) return simulateAnalysis(variable("labels"), random);

  // A user's own prompt has no variables, and may quote the challenge in its request.
  const recipe = parseRecipeStatement(
    prompt ? variable("challenge") : (messages[1]?.content ?? ""),
  );
  // The prediction is asked for in the second turn of a trace.
  const kind = id === "qualityflow.trace" && messages.length > 2 ? "qualityflow.prediction" : id;
  const text = simulateTextReply(kind, variable, recipe, skill, random);
  if (text !== undefined) return text;
  if (recipe === undefined) return "I am simulated, and can only answer procedural challenges.";
  if (id === "reference") return simulateReference(recipe, random);
  if (id === "judge") return simulateJudge(recipe, random);
  if (id === "judge.repair") return simulateJudgeRepair(recipe, random);
  if (id === "tester") return simulateTests(recipe, random);
  return simulateSolution(
    recipe,
    skill,
    random,
    id.startsWith("fixer"),
    findLanguageId(variable("language")),
  );
}
