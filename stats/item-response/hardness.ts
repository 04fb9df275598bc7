/**
 * Fits a Rasch model to earlier results: a model of ability θ passes a challenge of hardness b with
 * the chance sigmoid(θ − b). Hardness is normal around the mean of the challenge's level.
 */

import { groupBy, range } from "../../support/collections.js";
import { sigmoid } from "../logistic.js";
import { sum } from "../moments.js";

export interface AnsweredItem {
  /** Items of one level share a prior. */
  readonly level: string;
  /** For each model, its share of passes, or undefined if it was not asked. */
  readonly results: readonly (number | undefined)[];
}

/** The mean and standard deviation of a hardness, in logits. */
export interface Hardness {
  readonly hardness: number;
  readonly sd: number;
}

const GRID = range(49).map((i) => (i - 24) / 2);
const ROUNDS = 40;
const ABILITY_SD = 3;
const PRIOR: Hardness = { hardness: 0, sd: 2 };
/** A level's spread is fitted as if this many more items had the prior's. */
const PRIOR_ITEMS = 20;
/** Fewer models cannot tell a wide spread of hardness from chance. */
const MIN_MODELS_FOR_SPREAD = 3;

/** Fits by expectation–maximisation. Returns each model's ability, and each item's hardness. */
export function fitHardness(items: readonly AnsweredItem[]): {
  abilities: number[];
  hardness: Hardness[];
} {
  // Items have the same posterior if the same models were asked and as many passed.
  const keyOf = ({ level, results }: AnsweredItem): string =>
    JSON.stringify([level, results.map((each) => each === undefined), passesOf(results)]);
  const kinds = groupBy(items, keyOf).map((members) => ({ ...members[0], count: members.length }));
  const passes = (items[0]?.results ?? []).map((_, model) =>
    passesOf(items.map(({ results }) => results[model])),
  );

  let abilities = passes.map(() => 0);
  let priors = new Map<string, Hardness>();
  let fitted: ((typeof kinds)[number] & Hardness & { weights: number[] })[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const chances = abilities.map((ability) => GRID.map((hardness) => sigmoid(ability - hardness)));
    const logMisses = chances.map((row) => row.map((chance) => Math.log1p(-chance)));
    fitted = kinds.map((kind) => ({
      ...kind,
      ...posteriorOf(kind, priors.get(kind.level) ?? PRIOR, logMisses),
    }));
    priors = new Map(
      groupBy(fitted, ({ level }) => level).map((members) => [
        members[0].level,
        fitPrior(members, abilities.length >= MIN_MODELS_FOR_SPREAD),
      ]),
    );
    abilities = abilities.map((ability, model) => {
      let [expected, information] = [ability / ABILITY_SD ** 2, 1 / ABILITY_SD ** 2];
      for (const { results, count, weights } of fitted) {
        if (results[model] === undefined) continue;
        for (const [i, chance] of (chances[model] ?? []).entries()) {
          expected += count * (weights[i] ?? 0) * chance;
          information += count * (weights[i] ?? 0) * chance * (1 - chance);
        }
      }
      // A Newton step, kept short because the curvature changes along it.
      return ability + Math.max(-1, Math.min(1, ((passes[model] ?? 0) - expected) / information));
    });
  }
  const byKey = new Map(fitted.map(({ hardness, sd, ...kind }) => [keyOf(kind), { hardness, sd }]));
  return { abilities, hardness: items.map((item) => byKey.get(keyOf(item)) ?? PRIOR) };
}

function passesOf(results: AnsweredItem["results"]): number {
  return sum(results.map((each) => each ?? 0));
}

function posteriorOf(
  { results }: AnsweredItem,
  prior: Hardness,
  logMisses: readonly (readonly number[])[],
): Hardness & { weights: number[] } {
  const [passes, asked] = [passesOf(results), logMisses.filter((_, i) => results[i] !== undefined)];
  const weights = normalizeLogWeights(
    GRID.map(
      (hardness, i) =>
        asked.reduce((total, row) => total + (row[i] ?? 0), -passes * hardness) -
        ((hardness - prior.hardness) / prior.sd) ** 2 / 2,
    ),
  );
  const expectation = (value: (hardness: number) => number): number =>
    sum(GRID.map((hardness, i) => (weights[i] ?? 0) * value(hardness)));
  const hardness = expectation((each) => each);
  return { hardness, sd: Math.sqrt(expectation((each) => (each - hardness) ** 2)), weights };
}

function fitPrior(kinds: readonly (Hardness & { count: number })[], fitsSpread: boolean): Hardness {
  const total = (value: (kind: Hardness) => number): number =>
    sum(kinds.map((kind) => kind.count * value(kind)));
  const count = total(() => 1);
  // The half item at zero keeps the mean of a level that every model passes from running off.
  const hardness = total((kind) => kind.hardness) / (count + 0.5);
  const squares = total((kind) => kind.sd ** 2 + (kind.hardness - hardness) ** 2);
  const sd = Math.sqrt((squares + PRIOR_ITEMS * PRIOR.sd ** 2) / (count + PRIOR_ITEMS));
  return { hardness, sd: fitsSpread ? sd : PRIOR.sd };
}

export function normalizeLogWeights(logs: readonly number[]): number[] {
  const top = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - top));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
