import { range } from "../../../support/collections.js";
import { formatWholePercent } from "../../format.js";
import type { HeatMap, Rate } from "../figure.js";
import { type Drawing, GRID, INK, moved, PAPER, QUIET, type Shape, shape } from "./shapes.js";
import {
  blockHeight,
  CENTRED,
  FONT_SIZE,
  RIGHT,
  text,
  textBlock,
  textWidth,
  wrap,
} from "./text.js";

const MAX_LABEL_WIDTH = 200;
const MIN_CELL_WIDTH = 44;
const MAX_CELL_WIDTH = 130;
const CELL_HEIGHT = 42;
const SCALE_STEPS = 10;
const SCALE_STEP_WIDTH = 14;
/** The red, green and blue of the two ends of the scale. */
const RAMP = [
  [247, 8],
  [251, 69],
  [255, 148],
] as const;

export function drawHeatMap(
  { xTitle, scaleTitle, scaleTop, columns, rows }: HeatMap,
  minWidth: number,
): Drawing {
  const labelWidth = Math.min(
    MAX_LABEL_WIDTH,
    Math.max(...rows.map(({ label }) => textWidth(label))),
  );
  const left = labelWidth + 10;
  const cellWidth = Math.min(
    MAX_CELL_WIDTH,
    Math.max(MIN_CELL_WIDTH, (minWidth - left) / columns.length),
  );
  const gridWidth = cellWidth * columns.length;

  const headings = columns.map((column) => wrap(column, cellWidth - 4));
  const shapes = [
    text(xTitle, left + gridWidth / 2, 8, FONT_SIZE, { ...CENTRED, "font-weight": 700 }),
    ...headings.flatMap((lines, i) =>
      textBlock(lines, left + (i + 0.5) * cellWidth, 20, FONT_SIZE, CENTRED),
    ),
  ];
  let y = 24 + Math.max(...headings.map((lines) => blockHeight(lines)));
  for (const { label, cells } of rows) {
    const lines = wrap(label, labelWidth);
    const height = Math.max(CELL_HEIGHT, blockHeight(lines) + 8);
    shapes.push(
      ...textBlock(lines, labelWidth, y + (height - blockHeight(lines)) / 2, FONT_SIZE, RIGHT),
      ...cells.map((cell, i) =>
        moved(left + i * cellWidth, y, drawCell(cell, scaleTop, cellWidth, height)),
      ),
    );
    y += height;
  }
  shapes.push(moved(left, y + 14, drawScale(scaleTitle, scaleTop)));
  return { width: left + gridWidth, height: y + 28, shapes };
}

function drawCell({ value, count }: Rate, top: number, width: number, height: number): Shape[] {
  const [x, y] = [width / 2, height / 2];
  const fill = value === null ? PAPER : colourOf(value / top);
  const box = shape("rect", { width, height, fill, stroke: GRID });
  if (value === null) return [box, text("–", x, y, FONT_SIZE, { ...CENTRED, fill: QUIET })];
  const style = { ...CENTRED, fill: value / top > 0.62 ? PAPER : INK };
  return [
    box,
    text(formatWholePercent(value), x, y - 7, 13, style),
    text(`(${count})`, x, y + 9, 10, style),
  ];
}

function drawScale(title: string, top: number): Shape[] {
  const start = textWidth(`${title}: 0%`);
  const steps = range(SCALE_STEPS + 1).map((i) =>
    shape("rect", {
      x: start + 6 + i * SCALE_STEP_WIDTH,
      width: SCALE_STEP_WIDTH,
      height: 12,
      fill: colourOf(i / SCALE_STEPS),
    }),
  );
  return [
    text(`${title}: 0%`, start, 6, FONT_SIZE, RIGHT),
    ...steps,
    text(formatWholePercent(top), start + 12 + steps.length * SCALE_STEP_WIDTH, 6),
  ];
}

function colourOf(share: number): string {
  const channels = RAMP.map(([low, high]) => Math.round(low + share * (high - low)));
  return `#${channels.map((each) => each.toString(16).padStart(2, "0")).join("")}`;
}
