import { sum } from "../../../stats/moments.js";
import { range } from "../../../support/collections.js";
import type { Bar, BarChart } from "../figure.js";
import { type Drawing, GRID, INK, line, moved, QUIET, type Shape, shape } from "./shapes.js";
import {
  blockHeight,
  CENTRED,
  FONT_SIZE,
  RIGHT,
  text,
  textBlock,
  textWidth,
  wordsOf,
  wrap,
} from "./text.js";

const LEFT = 60;
const TOP = 18;
const HEIGHT = 300;
const GROUP_GAP = 20;
const MAX_BAR_WIDTH = 48;
const MAX_LABEL_WIDTH = 110;
const SMALL = 11;

export function drawBars({ xTitle, yTitle, unit, groups }: BarChart, minWidth: number): Drawing {
  const bars = groups.flatMap((group) => group.bars);
  const texts = bars.flatMap(({ segments }) => segments.map((each) => each.text ?? ""));
  const words = bars.flatMap(({ label = "" }) => wordsOf(label));
  const slot = Math.max(
    (minWidth - LEFT - groups.length * GROUP_GAP) / bars.length,
    ...texts.map((each) => textWidth(each, SMALL) + 4),
    ...words.map((word) => Math.min(MAX_LABEL_WIDTH, textWidth(word, SMALL) + 4)),
  );
  const plotWidth = slot * bars.length + groups.length * GROUP_GAP;
  const tallest = Math.max(...bars.map(({ segments }) => sum(segments.map(({ value }) => value))));
  const step = unit === "rate" ? 0.25 : tickStep(tallest);
  const steps = unit === "rate" ? 4 : Math.max(1, Math.ceil(tallest / step));
  const yOf = (value: number): number => HEIGHT * (1 - value / (step * steps));

  const grid = range(steps + 1).flatMap((i) => [
    line(0, yOf(i * step), plotWidth, yOf(i * step), i === 0 ? QUIET : GRID),
    text(
      unit === "rate" ? `${100 * i * step}%` : String(i * step),
      -6,
      yOf(i * step),
      FONT_SIZE,
      RIGHT,
    ),
  ]);
  const barLabel = ({ label }: Bar): string[] => (label ? wrap(label, slot - 2, SMALL) : []);
  const groupLabel = (group: BarChart["groups"][number]): string[] =>
    wrap(group.label, slot * group.bars.length + GROUP_GAP / 2);
  const labelsHeight = Math.max(...bars.map((bar) => blockHeight(barLabel(bar), SMALL)));
  const groupTop = HEIGHT + 6 + (labelsHeight > 0 ? labelsHeight + 10 : 0);
  const bottom = groupTop + Math.max(...groups.map((group) => blockHeight(groupLabel(group))));

  let left = GROUP_GAP / 2;
  const drawn = groups.map((group) => {
    const width = slot * group.bars.length;
    // Bars without labels of their own stand close together.
    const pitch = labelsHeight > 0 ? slot : Math.min(slot, MAX_BAR_WIDTH + 2);
    const shapes = group.bars.flatMap((bar, i) => {
      const x = width / 2 + (i - (group.bars.length - 1) / 2) * pitch;
      return [
        ...drawStack(bar, x, Math.min(pitch - 2, MAX_BAR_WIDTH), yOf),
        ...textBlock(barLabel(bar), x, HEIGHT + 6, SMALL, CENTRED),
      ];
    });
    const placed = moved(left, 0, [
      ...shapes,
      ...(labelsHeight > 0 ? [line(0, groupTop - 4, width, groupTop - 4, QUIET)] : []),
      ...textBlock(groupLabel(group), width / 2, groupTop, FONT_SIZE, CENTRED),
    ]);
    left += width + GROUP_GAP;
    return placed;
  });
  const bold = { ...CENTRED, "font-weight": 700 };
  const titles = [
    text(xTitle, plotWidth / 2, bottom + 14, FONT_SIZE, bold),
    text(yTitle, -HEIGHT / 2, 8 - LEFT, FONT_SIZE, { ...bold, transform: "rotate(-90)" }),
  ];
  return {
    width: LEFT + plotWidth,
    height: TOP + bottom + 24,
    shapes: [moved(LEFT, TOP, [...grid, ...drawn, ...titles])],
  };
}

function drawStack(
  { segments }: Bar,
  x: number,
  width: number,
  yOf: (value: number) => number,
): Shape[] {
  const [boxes, texts]: [Shape[], Shape[]] = [[], []];
  let [total, lastText] = [0, Infinity];
  for (const { value, colour, isPale, text: content } of segments) {
    const base = yOf(total);
    total += value;
    const y = yOf(total);
    const style = { fill: colour, "fill-opacity": isPale ? 0.25 : 1 };
    if (value > 0)
      boxes.push(shape("rect", { x: x - width / 2, y, width, height: base - y, ...style }));
    if (content === undefined) continue;
    // The text of a thin segment moves up, clear of the one below.
    lastText = Math.min(y - 8, lastText - 12);
    texts.push(text(content, x, lastText, SMALL, { ...CENTRED, fill: isPale ? QUIET : INK }));
  }
  return [...boxes, ...texts];
}

/** Returns a whole step of 1, 2 or 5 times a power of ten, which gives at most seven ticks. */
function tickStep(max: number): number {
  const least = Math.max(1, max / 7);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
