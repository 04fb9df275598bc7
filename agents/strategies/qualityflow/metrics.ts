import { type Ratios, ratio } from "../assessment.js";

export interface Decision {
  readonly said: boolean;
  readonly truth: boolean;
}

/** A checker's statistics, under its name. */
export function checkerRatios(name: string, decisions: readonly Decision[]): Ratios {
  const howMany = (said: boolean, truth: boolean): number =>
    decisions.filter((each) => each.said === said && each.truth === truth).length;
  const [tp, fp, fn, tn] = [
    howMany(true, true),
    howMany(true, false),
    howMany(false, true),
    howMany(false, false),
  ];
  return {
    [`${name}Accuracy`]: ratio(tp + tn, decisions.length),
    [`${name}Precision`]: ratio(tp, tp + fp),
    [`${name}Recall`]: ratio(tp, tp + fn),
    [`${name}Specificity`]: ratio(tn, tn + fp),
    [`${name}F1`]: ratio(2 * tp, 2 * tp + fp + fn),
    [`${name}SaidShare`]: ratio(tp + fp, decisions.length),
    [`${name}TrueShare`]: ratio(tp + fn, decisions.length),
  };
}
