import { sigmoid } from "../logistic.js";
import type { RegressionCell } from "../terms.js";
import { type Hypothesis, type HypothesisComparison, logitUnderHypothesis } from "./hypotheses.js";

/** A number for each hypothesis, in their order. */
type PerHypothesis = Float64Array;

interface Forecast {
  /** Of a pass. */
  readonly chances: PerHypothesis;
  readonly entropies: PerHypothesis;
}

/** All of them up to 22 concepts. Past that, others move up as these are cleared. */
const MOST_HYPOTHESES = 256;
const REMEMBERED_CELLS = 8192;

/** A contest's probabilities, kept current by Bayes' rule without fitting it again. */
export class WeaknessPosterior {
  readonly hypotheses: readonly Hypothesis[];
  probabilities: PerHypothesis;
  private readonly forecasts = new Map<string, Forecast>();

  constructor(private readonly comparison: HypothesisComparison) {
    this.hypotheses = comparison.hypotheses.slice(0, MOST_HYPOTHESES);
    this.probabilities = normalised(
      Float64Array.from(this.hypotheses, ({ probability }) => probability),
    );
  }

  observe(cell: RegressionCell, passed: boolean): void {
    this.probabilities = updated(this.probabilities, this.forecast(cell).chances, Number(passed));
  }

  /**
   * The mutual information between the hypotheses and one more outcome. Each awaited outcome is
   * first taken to be the part of a pass that is expected. That lowers the suspects which it will
   * try, so a batch spreads over the likely ones.
   */
  informationGain(awaited: readonly RegressionCell[]): (cell: RegressionCell) => number {
    const belief = awaited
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
   * Where the fit is unsure, a chance is drawn towards a half by MacKay's formula. Otherwise a
   * concept that was written off early would never be asked about again.
   */
  forecast(cell: RegressionCell): Forecast {
    const key = `${cell.level ?? ""} ${cell.concepts.join(" ")}`;
    const known = this.forecasts.get(key);
    if (known) return known;
    const logit = logitUnderHypothesis(this.comparison, cell);
    const moderation = Math.sqrt(1 + (Math.PI * this.comparison.logitVariance(cell.concepts)) / 8);
    const chances = new Float64Array(
      this.hypotheses.map(({ conceptSet, fit }) =>
        sigmoid(logit(conceptSet, fit.mode) / moderation),
      ),
    );
    const forecast = { chances, entropies: chances.map(entropy) };
    if (this.forecasts.size < REMEMBERED_CELLS) this.forecasts.set(key, forecast);
    return forecast;
  }
}

/** Bayes' rule, for an outcome from 0 to 1. */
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

/** Of a pass with this chance, in nats. */
function entropy(p: number): number {
  return -p * Math.log(p) - (1 - p) * Math.log(1 - p);
}

function dot(a: PerHypothesis, b: PerHypothesis): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] ?? 0) * (b[i] ?? 0);
  return total;
}
