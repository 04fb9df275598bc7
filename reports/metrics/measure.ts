import { isScored } from "../../challenges/outcome.js";
import { tInterval } from "../../stats/intervals.js";
import { mean, sum } from "../../stats/moments.js";
import { groupBy } from "../../support/collections.js";
import type { PhaseNumber } from "../../trees/tree.js";
import { roundedInterval, roundToFourPlaces } from "../format.js";
import { labelledEvaluations, type ScorableRun } from "../score/evidence.js";
import { DIAGNOSTIC_METRICS, PAPER_DIAGNOSTIC_METRICS } from "./diagnostic.js";
import { GENERAL_METRICS } from "./general.js";
import type { ComputedMetric, Metric, MetricCell, RunSlice } from "./metric.js";
import { MASTERY_METRICS, PERFORMANCE_METRICS } from "./outcomes.js";
import { STRUCTURAL_METRICS } from "./structural.js";
import { cellKey } from "./tabulate.js";

const FAMILIES = {
  structural: STRUCTURAL_METRICS,
  mastery: MASTERY_METRICS,
  performance: PERFORMANCE_METRICS,
  diagnostic: DIAGNOSTIC_METRICS,
  general: GENERAL_METRICS,
};
type Families = typeof FAMILIES;
const PAPER_FAMILIES: Families = { ...FAMILIES, diagnostic: PAPER_DIAGNOSTIC_METRICS };

export type Metrics = {
  readonly [F in keyof Families]: Readonly<Record<keyof Families[F], ComputedMetric>>;
};

/** `all` covers the whole run. A phase is present only if it has evaluations. */
export type MetricsByPhase = { readonly all: Metrics } & Partial<
  Readonly<Record<PhaseNumber, Metrics>>
>;

export function computeMetrics(runs: readonly ScorableRun[]): MetricsByPhase {
  const phases = new Set(runs.flatMap(({ tree }) => tree.evaluations.map(({ phase }) => phase)));
  const followsPaper = runs.every(({ manifest }) => manifest.settings?.preset === "paper");
  const definitions = followsPaper ? PAPER_FAMILIES : FAMILIES;
  const metricsOf = (phase?: PhaseNumber): Metrics => {
    const slices = runs.map((run) => sliceRun(run, phase));
    const families = Object.entries(definitions).map(
      ([family, metrics]: [string, Record<string, Metric>]) => [
        family,
        Object.fromEntries(
          Object.entries(metrics).map(([name, metric]) => [name, computeMetric(metric, slices)]),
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

export function sliceRun(run: ScorableRun, only?: PhaseNumber): RunSlice {
  const inPhase = ({ phase }: { phase: PhaseNumber }): boolean => (only ?? phase) === phase;
  const all = labelledEvaluations(run);
  const evaluations = all.filter(inPhase);
  return {
    concepts: run.manifest.protocol.concepts,
    nodes: run.tree.nodes.filter(inPhase),
    allNodes: run.tree.nodes,
    evaluations,
    scored: evaluations.filter(isScored),
    allScored: all.filter(isScored),
  };
}

/** Computes a metric for each run separately, then averages the runs with equal weight. */
export function computeMetric(metric: Metric, slices: readonly RunSlice[]): ComputedMetric {
  const { title, unit, by } = metric;
  const runCells = slices.flatMap((slice) => metric.cells(slice));
  const zeroed = slices.filter((slice) => metric.isAbsentZero?.(slice) ?? unit === "tally");
  const cells = groupBy(runCells, ({ at }) => cellKey(at)).map((group): MetricCell => {
    const values = group.flatMap(({ value }) => value ?? []);
    while (values.length < zeroed.length) values.push(0);
    return {
      at: group[0].at,
      value: values.length > 0 ? roundToFourPlaces(mean(values)) : null,
      count: sum(group.map(({ count }) => count)),
      ...(values.length > 1 && { interval: roundedInterval(tInterval(values)) }),
    };
  });
  return { title, unit, by, cells: metric.mark?.(cells, slices) ?? cells };
}
