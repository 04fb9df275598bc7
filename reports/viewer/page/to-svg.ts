/** Redraws a part of the page as a plain SVG file, with its current layout and colours. */

import { getOrCreate, groupBy } from "../../../support/collections.js";
import { toXmlCharacters } from "../../safe-text.js";

const NAMESPACE = "http://www.w3.org/2000/svg";
const MARGIN = 12;
const SVG_STYLES = [
  "display",
  "opacity",
  "stroke-width",
  "stroke-dasharray",
  "font-size",
  "text-anchor",
];
const RAMP = ["--low", "--middle", "--high"];

type Attributes = Readonly<Record<string, string | number>>;

function create(name: string, attributes: Attributes, text = ""): SVGElement {
  const element = document.createElementNS(NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = toXmlCharacters(text);
  return element;
}

export function toSvg(root: HTMLElement): string {
  const scrollers = [...root.querySelectorAll(".scrolls")];
  for (const scroller of scrollers) scroller.scrollLeft = 0;
  const origin = root.getBoundingClientRect();
  const width =
    Math.max(origin.width, ...scrollers.map(({ scrollWidth }) => scrollWidth)) + 2 * MARGIN;
  const height = origin.height + 2 * MARGIN;
  const box = { x: origin.x - MARGIN, y: origin.y - MARGIN, width, height };
  const svg = create("svg", {
    width,
    height,
    viewBox: Object.values(box).join(" "),
    "font-family": "system-ui, sans-serif",
  });
  const paper = getComputedStyle(document.documentElement).backgroundColor;
  svg.append(create("rect", { ...box, fill: plainColour(paper) }), ...draw(root));
  return new XMLSerializer().serializeToString(svg);
}

function draw(element: Element): Element[] {
  const style = getComputedStyle(element);
  const { x, y, width, height } = element.getBoundingClientRect();
  if (style.display === "none" || element.matches("button")) return [];
  if (element instanceof SVGSVGElement) return [copySvg(element, { x, y, width, height })];
  if (element.matches(".ramp"))
    return RAMP.map((name, i) =>
      create("rect", {
        x: x + (i * width) / 3,
        y,
        width: width / 3,
        height,
        fill: resolveColour(name),
      }),
    );

  const fill = plainColour(style.backgroundColor);
  const isOutlined = element.matches(".empty, .swatch");
  const outline = { stroke: isOutlined ? resolveColour("--hatch") : "none" };
  const rx = style.borderRadius.endsWith("%") ? width / 2 : parseFloat(style.borderRadius) || 0;
  const background =
    fill === "none" && !isOutlined
      ? []
      : [create("rect", { x, y, width, height, rx, fill, ...outline })];
  const children = [...element.childNodes].flatMap((child) => {
    if (child instanceof Text) return drawText(child, style);
    return child instanceof Element ? draw(child) : [];
  });
  return [...background, ...children];
}

/** Draws each line of a text node where the browser has put it. */
function drawText(node: Text, style: CSSStyleDeclaration): Element[] {
  const font = {
    fill: plainColour(style.color),
    "font-size": style.fontSize,
    "font-weight": style.fontWeight,
    "dominant-baseline": "central",
  };
  const angle = parseFloat(style.rotate);
  if (angle && node.parentElement) {
    const { right, top } = node.parentElement.getBoundingClientRect();
    const transform = `translate(${right - 4} ${top + 4}) rotate(${angle})`;
    return [create("text", { ...font, transform, "text-anchor": "end" }, node.data)];
  }
  const range = document.createRange();
  const characters = [...node.data.matchAll(/\s*\S/gu)].map(({ 0: text, index }) => {
    range.setStart(node, index + text.search(/\S/));
    range.setEnd(node, index + text.length);
    return { text, box: range.getBoundingClientRect() };
  });
  return groupBy(characters, ({ box }) => String(Math.round(box.y))).map((line) => {
    const { x, y, height } = line[0].box;
    return create(
      "text",
      { ...font, x, y: y + height / 2 },
      line
        .map(({ text }) => text)
        .join("")
        .trim(),
    );
  });
}

/** Copies shapes and text with their styles written in, and without links or classes. */
function copySvg(source: Element, placement: Attributes = {}): Element {
  const style = getComputedStyle(source);
  const own = [...source.attributes].filter(
    ({ name }) => !/^(?:class|style|href|role|tabindex|aria-.*)$/.test(name),
  );
  const copy = create(
    source.localName === "a" ? "g" : source.localName,
    {
      ...Object.fromEntries(own.map(({ name, value }) => [name, value])),
      ...Object.fromEntries(SVG_STYLES.map((name) => [name, style.getPropertyValue(name)])),
      fill: plainColour(style.fill),
      stroke: plainColour(style.stroke),
      ...placement,
    },
    source.childElementCount === 0 ? source.textContent : "",
  );
  for (const child of source.children) copy.append(copySvg(child));
  return copy;
}

function resolveColour(variable: string): string {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = `var(${variable})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return plainColour(color);
}

const plainColours = new Map([["none", "none"]]);

/** Converts any CSS colour to hexadecimal, since drawing programs do not read `oklab()`. */
function plainColour(colour: string): string {
  return getOrCreate(plainColours, colour, () => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    if (canvas === null) return colour;
    canvas.fillStyle = colour;
    canvas.fillRect(0, 0, 1, 1);
    const [...channels] = canvas.getImageData(0, 0, 1, 1).data;
    return channels.pop() === 0
      ? "none"
      : `#${channels.map((each) => each.toString(16).padStart(2, "0")).join("")}`;
  });
}
