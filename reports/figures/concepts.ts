/** The PrismBench paper's Figures 6 and 7: success by concept, in three bands of difficulty. */

import { isScored } from "../../challenges/outcome.js";
import { formatCount } from "../format.js";
import { computeMetric, sliceRun } from "../metrics/measure.js";
import { MASTERY_METRICS } from "../metrics/outcomes.js";
import { cellKey } from "../metrics/tabulate.js";
import { toSafeLine } from "../safe-text.js";
import { type Figure, missingFigure, type Rate } from "./figure.js";
import { type Subject, unscoredNotes, whyTreeIsLost } from "./subjects.js";

/** The paper's colours. The marks tell the bands apart without them. */
const BANDS = [
  { band: "easy", label: "very easy and easy", colour: "#1a8a4a", mark: "circle" },
  { band: "medium", label: "medium", colour: "#d9a400", mark: "square" },
  { band: "hard", label: "hard and very hard", colour: "#c8281e", mark: "triangle" },
] as const;

/** With fewer or more concepts than these, a radar chart cannot be read. */
const MIN_AXES = 3;
const MAX_AXES = 16;

export function conceptFigure(id: string, { name, runs }: Subject): Figure {
  const title = `Success by concept and difficulty: ${name}`;
  const lost = whyTreeIsLost(runs);
  if (lost) return missingFigure(id, title, lost);
  const slices = runs.map((run) => sliceRun(run));
  const evaluations = slices.flatMap((slice) => slice.evaluations).filter(({ phase }) => phase < 3);
  const scored = evaluations.filter(isScored);
  const drawn = scored.filter(({ concepts, difficulty }) => concepts.length > 0 && difficulty);
  if (drawn.length === 0) {
    const reason =
      scored.length === 0
        ? "No challenge passed or failed in phases 1 and 2."
        : "No scored challenge has both a concept and a difficulty. Label the bank's challenges.";
    return missingFigure(id, title, reason);
  }

  const { cells } = computeMetric(MASTERY_METRICS.successByVisits, slices);
  const byKey = new Map(cells.map((cell) => [cellKey(cell.at), cell]));
  const rate = (concept: string, band: string): Rate => {
    const { value = null, count = 0 } = byKey.get(cellKey([concept, band])) ?? {};
    return { value, count };
  };
  const { concepts } = runs[0].manifest.protocol;
  const notes = [
    `n = ${formatCount(drawn.length, "outcome")} of phases 1 and 2, in ${formatCount(runs.length, "run")}. Each node's success rate is weighted by its visits.`,
    ...(drawn.length < scored.length
      ? [`Left out for lack of a concept or a difficulty: ${scored.length - drawn.length}.`]
      : []),
    ...unscoredNotes(evaluations),
  ];
  if (concepts.length < MIN_AXES || concepts.length > MAX_AXES) {
    const rows = concepts.map((concept) => ({
      label: toSafeLine(concept),
      cells: BANDS.map(({ band }) => rate(concept, band)),
    }));
    const columns = BANDS.map(({ label }) => label);
    return {
      id,
      title,
      chart: {
        kind: "heat",
        xTitle: "Difficulty",
        scaleTitle: "Success rate",
        scaleTop: 1,
        columns,
        rows,
      },
      legend: [],
      notes: ["A cell's number of outcomes is in brackets, and – has none.", ...notes],
    };
  }
  const series = BANDS.map(({ band, ...entry }) => ({
    ...entry,
    rates: concepts.map((concept) => rate(concept, band)),
  }));
  return {
    id,
    title,
    chart: { kind: "radar", axes: concepts.map(toSafeLine), series },
    legend: series.map(({ rates, label, ...entry }) => ({
      ...entry,
      label: rates.some(({ count }) => count > 0) ? label : `${label} (no outcomes)`,
    })),
    notes: [
      "The success rate runs from 0% at the inner ring to 100% at the outer. Under a concept is its number of outcomes in each band, easiest first. A band with none has no point.",
      ...notes,
    ],
  };
}
