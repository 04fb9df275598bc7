/** Ours, beside the paper's four families. */

import { passedAtOnce, testAccuracy, voidRate } from "../rates.js";
import type { Labelled } from "../score/evidence.js";
import { scored } from "./mastery.js";
import type { Metric, Slice } from "./metric.js";
import { type Axis, howMany, meanOf, tabulated } from "./tabulate.js";

const posed = ({ evaluations }: Slice): Labelled[] =>
  evaluations.filter(({ verdict }) => verdict !== "error");
const audited = ({ evaluations }: Slice): Labelled[] =>
  evaluations.filter(({ metrics }) => metrics?.testsWritten);
const voided = ({ evaluations }: Slice): Labelled[] =>
  evaluations.filter(({ verdict }) => verdict === "void");
const REASON: Axis<Labelled> = {
  dimension: "label",
  namesOf: ({ reason }) => [reason ?? "unknown"],
};

interface Reading {
  readonly name: string;
  readonly value: number;
}
const readings = (slice: Slice): Reading[] =>
  slice.scored.flatMap(({ metrics = {} }) =>
    Object.entries(metrics).map(([name, value]) => ({ name, value })),
  );
const NAME: Axis<Reading> = { dimension: "label", namesOf: ({ name }) => [name] };

export const GENERAL = {
  firstAttempt: tabulated("Passed at the first attempt", "rate", scored, [], meanOf(passedAtOnce)),
  testAccuracy: tabulated("Test accuracy", "rate", audited, [], testAccuracy),
  voidRate: tabulated("Void rate", "rate", posed, [], voidRate),
  voidReasons: tabulated("Why challenges were void", "tally", voided, [REASON], howMany),
  own: tabulated(
    "The task's and strategy's own metrics",
    "number",
    readings,
    [NAME],
    meanOf((each) => each.value),
  ),
} satisfies Record<string, Metric>;
