import { DIFFICULTIES, type Difficulty, type StateLabels } from "../../concepts/state.js";
import { mean } from "../../stats/moments.js";
import { pairsOf } from "../../stats/terms.js";
import { groupToMap } from "../../support/collections.js";
import type { Dimension, Metric, MetricCell, MetricHeading, RunSlice } from "./metric.js";

/** A way to group nodes or outcomes by name. An item may have several names, or none. */
export interface Axis<T> {
  readonly dimension: Dimension;
  namesOf(item: T): readonly string[];
  /** Returns the names that get a cell even if empty. By default, only names that occur get one. */
  readonly all?: (slice: RunSlice) => readonly string[];
}

const BANDS: Record<Difficulty, string> = {
  "very easy": "easy",
  easy: "easy",
  medium: "medium",
  hard: "hard",
  "very hard": "hard",
};

/** Names each pair as `a + b`, which is unambiguous because concept names contain no spaces. */
function pairNames(concepts: readonly string[]): string[] {
  return pairsOf(concepts.toSorted()).map((pair) => pair.join(" + "));
}

export const CONCEPT_AXIS: Axis<StateLabels> = {
  dimension: "concept",
  namesOf: ({ concepts }) => concepts,
  all: ({ concepts }) => concepts,
};
export const PAIR_AXIS: Axis<StateLabels> = {
  dimension: "pair",
  namesOf: ({ concepts }) => pairNames(concepts),
  all: ({ concepts }) => pairNames(concepts),
};
export const DIFFICULTY_AXIS: Axis<StateLabels> = {
  dimension: "difficulty",
  namesOf: ({ difficulty }) => (difficulty ? [difficulty] : []),
  all: () => DIFFICULTIES,
};
export const BAND_AXIS: Axis<StateLabels> = {
  dimension: "band",
  namesOf: ({ difficulty }) => (difficulty ? [BANDS[difficulty]] : []),
  all: () => [...new Set(Object.values(BANDS))],
};

/** Defines a metric that groups items into cells along `axes` and measures each cell. */
export function defineMetric<T>(
  title: string,
  unit: MetricHeading["unit"],
  itemsOf: (slice: RunSlice) => readonly T[],
  axes: readonly Axis<NoInfer<T>>[],
  measure: (items: readonly T[], slice: RunSlice) => number | null,
): Metric {
  const cells = (slice: RunSlice): MetricCell[] => {
    const entries = itemsOf(slice).flatMap((item) =>
      product(axes.map((axis) => axis.namesOf(item))).map((at) => ({ at, item })),
    );
    const groups = groupToMap(entries, ({ at }) => cellKey(at));
    const coordinates = axes.every(({ all }) => all)
      ? product(axes.map(({ all }) => all?.(slice) ?? []))
      : [...groups.values()].map(([{ at }]) => at);
    return coordinates.map((at) => {
      const items = (groups.get(cellKey(at)) ?? []).map(({ item }) => item);
      const value = items.length > 0 || unit === "tally" ? measure(items, slice) : null;
      return { at, value, count: items.length };
    });
  };
  return { title, unit, by: axes.map(({ dimension }) => dimension), cells };
}

export function cellKey(at: readonly string[]): string {
  return JSON.stringify(at);
}

export function meanOf<T>(measure: (item: T) => number | boolean): (items: readonly T[]) => number {
  return (items) => mean(items.map((item) => Number(measure(item))));
}

export function countItems({ length }: readonly unknown[]): number {
  return length;
}

function product(lists: readonly (readonly string[])[]): string[][] {
  return lists.reduce<string[][]>(
    (partial, names) => partial.flatMap((start) => names.map((name) => [...start, name])),
    [[]],
  );
}
