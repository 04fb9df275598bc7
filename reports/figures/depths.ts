/** The PrismBench paper's Figures 4 and 5: the nodes that phases 1 and 2 made at each depth. */

import { sum } from "../../stats/moments.js";
import { range } from "../../support/collections.js";
import type { PhaseNumber } from "../../trees/tree.js";
import { formatCount } from "../format.js";
import { computeMetric, sliceRun } from "../metrics/measure.js";
import { STRUCTURAL_METRICS } from "../metrics/structural.js";
import { type Figure, missingFigure } from "./figure.js";
import { type Subject, whyNoPhase, whyNoTree } from "./subjects.js";

/** Okabe and Ito's colours, which stay distinct under common types of colour blindness. */
export const MODEL_COLOURS = [
  ...["#0072b2", "#e69f00", "#009e73", "#cc79a7"],
  ...["#56b4e9", "#d55e00", "#555555", "#b5a800"],
];

interface Depths {
  readonly label: string;
  readonly colour: string;
  /** The mean number of nodes per run, by depth. */
  readonly counts: readonly number[];
}

/** Returns the subjects that have nodes of the phase, and a sentence for each of the others. */
function depthsIn(
  subjects: readonly Subject[],
  phase: PhaseNumber,
): { rows: Depths[]; depths: number[]; absences: string[] } {
  const rows: Depths[] = [];
  const absences: string[] = [];
  let deepest = 0;
  for (const [i, subject] of subjects.entries()) {
    const { name, runs } = subject;
    const slices = runs.map((run) => sliceRun(run, phase));
    const cells = computeMetric(STRUCTURAL_METRICS.nodesByDepth, slices).cells.filter(
      ({ count }) => count > 0,
    );
    const noTree = whyNoTree(runs);
    if (noTree) absences.push(`${name}: ${noTree}`);
    else if (cells.length === 0)
      absences.push(`${name}: ${whyNoPhase(subject, phase) ?? `Phase ${phase} made no node.`}`);
    else {
      const byDepth = new Map(cells.map(({ at, value }) => [Number(at[0]), value ?? 0]));
      const last = Math.max(...byDepth.keys());
      const nodes = formatCount(sum(cells.map(({ count }) => count)), "node");
      deepest = Math.max(deepest, last);
      rows.push({
        // No-break spaces keep the counts on one line.
        label: `${name}, ${`n = ${nodes} in ${formatCount(runs.length, "run")}`.replaceAll(" ", "\u00a0")}`,
        colour: MODEL_COLOURS[i % MODEL_COLOURS.length] ?? "",
        counts: range(last + 1).map((depth) => byDepth.get(depth) ?? 0),
      });
    }
  }
  return { rows, depths: range(deepest + 1), absences };
}

const notDrawn = (absence: string): string => `Not drawn for ${absence}`;
const formatMean = (value: number): string => String(Number(value.toFixed(1)));

export function growthFigure(id: string, subjects: readonly Subject[]): Figure {
  const title = "Tree growth in phase 1";
  const { rows, depths, absences } = depthsIn(subjects, 1);
  if (rows.length === 0) return missingFigure(id, title, absences.join(" "));
  const groups = depths.map((depth) => ({
    label: String(depth),
    bars: rows.map(({ counts, colour }) => {
      const [own, above] = [counts[depth] ?? 0, sum(counts.slice(0, depth))];
      return {
        segments: [
          { value: own, colour, text: formatMean(own) },
          ...(above > 0
            ? [{ value: above, colour, isPale: true, text: formatMean(own + above) }]
            : []),
        ],
      };
    }),
  }));
  return {
    id,
    title,
    chart: { kind: "bars", xTitle: "Depth", yTitle: "Nodes per run", unit: "count", groups },
    legend: rows.map(({ label, colour }) => ({ label, colour, mark: "box" })),
    notes: [
      "A solid bar counts the nodes that phase 1 made at a depth. The pale bar reaches the total up to that depth.",
      ...absences.map(notDrawn),
    ],
  };
}

export function depthShareFigure(id: string, subjects: readonly Subject[]): Figure {
  const title = "Nodes by depth in phase 2";
  const { rows, depths, absences } = depthsIn(subjects, 2);
  if (rows.length === 0) return missingFigure(id, title, absences.join(" "));
  const largestShares = rows.map(({ counts }) => Math.max(...counts) / sum(counts));
  return {
    id,
    title,
    chart: {
      kind: "heat",
      xTitle: "Depth",
      scaleTitle: "Share of the nodes",
      scaleTop: Math.ceil(10 * Math.max(...largestShares)) / 10,
      columns: depths.map(String),
      rows: rows.map(({ label, counts }) => ({
        label,
        cells: depths.map((depth) => {
          const count = counts[depth] ?? 0;
          return { value: count / sum(counts), count: Number(formatMean(count)) };
        }),
      })),
    },
    legend: [],
    notes: [
      "A cell is the share of a model's phase 2 nodes that lie at a depth, with their number per run in brackets.",
      ...absences.map(notDrawn),
    ],
  };
}
