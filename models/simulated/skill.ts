import { difficultyLevel, type State } from "../../concepts/state.js";
import { InputError } from "../../support/errors.js";
import { canonicalName, lookUpByName } from "../../support/names.js";
import { randomStream } from "../../support/random.js";
import type { SimulationContext } from "../model.js";

/** Ability in logits, for a challenge of medium difficulty with two concepts. */
const ABILITIES = { weak: -1.2, average: 0.2, strong: 1.8 };
const WEAKNESS_EFFECT = -3;

export interface SimulatedSkill {
  readonly ability: number;
  /** Sets of concepts. The model is weaker on a challenge that has every concept of a set. */
  readonly weaknesses: readonly (readonly string[])[];
}

/** Parses `average`, or `average:weak=recursion+sorting,loops` for a weak pair and concept. */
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

/** Returns the true probability that the model can solve a challenge at this state. */
export function chanceToSolve(
  { ability, weaknesses }: SimulatedSkill,
  { concepts, difficulty }: State,
): number {
  const ease = (concept: string): number => 0.6 * (randomStream("ease", concept)() - 0.5);
  const matched = weaknesses.filter((set) => set.every((name) => concepts.includes(name)));
  const logit =
    ability -
    0.8 * (difficultyLevel(difficulty) - 2) -
    0.3 * (concepts.length - 2) +
    concepts.reduce((sum, concept) => sum + ease(concept), 0) +
    WEAKNESS_EFFECT * matched.length;
  return 1 / (1 + Math.exp(-logit));
}

/** Returns an `isAble` check whose answer is fixed per challenge, so retries cannot change it. */
export function abilityCheck(skill: SimulatedSkill): SimulationContext["isAble"] {
  return ({ concepts, difficulty }, challenge) =>
    randomStream("able", JSON.stringify(skill), challenge)() <
    chanceToSolve(skill, { concepts, difficulty: difficulty ?? "medium" });
}
