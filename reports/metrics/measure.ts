import { isScored } from "../../concepts/verdict.js";
import { groupBy } from "../../stats/group-by.js";
import { mean, sum } from "../../stats/moments.js";
import { tInterval } from "../../stats/student.js";
import type { PhaseNumber } from "../../trees/tree.js";
import { fourPlaces, roundedInterval } from "../format.js";
import { labelledEvaluations, type Scorable } from "../score/evidence.js";
import { DIAGNOSTIC } from "./diagnostic.js";
import { GENERAL } from "./general.js";
import { MASTERY } from "./mastery.js";
import type { Cell, Measured, Metric, Slice } from "./metric.js";
import { PERFORMANCE } from "./performance.js";
import { STRUCTURAL } from "./structural.js";
import { keyOf } from "./tabulate.js";

const FAMILIES = {
  structural: STRUCTURAL,
  mastery: MASTERY,
  performance: PERFORMANCE,
  diagnostic: DIAGNOSTIC,
  general: GENERAL,
};
type Families = typeof FAMILIES;

export type Metrics = {
  readonly [F in keyof Families]: Readonly<Record<keyof Families[F], Measured>>;
};

/** `all` is the whole run. A phase is present if it evaluated anything. */
export type MetricsByPhase = { readonly all: Metrics } & Partial<
  Readonly<Record<PhaseNumber, Metrics>>
>;

export function measureRuns(runs: readonly Scorable[]): MetricsByPhase {
  const phases = new Set(runs.flatMap(({ tree }) => tree.evaluations.map(({ phase }) => phase)));
  const metricsOf = (phase?: PhaseNumber): Metrics => {
    const slices = runs.map((run) => sliceOf(run, phase));
    const families = Object.entries(FAMILIES).map(
      ([family, metrics]: [string, Record<string, Metric>]) => [
        family,
        Object.fromEntries(
          Object.entries(metrics).map(([name, metric]) => [name, measure(metric, slices)]),
        ),
      ],
    );
    return Object.fromEntries(families) as Metrics;
  };
  return {
    all: metricsOf(),
    ...Object.fromEntries([...phases].map((phase) => [phase, metricsOf(phase)])),
  };
}

export function sliceOf(run: Scorable, only?: PhaseNumber): Slice {
  const within = ({ phase }: { phase: PhaseNumber }): boolean => (only ?? phase) === phase;
  const evaluations = labelledEvaluations(run).filter(within);
  return {
    concepts: run.manifest.protocol.concepts,
    nodes: run.tree.nodes.filter(within),
    allNodes: run.tree.nodes,
    evaluations,
    scored: evaluations.filter(isScored),
  };
}

/** Each run is measured by itself, and counts once in the mean. */
export function measure(metric: Metric, slices: readonly Slice[]): Measured {
  const { title, unit, by } = metric;
  const everyRun = slices.flatMap((slice) => metric.cells(slice));
  const cells = groupBy(everyRun, ({ at }) => keyOf(at)).map((same): Cell => {
    const values = same.flatMap(({ value }) => value ?? []);
    while (unit === "tally" && values.length < slices.length) values.push(0);
    return {
      at: same[0].at,
      value: values.length > 0 ? fourPlaces(mean(values)) : null,
      count: sum(same.map(({ count }) => count)),
      ...(values.length > 1 && { interval: roundedInterval(tInterval(values)) }),
    };
  });
  return { title, unit, by, cells: metric.mark?.(cells, slices) ?? cells };
}
