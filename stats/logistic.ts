/** Bayesian logistic regression with independent normal priors, by a Laplace approximation. */

import { CholeskyDecomposition, Matrix } from "ml-matrix";

export interface Prior {
  readonly mean: number;
  readonly sd: number;
}

/** The terms that are not zero, as (index, value). */
export type Features = readonly (readonly [term: number, value: number])[];

export interface Trials {
  readonly features: Features;
  readonly successes: number;
  readonly trials: number;
}

export interface Posterior {
  readonly mode: readonly number[];
  /** Turns standard normal draws into one draw of the coefficients. */
  draw(normal: () => number): number[];
}

const MOST_STEPS = 100;
const SETTLED = 1e-8;
/** A full Newton step can overshoot where the outcomes are nearly all alike. */
const LONGEST_STEP = 1;

export function sigmoid(logit: number): number {
  return 1 / (1 + Math.exp(-logit));
}

export function logitOf(features: Features, coefficients: readonly number[]): number {
  let logit = 0;
  for (const [term, value] of features) logit += value * (coefficients[term] ?? 0);
  return logit;
}

export function fitLogistic(priors: readonly Prior[], data: readonly Trials[]): Posterior {
  let mode = priors.map(({ mean }) => mean);
  for (let steps = 1; ; steps++) {
    const { gradient, precision } = slopeAt(mode, priors, data);
    const cholesky = new CholeskyDecomposition(precision);
    const step = cholesky.solve(Matrix.columnVector(gradient)).to1DArray();
    const length = Math.max(...step.map(Math.abs));
    if (length < SETTLED || steps === MOST_STEPS) {
      const [peak, upper] = [mode, cholesky.lowerTriangularMatrix.transpose().to2DArray()];
      return { mode, draw: (normal) => drawAround(peak, upper, normal) };
    }
    mode = mode.map((value, i) => value + (step[i] ?? 0) * Math.min(1, LONGEST_STEP / length));
  }
}

/** The gradient and the negative Hessian of the log posterior. */
function slopeAt(
  coefficients: readonly number[],
  priors: readonly Prior[],
  data: readonly Trials[],
): { gradient: number[]; precision: Matrix } {
  const gradient = priors.map(({ mean, sd }, i) => (mean - (coefficients[i] ?? 0)) / sd ** 2);
  const precision = Matrix.diag(priors.map(({ sd }) => sd ** -2));
  for (const { features, successes, trials } of data) {
    const p = sigmoid(logitOf(features, coefficients));
    for (const [i, x] of features) {
      gradient[i] = (gradient[i] ?? 0) + x * (successes - trials * p);
      for (const [j, y] of features)
        precision.set(i, j, precision.get(i, j) + x * y * trials * p * (1 - p));
    }
  }
  return { gradient, precision };
}

/** With precision = UᵀU, the solution of U·x = z has the posterior's covariance. */
function drawAround(
  mode: readonly number[],
  upper: readonly number[][],
  normal: () => number,
): number[] {
  const x = mode.map(() => 0);
  for (let i = x.length - 1; i >= 0; i--) {
    const row = upper[i] ?? [];
    let rest = normal();
    for (let j = i + 1; j < x.length; j++) rest -= (row[j] ?? 0) * (x[j] ?? 0);
    x[i] = rest / (row[i] ?? 1);
  }
  return x.map((offset, i) => offset + (mode[i] ?? 0));
}
