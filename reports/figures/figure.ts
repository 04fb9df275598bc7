/** A figure is plain data. `draw/` turns it into shapes, for both the viewer and the SVG export. */

export interface Figure {
  /** Unique among the figures, and safe as a file's name. */
  readonly id: string;
  readonly title: string;
  readonly chart: Chart;
  readonly legend: readonly LegendEntry[];
  /** Paragraphs that say how to read the chart, and what it leaves out. */
  readonly notes: readonly string[];
}

export type Chart = BarChart | HeatMap | RadarChart | GraphChart | MissingChart;

export type Mark = "box" | "line" | "circle" | "square" | "triangle";

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly mark: Mark;
}

/** Groups of bars side by side, each of which is a stack of segments. */
export interface BarChart {
  readonly kind: "bars";
  readonly xTitle: string;
  readonly yTitle: string;
  /** A `rate` has an axis from 0 to 100%. */
  readonly unit: "rate" | "count";
  readonly groups: readonly { readonly label: string; readonly bars: readonly Bar[] }[];
}

export interface Bar {
  /** Written under the bar. */
  readonly label?: string;
  /** From the bottom up. A segment's `text` is written at its top. */
  readonly segments: readonly {
    readonly value: number;
    readonly colour: string;
    readonly isPale?: boolean;
    readonly text?: string;
  }[];
}

/** A rate from 0 to 1, which is null if there is nothing to measure, and the number behind it. */
export interface Rate {
  readonly value: number | null;
  readonly count: number;
}

export interface HeatMap {
  readonly kind: "heat";
  readonly xTitle: string;
  /** What the colour stands for. */
  readonly scaleTitle: string;
  /** The rate that gets the darkest colour. */
  readonly scaleTop: number;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly label: string; readonly cells: readonly Rate[] }[];
}

export interface RadarChart {
  readonly kind: "radar";
  readonly axes: readonly string[];
  /** Each series has one rate for each axis. */
  readonly series: readonly (LegendEntry & { readonly rates: readonly Rate[] })[];
}

/** Boxes in numbered columns, from left to right. An edge names its ends by their index. */
export interface GraphChart {
  readonly kind: "graph";
  readonly columnTitle: string;
  readonly nodes: readonly {
    readonly column: number;
    readonly heading: string;
    readonly detail: string;
    readonly colour: string;
  }[];
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly colour: string;
  }[];
}

export interface MissingChart {
  readonly kind: "missing";
  readonly reason: string;
}

export function missingFigure(id: string, title: string, reason: string): Figure {
  return { id, title, chart: { kind: "missing", reason }, legend: [], notes: [] };
}
