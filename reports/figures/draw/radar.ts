import type { RadarChart } from "../figure.js";
import {
  type Drawing,
  GRID,
  line,
  markAt,
  moved,
  PAPER,
  QUIET,
  type Shape,
  shape,
} from "./shapes.js";
import { blockHeight, CENTRED, FONT_SIZE, text, textBlock, wrap } from "./text.js";

const RADIUS = 190;
/** A rate of 0 lies on an inner ring, so that it shows which axis it belongs to. */
const INNER_RADIUS = 40;
const LABEL_GAP = 14;
const RINGS = [0, 0.25, 0.5, 0.75, 1];

const radiusOf = (rate: number): number => INNER_RADIUS + rate * (RADIUS - INNER_RADIUS);

export function drawRadar({ axes, series }: RadarChart, width: number): Drawing {
  const pointAt = (axis: number, radius: number): [number, number] => {
    const angle = (2 * Math.PI * axis) / axes.length;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  };
  const grid = [
    ...RINGS.map((rate) => shape("circle", { r: radiusOf(rate), fill: "none", stroke: GRID })),
    ...axes.map((_, i) => line(...pointAt(i, INNER_RADIUS), ...pointAt(i, RADIUS), GRID)),
  ];
  // The rings are labelled between two axes, where no point can lie.
  const ticks = RINGS.map((rate) =>
    moved(...pointAt(0.5, rate === 0 ? INNER_RADIUS / 2 : radiusOf(rate)), [
      shape("rect", { x: -13, y: -6, width: 26, height: 12, fill: PAPER, "fill-opacity": 0.8 }),
      text(`${100 * rate}%`, 0, 0, 10, { ...CENTRED, fill: QUIET }),
    ]),
  );

  let reach = RADIUS;
  const labels = axes.flatMap((name, i) => {
    const [x, y] = pointAt(i, RADIUS + LABEL_GAP);
    const lines = wrap(name, width / 2 - RADIUS - LABEL_GAP);
    const height = blockHeight([...lines, ""]);
    const top = y - (height / 2) * (1 - y / (RADIUS + LABEL_GAP));
    const style = { "text-anchor": Math.abs(x) < 1 ? "middle" : x > 0 ? "start" : "end" };
    const counts = `n = ${series.map(({ rates }) => rates[i]?.count ?? 0).join(", ")}`;
    reach = Math.max(reach, -top, top + height);
    return [
      ...textBlock(lines, x, top, FONT_SIZE, style),
      ...textBlock([counts], x, top + blockHeight(lines), 11, { ...style, fill: QUIET }),
    ];
  });

  const [outlines, marks]: [Shape[], Shape[]] = [[], []];
  for (const [order, { rates, colour, mark }] of series.entries()) {
    const points = rates.map(({ value }, i) =>
      value === null ? undefined : pointAt(i, radiusOf(value)),
    );
    for (const [i, point] of points.entries()) {
      if (point === undefined) continue;
      const next = points[(i + 1) % points.length];
      if (next) outlines.push(line(...point, ...next, colour, 2));
      // Later marks are smaller, so that those of equal rates all show.
      marks.push(markAt(mark, ...point, colour, Math.max(3, 8 - 2 * order)));
    }
  }
  const outlined = shape("g", { stroke: PAPER, "stroke-width": 0.6 }, marks);
  return {
    width,
    height: 2 * reach,
    shapes: [moved(width / 2, reach, [...grid, ...outlines, ...ticks, outlined, ...labels])],
  };
}
