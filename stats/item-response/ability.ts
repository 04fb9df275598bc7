/** Learns one model's ability from its results on items of known hardness, and predicts the rest. */

import { getOrCreate, groupToMap, range } from "../../support/collections.js";
import { randomStream, shuffled } from "../../support/random.js";
import { normalSampler } from "../draws.js";
import { sigmoid } from "../logistic.js";
import { mean, sum } from "../moments.js";
import { type Hardness, normalizeLogWeights } from "./hardness.js";

export interface CalibratedItem extends Hardness {
  readonly id: string;
}

const [STEP, HALF_STEPS] = [0.2, 70];
const ABILITIES = range(2 * HALF_STEPS + 1).map((i) => (i - HALF_STEPS) * STEP);
const PRIOR_SD = 3;
/** Even the easiest item is sometimes failed. The hardest is more rarely passed. */
const CHANCE = { least: 0.002, most: 0.985 };
const DRAWS = 2000;

/**
 * Real models do not quite fit. So the rate on the items not asked may differ from its prediction with
 * this standard deviation, and by more for a model that is near or above the strongest earlier one.
 */
const MISFIT = { sd: 0.012, perLogit: 0.003, fromLogitsBelowStrongest: 2.5 };
/** How far the ability on one level or concept may differ from that on the whole bank. */
const SLICE_SD = 0.6;
/** The variance of a result when its item is asked again, as real models' repeated samples show. */
const REPEAT_VARIANCE = 0.03;

/** The chance of a pass, and the Fisher information of a result, at each of `ABILITIES`. */
interface Curve {
  readonly chance: readonly number[];
  readonly information: readonly number[];
}

/** The random numbers of each draw: the rank of its ability, and three standard normals. */
type Noise = Readonly<Record<"rank" | "misfit" | "own" | "luck", number>>;
let noise: readonly Noise[] | undefined;

function drawNoise(): Noise[] {
  const random = randomStream("ability");
  const normal = normalSampler(random);
  return shuffled(random, range(DRAWS)).map((rank) => ({
    rank,
    misfit: normal(),
    own: normal(),
    luck: normal(),
  }));
}

export class AbilityEstimate {
  private readonly curves = new Map<string, Curve>();
  private readonly curveByItem = new WeakMap<Hardness, Curve>();
  private readonly results = new Map<string, number>();
  private logPosterior: number[];

  /** `earlierAbilities` are those of the models that the hardness was fitted to. */
  constructor(private readonly earlierAbilities: readonly number[]) {
    const centre = mean(earlierAbilities);
    this.logPosterior = ABILITIES.map((ability) => -(((ability - centre) / PRIOR_SD) ** 2) / 2);
  }

  /** Records the item's share of passes. */
  record(item: CalibratedItem, passed: number): void {
    this.results.set(item.id, passed);
    this.logPosterior = this.curveOf(item).chance.map(
      (chance, i) =>
        (this.logPosterior[i] ?? 0) +
        passed * Math.log(chance) +
        (1 - passed) * Math.log1p(-chance),
    );
  }

  /** Returns how much each item's result is expected to tell about the ability. */
  informationOf(items: readonly Hardness[]): number[] {
    const weights = normalizeLogWeights(this.logPosterior);
    const known = new Map<Curve, number>();
    return items.map((item) => {
      const curve = this.curveOf(item);
      return getOrCreate(known, curve, () => dot(weights, curve.information));
    });
  }

  /**
   * Draws the pass rate on the items: the recorded results, and predictions for the others. A
   * `slice` of the bank is also allowed an ability of its own, which follows its own results.
   */
  drawRates(items: readonly CalibratedItem[], slice?: "slice"): number[] {
    const asked = items.filter(({ id }) => this.results.has(id));
    const unasked = items.filter(({ id }) => !this.results.has(id));
    const passed = sum(asked.map(({ id }) => this.results.get(id) ?? 0));
    const [askedTotals, unaskedTotals] = [this.totalsOf(asked), this.totalsOf(unasked)];
    const highest = Math.max(...this.earlierAbilities);
    const quantiles = this.abilityQuantiles();

    return (noise ??= drawNoise()).map(({ rank, misfit, own, luck }) => {
      const ability = quantiles[rank] ?? NaN;
      const height = Math.max(0, ability - highest + MISFIT.fromLogitsBelowStrongest);
      const misfitSd = MISFIT.sd + MISFIT.perLogit * height;
      let shifted = ability;
      if (slice) {
        const { expected, variance } = askedTotals(ability);
        const precision = 1 / SLICE_SD ** 2 + variance;
        shifted += (passed - expected) / precision + own / Math.sqrt(precision);
      }
      const { expected, variance } = unaskedTotals(shifted);
      const deviation =
        Math.sqrt(variance + REPEAT_VARIANCE * asked.length) * luck +
        unasked.length * misfitSd * misfit;
      return Math.min(1, Math.max(0, (passed + expected + deviation) / items.length));
    });
  }

  private abilityQuantiles(): number[] {
    const weights = normalizeLogWeights(this.logPosterior);
    let [index, below] = [0, 0];
    return range(DRAWS).map((draw) => {
      const share = (draw + 0.5) / DRAWS;
      while (below + (weights[index] ?? 1) < share) below += weights[index++] ?? 0;
      return (ABILITIES[index] ?? 0) + STEP * ((share - below) / (weights[index] ?? 1) - 0.5);
    });
  }

  /** Returns the mean and the variance of the number of passes on the items, as a function of ability. */
  private totalsOf(
    items: readonly Hardness[],
  ): (ability: number) => { expected: number; variance: number } {
    const groups = [...groupToMap(items, (item) => this.curveOf(item))];
    const tabulate = (value: (chance: number) => number): number[] =>
      ABILITIES.map((_, i) =>
        sum(groups.map(([{ chance }, { length }]) => length * value(chance[i] ?? 0))),
      );
    const [expected, variance] = [tabulate((p) => p), tabulate((p) => p * (1 - p))];
    return (ability) => ({
      expected: interpolate(expected, ability),
      variance: interpolate(variance, ability),
    });
  }

  private curveOf(item: Hardness): Curve {
    return getOrCreate(this.curveByItem, item, () =>
      getOrCreate(this.curves, `${item.hardness} ${item.sd}`, () => makeCurve(item)),
    );
  }
}

/** An uncertain hardness flattens the curve, which the probit approximation accounts for. */
function makeCurve({ hardness, sd }: Hardness): Curve {
  const steepness = 1 / Math.sqrt(1 + (Math.PI * sd ** 2) / 8);
  const points = ABILITIES.map((ability) => {
    const plain = sigmoid(steepness * (ability - hardness));
    const chance = CHANCE.least + (CHANCE.most - CHANCE.least) * plain;
    const slope = (CHANCE.most - CHANCE.least) * steepness * plain * (1 - plain);
    return { chance, information: slope ** 2 / (chance * (1 - chance)) };
  });
  return {
    chance: points.map(({ chance }) => chance),
    information: points.map(({ information }) => information),
  };
}

function interpolate(table: readonly number[], ability: number): number {
  const position = Math.max(0, Math.min(2 * HALF_STEPS, ability / STEP + HALF_STEPS));
  const low = table[Math.floor(position)] ?? 0;
  return low + ((table[Math.ceil(position)] ?? 0) - low) * (position % 1);
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((total, value, i) => total + value * (b[i] ?? 0), 0);
}
