import { sigmoid } from "../logistic.js";
import type { RegressionCell } from "../terms.js";
import { type Hypothesis, type HypothesisComparison, logitUnderHypothesis } from "./hypotheses.js";

/** One number for each hypothesis, in the order of `hypotheses`. */
type PerHypothesis = Float64Array;

interface Forecast {
  /** The probability of a pass under each hypothesis. */
  readonly chances: PerHypothesis;
  readonly entropies: PerHypothesis;
}

/**
 * Covers every hypothesis for up to 22 concepts. With more concepts, only the most probable are
 * tracked, and others take their place at a refit as these are ruled out.
 */
const MAX_HYPOTHESES = 256;
const MAX_CACHED_CELLS = 8192;

/** The probabilities of a comparison's hypotheses, updated by Bayes' rule without refitting. */
export class WeaknessPosterior {
  readonly hypotheses: readonly Hypothesis[];
  probabilities: PerHypothesis;
  private readonly forecasts = new Map<string, Forecast>();

  constructor(private readonly comparison: HypothesisComparison) {
    this.hypotheses = comparison.hypotheses.slice(0, MAX_HYPOTHESES);
    this.probabilities = normalised(
      Float64Array.from(this.hypotheses, ({ probability }) => probability),
    );
  }

  observe(cell: RegressionCell, passed: boolean): void {
    this.probabilities = updated(this.probabilities, this.forecast(cell).chances, Number(passed));
  }

  /**
   * Returns a function that gives the mutual information between the hypotheses and one more
   * outcome at a cell. Each pending outcome is first counted as its expected fraction of a pass.
   * That lowers the gain for the hypotheses it will test, so a batch spreads over the likely ones.
   */
  informationGain(pending: readonly RegressionCell[]): (cell: RegressionCell) => number {
    const belief = pending
      .map((cell) => this.forecast(cell).chances)
      .reduce(
        (before, chances) => updated(before, chances, dot(before, chances)),
        this.probabilities,
      );
    return (cell) => {
      const { chances, entropies } = this.forecast(cell);
      return entropy(dot(belief, chances)) - dot(belief, entropies);
    };
  }

  /**
   * Predicts the outcome at `cell` under each hypothesis. Where the fit is uncertain, MacKay's
   * formula shrinks the probability towards 0.5. Otherwise a concept that was ruled out early would
   * never be tested again.
   */
  forecast(cell: RegressionCell): Forecast {
    const key = `${cell.level ?? ""} ${cell.concepts.join(" ")}`;
    const cached = this.forecasts.get(key);
    if (cached) return cached;
    const logit = logitUnderHypothesis(this.comparison, cell);
    const moderation = Math.sqrt(1 + (Math.PI * this.comparison.logitVariance(cell.concepts)) / 8);
    const chances = new Float64Array(
      this.hypotheses.map(({ conceptSet, fit }) =>
        sigmoid(logit(conceptSet, fit.mode) / moderation),
      ),
    );
    const forecast = { chances, entropies: chances.map(entropy) };
    if (this.forecasts.size < MAX_CACHED_CELLS) this.forecasts.set(key, forecast);
    return forecast;
  }
}

/** Applies Bayes' rule. `passed` may be a fraction from 0 to 1. */
function updated(belief: PerHypothesis, chances: PerHypothesis, passed: number): PerHypothesis {
  return normalised(
    chances.map(
      (p, h) => (belief[h] ?? 0) * Math.exp(passed * Math.log(p) + (1 - passed) * Math.log(1 - p)),
    ),
  );
}

function normalised(weights: PerHypothesis): PerHypothesis {
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** Returns the entropy, in nats, of an outcome that passes with probability `p`. */
function entropy(p: number): number {
  return -p * Math.log(p) - (1 - p) * Math.log(1 - p);
}

function dot(a: PerHypothesis, b: PerHypothesis): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] ?? 0) * (b[i] ?? 0);
  return total;
}
