import { rawSuccessRate } from "../rates.js";
import type { Labelled } from "../score/evidence.js";
import type { Metric, Slice } from "./metric.js";
import { type Axis, CONCEPT, DIFFICULTY, meanOf, PAIR, tabulated } from "./tabulate.js";

export const scored = (slice: Slice): readonly Labelled[] => slice.scored;

function success(title: string, ...axes: Axis<Labelled>[]): Metric {
  return tabulated(title, "rate", scored, axes, rawSuccessRate);
}

function attempts(title: string, ...axes: Axis<Labelled>[]): Metric {
  return tabulated(
    title,
    "number",
    scored,
    axes,
    meanOf((each) => each.attempts),
  );
}

export const MASTERY = {
  success: success("Success rate"),
  attempts: attempts("Mean attempts"),
  successByConcept: success("Success by concept", CONCEPT),
  successByDifficulty: success("Success by difficulty", DIFFICULTY),
  successByConceptAndDifficulty: success("Success by concept and difficulty", CONCEPT, DIFFICULTY),
  successByPair: success("Success by pair of concepts", PAIR),
  attemptsByConcept: attempts("Mean attempts by concept", CONCEPT),
  attemptsByDifficulty: attempts("Mean attempts by difficulty", DIFFICULTY),
} satisfies Record<string, Metric>;
