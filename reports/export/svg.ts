import type { SavedRun } from "../../trees/saved-run.js";
import { drawFigure } from "../figures/draw/draw.js";
import { toSvgText } from "../figures/draw/shapes.js";
import { makeFigures } from "../figures/figures.js";
import type { ExportResult } from "./exporter.js";

/** Exports a file for each figure. One that has no data gives the reason, which is also a warning. */
export function exportSvg(
  runs: readonly SavedRun[],
  warn: (message: string) => void,
): ExportResult {
  const figures = makeFigures(runs);
  for (const { id, chart } of figures) {
    if (chart.kind === "missing") warn(`${id}.svg has nothing to draw. ${chart.reason}`);
  }
  const content = new Map(figures.map((each) => [`${each.id}.svg`, toSvgText(drawFigure(each))]));
  return { content, count: figures.length, noun: "figure" };
}
