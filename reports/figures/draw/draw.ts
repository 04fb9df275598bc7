import type { Chart, Figure, LegendEntry } from "../figure.js";
import { drawBars } from "./bars.js";
import { drawGraph } from "./graph.js";
import { drawHeatMap } from "./heat-map.js";
import { drawRadar } from "./radar.js";
import {
  type Attributes,
  type Drawing,
  INK,
  markAt,
  moved,
  PAPER,
  QUIET,
  type Shape,
  shape,
} from "./shapes.js";
import { blockHeight, BOLD_WIDTH, FONT, FONT_SIZE, textBlock, textWidth, wrap } from "./text.js";

const MARGIN = 20;
const GAP = 12;
const MIN_WIDTH = 720;
/** Longer lines are hard to read, and would run off the screen above a wide graph. */
const MAX_TEXT_WIDTH = 1000;
const TITLE_SIZE = 17;
const MARK_WIDTH = 22;

/** Returns the figure as one `svg` element, which needs no style sheet, script or other file. */
export function drawFigure({ title, chart, legend, notes }: Figure): Shape {
  const drawn = drawChart(chart);
  const inner = Math.max(MIN_WIDTH, drawn.width);
  const width = Math.min(inner, MAX_TEXT_WIDTH);
  const key = drawLegend(legend, width);
  const caption = notes.map((note) => paragraph(note, width, FONT_SIZE, { fill: QUIET }));
  // A graph is many screens tall, so its notes come first.
  const body = chart.kind === "graph" ? [key, ...caption, drawn] : [key, drawn, ...caption];
  const parts = [paragraph(title, width / BOLD_WIDTH, TITLE_SIZE, { "font-weight": 700 }), ...body];

  let y = MARGIN;
  const placed = parts
    .filter(({ height }) => height > 0)
    .map((part) => {
      const group = moved(MARGIN, y, part.shapes);
      y += part.height + (caption.includes(part) ? GAP / 3 : GAP);
      return group;
    });
  const size = { width: Math.ceil(inner + 2 * MARGIN), height: Math.ceil(y + MARGIN - GAP / 3) };
  return shape(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": FONT, fill: INK },
    [shape("title", {}, [title]), shape("rect", { ...size, fill: PAPER }), ...placed],
  );
}

function drawChart(chart: Chart): Drawing {
  switch (chart.kind) {
    case "bars":
      return drawBars(chart, MIN_WIDTH);
    case "heat":
      return drawHeatMap(chart, MIN_WIDTH);
    case "radar":
      return drawRadar(chart, MIN_WIDTH);
    case "graph":
      return drawGraph(chart);
    case "missing":
      return paragraph(`There is nothing to draw. ${chart.reason}`, MIN_WIDTH, 14);
  }
}

function paragraph(content: string, width: number, size: number, style?: Attributes): Drawing {
  const lines = wrap(content, width, size);
  return { width, height: blockHeight(lines, size), shapes: textBlock(lines, 0, 0, size, style) };
}

/** Sets the entries side by side, on as many rows as they need. */
function drawLegend(entries: readonly LegendEntry[], width: number): Drawing {
  const shapes: Shape[] = [];
  let [x, y, height] = [0, 0, 0];
  for (const { label, colour, mark } of entries) {
    const needed = MARK_WIDTH + textWidth(label);
    if (x > 0 && x + needed > width) [x, y] = [0, height + 4];
    const lines = wrap(label, width - MARK_WIDTH);
    shapes.push(markAt(mark, x + 8, y + 8, colour), ...textBlock(lines, x + MARK_WIDTH, y));
    x += needed + 2 * GAP;
    height = Math.max(height, y + blockHeight(lines));
  }
  return { width, height, shapes };
}
