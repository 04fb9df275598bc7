/** Lays out text without a browser, by estimating its width. */

import { type Attributes, type Shape, shape } from "./shapes.js";

export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
export const FONT_SIZE = 12;
export const LINE_SPACING = 1.3;
/** How much wider bold text can be. */
export const BOLD_WIDTH = 1.18;
export const CENTRED = { "text-anchor": "middle" };
export const RIGHT = { "text-anchor": "end" };

/** Errs on the wide side, so that a substitute font still fits. */
export function textWidth(content: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of content) {
    if (/[\s.,:;'!|()·fijlrt-]/.test(character)) ems += 0.34;
    else if (/[mwMW%@\u1100-\u{10ffff}]/u.test(character)) ems += 1;
    else ems += /[A-Z]/.test(character) ? 0.74 : 0.6;
  }
  return ems * size;
}

/** Splits text after each space and underscore, where a line may break. */
export function wordsOf(content: string): string[] {
  return content.split(/(?<=[ _])/);
}

/** Breaks text into lines, between words or within a word that is too long for a line. */
export function wrap(content: string, width: number, size = FONT_SIZE): string[] {
  const fits = (part: string): boolean => textWidth(part.trimEnd(), size) <= width;
  const pieces = wordsOf(content).flatMap((word) => (fits(word) ? word : Array.from(word)));
  const lines: string[] = [];
  let current = "";
  for (const piece of pieces) {
    if (current !== "" && !fits(current + piece)) {
      lines.push(current.trimEnd());
      current = "";
    }
    current += piece;
  }
  return [...lines, current.trimEnd()];
}

/** Returns one line of text, whose middle is at the height `y`. */
export function text(
  content: string,
  x: number,
  y: number,
  size = FONT_SIZE,
  style: Attributes = {},
): Shape {
  return shape("text", { x, y: y + 0.35 * size, "font-size": size, ...style }, [content]);
}

/** Returns lines of text, whose top is at the height `y`. */
export function textBlock(
  lines: readonly string[],
  x: number,
  y: number,
  size = FONT_SIZE,
  style: Attributes = {},
): Shape[] {
  return lines.map((each, i) => text(each, x, y + (i + 0.5) * LINE_SPACING * size, size, style));
}

export function blockHeight({ length }: readonly string[], size = FONT_SIZE): number {
  return length * LINE_SPACING * size;
}
