/** Bayesian logistic regression with independent normal priors, by a Laplace approximation. */

import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { sum } from "./moments.js";

export interface Prior {
  readonly mean: number;
  readonly sd: number;
}

/** A sparse feature vector, which lists only the non-zero terms. */
export type Features = readonly { readonly term: number; readonly value: number }[];

export interface BinomialTrials {
  readonly features: Features;
  /** A fixed amount added to the logit. It is not fitted. */
  readonly offset?: number;
  readonly successes: number;
  readonly trials: number;
}

export interface Posterior {
  readonly mode: readonly number[];
  /** The log of the marginal likelihood. */
  readonly logEvidence: number;
  /** Returns the posterior variance of the logit for these features. */
  variance(features: Features): number;
  /** Turns standard normal draws into one draw of the coefficients. */
  draw(normal: () => number): number[];
}

const MAX_STEPS = 100;
/** Fitting stops after a step smaller than this, which leaves an error of about its square. */
const TOLERANCE = 0.02;
/** Caps the step size, as a full Newton step can overshoot when nearly all outcomes are alike. */
const MAX_STEP_SIZE = 2;

export function sigmoid(logit: number): number {
  return 1 / (1 + Math.exp(-logit));
}

export function logitOf(features: Features, coefficients: readonly number[]): number {
  let logit = 0;
  for (const { term, value } of features) logit += value * (coefficients[term] ?? 0);
  return logit;
}

/**
 * Fits the model by Newton's method. A `start` near the mode saves steps; terms beyond the end of
 * `start` begin at their prior means.
 */
export function fitLogistic(
  priors: readonly Prior[],
  data: readonly BinomialTrials[],
  start: readonly number[] = [],
): Posterior {
  let mode = priors.map(({ mean }, i) => start[i] ?? mean);
  const precision = new Matrix(mode.length, mode.length);
  for (let steps = 1; ; steps++) {
    const gradient = gradientAt(mode, priors, data, precision);
    const lower = new CholeskyDecomposition(precision).lowerTriangularMatrix;
    const step = backward(lower, forward(lower, gradient));
    const length = Math.max(...step.map(Math.abs));
    const scale = Math.min(1, MAX_STEP_SIZE / Math.sqrt(steps) / length);
    mode = mode.map((value, i) => value + (step[i] ?? 0) * scale);
    if (length < TOLERANCE || steps === MAX_STEPS) {
      const peak = mode;
      return {
        mode,
        logEvidence: logJoint(mode, priors, data) - sum(lower.diag().map(Math.log)),
        variance: (features) => varianceOf(features, lower),
        // With precision = LLᵀ, the solution of Lᵀx = z has the posterior's covariance.
        draw: (normal) =>
          backward(lower, peak.map(normal).reverse()).map((offset, i) => offset + (peak[i] ?? 0)),
      };
    }
  }
}

/** Returns the gradient of the log posterior, and writes the negative Hessian into `precision`. */
function gradientAt(
  coefficients: readonly number[],
  priors: readonly Prior[],
  data: readonly BinomialTrials[],
  precision: Matrix,
): number[] {
  const gradient = priors.map(({ mean, sd }, i) => (mean - (coefficients[i] ?? 0)) / sd ** 2);
  precision.fill(0);
  priors.forEach(({ sd }, i) => precision.set(i, i, 1 / (sd * sd)));
  for (const { features, offset = 0, successes, trials } of data) {
    const p = sigmoid(offset + logitOf(features, coefficients));
    const variance = trials * p * (1 - p);
    for (const { term: i, value: x } of features) {
      gradient[i] = (gradient[i] ?? 0) + x * (successes - trials * p);
      for (const { term: j, value: y } of features)
        precision.set(i, j, precision.get(i, j) + x * y * variance);
    }
  }
  return gradient;
}

/** Returns log likelihood plus log prior, omitting the 2π terms that Laplace's formula cancels. */
function logJoint(
  coefficients: readonly number[],
  priors: readonly Prior[],
  data: readonly BinomialTrials[],
): number {
  const priorTerms = priors.map(
    ({ mean, sd }, i) => -0.5 * (((coefficients[i] ?? 0) - mean) / sd) ** 2 - Math.log(sd),
  );
  const dataTerms = data.map(({ features, offset = 0, successes, trials }) => {
    const logit = offset + logitOf(features, coefficients);
    return successes * logit - trials * Math.log1p(Math.exp(logit));
  });
  return sum(priorTerms) + sum(dataTerms);
}

/** Returns xᵀ(LLᵀ)⁻¹x, where x is the feature vector. */
function varianceOf(features: Features, lower: Matrix): number {
  const x = new Array<number>(lower.rows).fill(0);
  for (const { term, value } of features) x[term] = value;
  return sum(forward(lower, x).map((z) => z * z));
}

/**
 * Solves Lx = b by forward substitution. The library's solver wraps each vector in a matrix, which
 * costs more than the arithmetic.
 */
function forward(lower: Matrix, b: readonly number[]): number[] {
  const x = [...b];
  for (let i = 0; i < x.length; i++) {
    let rest = x[i] ?? 0;
    for (let j = 0; j < i; j++) rest -= lower.get(i, j) * (x[j] ?? 0);
    x[i] = rest / lower.get(i, i);
  }
  return x;
}

/** Solves Lᵀx = b by back substitution. */
function backward(lower: Matrix, b: readonly number[]): number[] {
  const x = [...b];
  for (let i = x.length - 1; i >= 0; i--) {
    const solved = (x[i] ?? 0) / lower.get(i, i);
    x[i] = solved;
    for (let j = 0; j < i; j++) x[j] = (x[j] ?? 0) - lower.get(i, j) * solved;
  }
  return x;
}
