/** A hidden rule, and three examples that suggest a narrower one. */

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

/** The numbers of the senses that are meant. */
const SENSES = new Map([
  ["animal", [1]],
  ["artifact", [1]],
  ["body part", [1]],
  ["food", [1, 2]],
  ["plant", [2]],
]);
export const MAX_CLOSE_DISTANCE = 4;
const TURNS = [30, 20, 20, 12, 8];
const GAMES_IN_A_GROUP = 10;

export const RULE_CONCEPTS: readonly Concept[] = [...SENSES.keys()].map((rule) => ({
  name: rule.replace(" ", "_"),
}));

/** The player sees only `examples`. */
export const rulePuzzleSchema = taskItemSchema.extend({
  rule: z.string(),
  /** The narrower kind that the examples were drawn from. */
  sampled: z.string(),
  examples: z.array(z.string()),
});
export type RulePuzzle = z.infer<typeof rulePuzzleSchema>;

export function categoriesOfRule(taxonomy: Taxonomy, rule: string): readonly Category[] {
  const senses = taxonomy.sensesOf(rule);
  return (
    SENSES.get(rule)?.flatMap((number) => senses[number - 1] ?? []) ??
    categoriesNamedBy(taxonomy, rule)
  );
}

export function turnsForDifficulty(difficulty: Difficulty | null): number {
  return TURNS[difficultyLevel(difficulty ?? "medium")] ?? 0;
}

/** The first two levels sample close to the rule, and the others deep below it. */
export function drawPuzzle(
  taxonomy: Taxonomy,
  concept: string,
  difficulty: Difficulty,
  random: Random,
): RulePuzzle {
  const rule = concept.replace("_", " ");
  const isClose = difficultyLevel(difficulty) < 2;
  const kinds = [...subcategories(categoriesOfRule(taxonomy, rule))]
    .filter(
      ([kind, distance]) =>
        distance > 1 && distance <= MAX_CLOSE_DISTANCE === isClose && taxonomy.isFamiliar(kind),
    )
    .map(([kind]) => kind);
  for (const kind of shuffled(random, kinds)) {
    // An example is shown by a name whose usual sense it is.
    const names = leafCategories(kind).flatMap(
      (leaf) => leaf.names.find((name) => taxonomy.sensesOf(name.toLowerCase())[0] === leaf) ?? [],
    );
    if (names.length < 3) continue;
    const [sampled = ""] = kind.names;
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

/** The paper's setting: ten close games and ten deep ones for each target, in turn. */
export function listPuzzles(taxonomy: Taxonomy, concepts: readonly Concept[]): RulePuzzle[] {
  return Array.from({ length: GAMES_IN_A_GROUP }, (_, round) =>
    (["easy", "medium"] as const).flatMap((difficulty) =>
      concepts.map(({ name }) => {
        const id = `${name}, ${difficulty === "easy" ? "close" : "deep"} ${round + 1}`;
        return { ...drawPuzzle(taxonomy, name, difficulty, randomStream("item", id)), id };
      }),
    ),
  ).flat();
}
