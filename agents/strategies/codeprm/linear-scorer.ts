/** A baseline step scorer: least squares on a few features of a step, fitted to collected data. */

import { z } from "zod";
import { INPUT_LIMITS } from "../../../datasets/files/limits.js";
import { parseRows } from "../../../datasets/files/read-rows.js";
import { readText } from "../../../datasets/files/read-text.js";
import { readField } from "../../../datasets/files/row.js";
import { InputError } from "../../../support/errors.js";
import { mean, sum } from "../../../stats/moments.js";
import type { PlanAttempt } from "./prompts.js";
import type { StepScorer } from "./scorers.js";

/** The ridge penalty, which keeps the system solvable when a feature is constant. */
const RIDGE = 1e-3;

export function meanSquaredError(
  predictions: readonly number[],
  labels: readonly number[],
): number {
  return mean(labels.map((label, i) => ((predictions[i] ?? 0) - label) ** 2));
}

export async function fitLinearScorer(
  path: string,
): Promise<{ scorer: StepScorer; error: number }> {
  const rows = await parseRows(await readText(path, INPUT_LIMITS.dataBytes), path, [
    "steps",
    "labels",
  ]);
  const samples = rows.flatMap((row) => {
    const steps = readField(row, "steps", z.array(z.string()));
    const labels = readField(row, "labels", z.array(z.number()).length(steps.length));
    const attempt = {
      steps,
      feedback: readField(row, "feedback", z.string()),
      passRate: readField(row, "publicPassRate", z.number()),
    };
    return featuresOf(attempt).map((features, i) => ({ features, label: labels[i] ?? 0 }));
  });
  if (samples.length === 0)
    throw new InputError(`${path} holds no step to fit a scorer to. Collect more.`);

  const { Matrix, solve } = await import("ml-matrix");
  const labels = samples.map(({ label }) => label);
  const design = new Matrix(samples.map(({ features }) => features));
  const normal = design.transpose().mmul(design).add(Matrix.eye(design.columns).mul(RIDGE));
  const weights = solve(normal, design.transpose().mmul(Matrix.columnVector(labels))).getColumn(0);
  const predict = (features: readonly number[]): number =>
    Math.min(1, Math.max(0, sum(features.map((value, i) => value * (weights[i] ?? 0)))));
  return {
    scorer: (_problem, attempt) => Promise.resolve(featuresOf(attempt).map(predict)),
    error: meanSquaredError(
      samples.map(({ features }) => predict(features)),
      labels,
    ),
  };
}

function featuresOf({ steps, feedback, passRate }: PlanAttempt): number[][] {
  const kinds = ["(failed)", "(error)", "(timeout)"].map((kind) => Number(feedback.includes(kind)));
  return steps.map((step, i) => [
    1,
    passRate,
    ...kinds,
    (i + 1) / steps.length,
    Math.log1p(step.length),
  ]);
}
