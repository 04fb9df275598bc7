/** Ours, beside the paper's four families. */

import { passedAtOnce, pooledRatio, testAccuracy, voidRate } from "../rates.js";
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

const STOP: Axis<Labelled> = { dimension: "label", namesOf: ({ labels }) => labels?.stop ?? [] };

type Reading = NonNullable<Labelled["ratios"]>[string] & { readonly name: string };

/** A plain metric is a ratio for each outcome. */
function readings(slice: Slice): Reading[] {
  return slice.scored.flatMap(({ metrics = {}, ratios = {} }) => [
    ...Object.entries(metrics).map(([name, of]) => ({ name, of, per: 1 })),
    ...Object.entries(ratios).map(([name, each]) => ({ name, ...each })),
  ]);
}
const NAME: Axis<Reading> = { dimension: "label", namesOf: ({ name }) => [name] };

export const GENERAL = {
  firstAttempt: tabulated("Passed at the first attempt", "rate", scored, [], meanOf(passedAtOnce)),
  testAccuracy: tabulated("Test accuracy", "rate", audited, [], testAccuracy),
  voidRate: tabulated("Void rate", "rate", posed, [], voidRate),
  voidReasons: tabulated("Why challenges were void", "tally", voided, [REASON], howMany),
  stops: tabulated("Why the strategy stopped", "tally", scored, [STOP], howMany),
  own: tabulated("The task's and strategy's own metrics", "number", readings, [NAME], pooledRatio),
} satisfies Record<string, Metric>;
