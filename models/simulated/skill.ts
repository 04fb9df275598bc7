import { difficultyLevel, type State } from "../../concepts/state.js";
import { InputError } from "../../support/errors.js";
import { canonicalName, lookUpByName } from "../../support/names.js";
import { randomStream } from "../../support/random.js";
import type { SimulationContext } from "../model.js";

/** In logits, at two concepts of medium difficulty. */
const ABILITIES = { weak: -1.2, average: 0.2, strong: 1.8 };
const PLANTED_EFFECT = -3;

export interface SimulatedSkill {
  readonly ability: number;
  /** Sets of concepts that it is weak at when they all come together. */
  readonly weaknesses: readonly (readonly string[])[];
}

/** Reads `average`, or `average:weak=recursion+sorting,loops` for a planted pair and concept. */
export function parseSkill(name: string): SimulatedSkill {
  const [level = "", option, ...extra] = name.split(":");
  const ability = lookUpByName("simulated model", level, ABILITIES);
  if (option === undefined) return { ability, weaknesses: [] };
  if (!/^weak=./.test(option) || extra.length > 0) {
    throw new InputError(
      `Cannot read "sim:${name}". Write it like sim:${level}:weak=loops+sorting.`,
    );
  }
  const sets = option.slice("weak=".length).split(",");
  return { ability, weaknesses: sets.map((set) => set.split("+").map(canonicalName)) };
}

/** The known truth: the chance that it can solve a challenge at this state. */
export function chanceToSolve(
  { ability, weaknesses }: SimulatedSkill,
  { concepts, difficulty }: State,
): number {
  const ease = (concept: string): number => 0.6 * (randomStream("ease", concept)() - 0.5);
  const planted = weaknesses.filter((set) => set.every((name) => concepts.includes(name)));
  const logit =
    ability -
    0.8 * (difficultyLevel(difficulty) - 2) -
    0.3 * (concepts.length - 2) +
    concepts.reduce((sum, concept) => sum + ease(concept), 0) +
    PLANTED_EFFECT * planted.length;
  return 1 / (1 + Math.exp(-logit));
}

/** This is settled once for each challenge, so retries do not change the truth. */
export function abilityCheck(skill: SimulatedSkill): SimulationContext["isAble"] {
  return ({ concepts, difficulty }, challenge) =>
    randomStream("able", JSON.stringify(skill), challenge)() <
    chanceToSolve(skill, { concepts, difficulty: difficulty ?? "medium" });
}
