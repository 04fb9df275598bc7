/** SVG elements as data. Text is kept apart from markup until `toSvgText` escapes it. */

import { escapeXml } from "../../safe-text.js";
import type { Mark } from "../figure.js";

export type Attributes = Readonly<Record<string, string | number>>;

export interface Shape {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: readonly (Shape | string)[];
}

/** Shapes whose top left corner is the origin. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export const INK = "#1a1f27";
export const QUIET = "#59626f";
export const GRID = "#dcdfe5";
export const PAPER = "#ffffff";

/** Rounds a coordinate, to keep files short. */
export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

export function shape(
  name: string,
  attributes: Attributes,
  children: Shape["children"] = [],
): Shape {
  const rounded = Object.entries(attributes).map(
    ([key, value]) => [key, typeof value === "number" ? round(value) : value] as const,
  );
  return { name, attributes: Object.fromEntries(rounded), children };
}

export function moved(x: number, y: number, shapes: readonly Shape[]): Shape {
  return shape("g", { transform: `translate(${round(x)} ${round(y)})` }, shapes);
}

export function line(
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  stroke: string,
  width = 1,
): Shape {
  return shape("line", { x1, y1, x2, y2, stroke, "stroke-width": width });
}

/** Returns a mark centred on a point. */
export function markAt(mark: Mark, x: number, y: number, fill: string, size = 5): Shape {
  const square = (half: number, more: Attributes = {}): Shape =>
    shape("rect", { x: x - half, y: y - half, width: 2 * half, height: 2 * half, fill, ...more });
  switch (mark) {
    case "box":
      return square(6, { stroke: QUIET, "stroke-width": 0.5 });
    case "line":
      return line(x - 8, y, x + 8, y, fill, 2);
    case "circle":
      return shape("circle", { cx: x, cy: y, r: size, fill });
    case "square":
      return square(0.9 * size);
    case "triangle": {
      const corners = [
        x,
        y - 1.2 * size,
        x + 1.1 * size,
        y + 0.8 * size,
        x - 1.1 * size,
        y + 0.8 * size,
      ];
      return shape("polygon", { points: corners.map(round).join(" "), fill });
    }
  }
}

export function toSvgText(root: Shape): string {
  return `${markup({ ...root, attributes: { xmlns: "http://www.w3.org/2000/svg", ...root.attributes } })}\n`;
}

function markup({ name, attributes, children }: Shape): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeXml(String(value))}"`,
  );
  const content = children.map((child) =>
    typeof child === "string" ? escapeXml(child) : `\n${markup(child)}`,
  );
  return `<${name}${pairs.join("")}${content.length > 0 ? `>${content.join("")}</${name}>` : "/>"}`;
}
