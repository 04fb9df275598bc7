import { mean, sum } from "../../../stats/moments.js";
import { groupToMap } from "../../../support/collections.js";
import type { GraphChart } from "../figure.js";
import { type Drawing, moved, QUIET, round, type Shape, shape } from "./shapes.js";
import { blockHeight, BOLD_WIDTH, CENTRED, text, textBlock, wrap } from "./text.js";

const BOX_WIDTH = 260;
const COLUMN_GAP = 120;
const ROW_GAP = 6;
const PADDING = 4;
const TOP = 34;
const HEADING_SIZE = 11;
const DETAIL_SIZE = 10;

interface Box {
  readonly index: number;
  readonly column: number;
  readonly heading: readonly string[];
  readonly detail: readonly string[];
  readonly colour: string;
  readonly height: number;
  x: number;
  /** The height of the box's middle. */
  y: number;
}

export function drawGraph({ columnTitle, nodes, edges }: GraphChart): Drawing {
  const boxes = nodes.map((node, index): Box => {
    const heading = wrap(node.heading, BOX_WIDTH - 3 * PADDING, BOLD_WIDTH * HEADING_SIZE);
    const detail = wrap(node.detail, BOX_WIDTH - 2 * PADDING, DETAIL_SIZE);
    const height =
      blockHeight(heading, HEADING_SIZE) + blockHeight(detail, DETAIL_SIZE) + 2 * PADDING;
    return { ...node, index, heading, detail, height, x: 0, y: 0 };
  });
  const columns = [...groupToMap(boxes, ({ column }) => column)].sort(([a], [b]) => a - b);
  const height = Math.max(...columns.map(([, column]) => heightOf(column)));
  const incoming = groupToMap(edges, ({ to }) => to);

  const headings = columns.map(([number, column], i) => {
    const x = i * (BOX_WIDTH + COLUMN_GAP);
    for (const [row, box] of column.entries()) {
      const parents = (incoming.get(box.index) ?? [])
        .flatMap(({ from }) => boxes[from] ?? [])
        .filter((parent) => parent.column < number);
      box.x = x;
      box.y =
        parents.length > 0
          ? mean(parents.map(({ y }) => y))
          : (height * (row + 0.5)) / column.length;
    }
    separate(column, height);
    return text(`${columnTitle} ${number}`, x + BOX_WIDTH / 2, -14, 13, {
      ...CENTRED,
      "font-weight": 700,
    });
  });
  const curves = edges.flatMap(({ from, to, colour }) => {
    const [parent, child] = [boxes[from], boxes[to]];
    return parent && child ? drawEdge(parent, child, colour) : [];
  });
  return {
    width: columns.length * (BOX_WIDTH + COLUMN_GAP) - COLUMN_GAP / 2,
    height: TOP + height,
    shapes: [
      moved(0, TOP, [
        ...headings,
        shape("g", { fill: "none", "stroke-width": 1.3 }, curves),
        ...boxes.map(drawBox),
      ]),
    ],
  };
}

function heightOf(boxes: readonly Box[]): number {
  return sum(boxes.map(({ height }) => height + ROW_GAP));
}

/** Moves a column's boxes apart. Boxes that overlap form a stack, centred on where they were. */
function separate(column: readonly Box[], limit: number): void {
  const stacks: { boxes: Box[]; totalY: number; height: number; top: number }[] = [];
  for (const box of column.toSorted((a, b) => a.y - b.y)) {
    let stack = { boxes: [box], totalY: box.y, height: heightOf([box]), top: 0 };
    for (;;) {
      const wanted = stack.totalY / stack.boxes.length - stack.height / 2;
      stack.top = Math.max(0, Math.min(wanted, limit - stack.height));
      const above = stacks.at(-1);
      if (above === undefined || above.top + above.height <= stack.top) break;
      stacks.pop();
      stack = {
        boxes: above.boxes.concat(stack.boxes),
        totalY: above.totalY + stack.totalY,
        height: above.height + stack.height,
        top: 0,
      };
    }
    stacks.push(stack);
  }
  for (const { boxes, top } of stacks) {
    let y = top;
    for (const box of boxes) {
      box.y = y + box.height / 2;
      y += box.height + ROW_GAP;
    }
  }
}

/** An edge that does not lead to the next column is dashed, and has an arrow to show its way. */
function drawEdge(parent: Box, child: Box, stroke: string): Shape[] {
  // Each end is on the side that faces the other: 1 is the right. Within a column, both are.
  const fromSide = child.column < parent.column ? -1 : 1;
  const toSide = child.column > parent.column ? -1 : 1;
  const isDirect = child.column === parent.column + 1;
  const start = parent.x + (fromSide > 0 ? BOX_WIDTH : 0);
  const end = child.x + (toSide > 0 ? BOX_WIDTH : 0);
  const [from, to] = [round(parent.y), round(child.y + (isDirect ? 0 : 9))];
  const bend = COLUMN_GAP / 2;
  const d = `M${start} ${from}C${start + fromSide * bend} ${from} ${end + toSide * bend} ${to} ${end} ${to}`;
  if (isDirect) return [shape("path", { d, stroke })];
  return [
    shape("path", { d, stroke, "stroke-dasharray": "5 4" }),
    shape("path", { d: `M${end} ${to}l${9 * toSide} -4v8z`, fill: stroke }),
  ];
}

function drawBox({ x, y, height, heading, detail, colour }: Box): Shape {
  const detailTop = PADDING + blockHeight(heading, HEADING_SIZE);
  return moved(x, y - height / 2, [
    shape("rect", {
      width: BOX_WIDTH,
      height,
      rx: 4,
      fill: colour,
      stroke: QUIET,
      "stroke-width": 0.6,
    }),
    ...textBlock(heading, 1.5 * PADDING, PADDING, HEADING_SIZE, { "font-weight": 700 }),
    ...textBlock(detail, 1.5 * PADDING, detailTop, DETAIL_SIZE),
  ]);
}
