/** Generates puzzles: a hidden rule, and three examples that suggest a narrower rule. */

import { z } from "zod";
import type { Concept } from "../../concepts/concept.js";
import { type Difficulty, difficultyLevel } from "../../concepts/state.js";
import { type Random, randomStream, shuffled } from "../../support/random.js";
import { taskItemSchema } from "../task.js";
import {
  categoriesNamedBy,
  type Category,
  leafCategories,
  subcategories,
  type Taxonomy,
} from "./taxonomy.js";

/** The WordNet sense numbers, counted from 1, that each built-in rule refers to. */
const RULE_SENSES = new Map([
  ["animal", [1]],
  ["artifact", [1]],
  ["body part", [1]],
  ["food", [1, 2]],
  ["plant", [2]],
]);
export const MAX_CLOSE_DISTANCE = 4;
const TURNS_BY_LEVEL = [30, 20, 20, 12, 8];
const GAMES_PER_GROUP = 10;

export const RULE_CONCEPTS: readonly Concept[] = [...RULE_SENSES.keys()].map((rule) => ({
  name: rule.replace(" ", "_"),
}));

/** The player sees only `examples`. */
export const rulePuzzleSchema = taskItemSchema.extend({
  rule: z.string(),
  /** The narrower category that the examples were drawn from. */
  sampled: z.string(),
  examples: z.array(z.string()),
});
export type RulePuzzle = z.infer<typeof rulePuzzleSchema>;

export function categoriesOfRule(taxonomy: Taxonomy, rule: string): readonly Category[] {
  const senses = taxonomy.sensesOf(rule);
  return (
    RULE_SENSES.get(rule)?.flatMap((number) => senses[number - 1] ?? []) ??
    categoriesNamedBy(taxonomy, rule)
  );
}

export function turnsForDifficulty(difficulty: Difficulty | null): number {
  return TURNS_BY_LEVEL[difficultyLevel(difficulty ?? "medium")] ?? 0;
}

/**
 * Draws a random puzzle. The two easiest levels take their examples from a category close to the
 * rule, and the other levels from one deep below it.
 */
export function drawPuzzle(
  taxonomy: Taxonomy,
  concept: string,
  difficulty: Difficulty,
  random: Random,
): RulePuzzle {
  const rule = concept.replace("_", " ");
  const isClose = difficultyLevel(difficulty) < 2;
  const categories = [...subcategories(categoriesOfRule(taxonomy, rule))]
    .filter(
      ([category, distance]) =>
        distance > 1 && distance <= MAX_CLOSE_DISTANCE === isClose && taxonomy.isFamiliar(category),
    )
    .map(([category]) => category);
  for (const category of shuffled(random, categories)) {
    // Use a name for a leaf only if that leaf is the name's most common sense.
    const names = leafCategories(category).flatMap(
      (leaf) => leaf.names.find((name) => taxonomy.sensesOf(name.toLowerCase())[0] === leaf) ?? [],
    );
    if (names.length < 3) continue;
    const [sampled = ""] = category.names;
    const examples = shuffled(random, names).slice(0, 3);
    return {
      id: `${rule} from ${sampled}`,
      concepts: [concept],
      difficulty,
      rule,
      sampled,
      examples,
    };
  }
  throw new Error(`WordNet has no familiar kind of ${rule} at that depth.`);
}

/** Lists puzzles as in the FalsifyBench paper: ten close and ten deep per rule, interleaved. */
export function listPuzzles(taxonomy: Taxonomy, concepts: readonly Concept[]): RulePuzzle[] {
  return Array.from({ length: GAMES_PER_GROUP }, (_, round) =>
    (["easy", "medium"] as const).flatMap((difficulty) =>
      concepts.map(({ name }) => {
        const id = `${name}, ${difficulty === "easy" ? "close" : "deep"} ${round + 1}`;
        return { ...drawPuzzle(taxonomy, name, difficulty, randomStream("item", id)), id };
      }),
    ),
  ).flat();
}
