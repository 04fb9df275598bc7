import { z } from "zod";
import { isRecord } from "../../datasets/files/row.js";
import { errorMessage } from "../../support/errors.js";
import type { Reply } from "../../models/model.js";
import { stripReasoning } from "./reasoning.js";

/** Each false start costs a scan of the rest of the reply. */
const FALSE_STARTS = 100;
/** No action is nested further, and a reply that is must not use up the stack. */
const DEEPEST_KEY = 3;

interface Found {
  readonly value: Record<string, unknown>;
  /** On lines of its own, and not mentioned within a sentence. */
  readonly standsAlone: boolean;
}

/** Puts an object that misses its form, but whose meaning is plain, into that form. Its keys are in snake case. */
export type NormalizeJson = (object: Readonly<Record<string, unknown>>) => unknown;

/**
 * The last JSON object of a reply that fits. One that needs no respelling is preferred, and then
 * one that stands alone. Broken JSON is not mended.
 */
export function readJsonReply<T>(
  { text, finish }: Reply,
  schema: z.ZodType<T>,
  respell: NormalizeJson = (object) => object,
): { value: T } | { problem: string } {
  // An object before the cut may be a draft, and not the answer.
  if (finish === "length") return { problem: "It was cut off at the token limit." };
  const { objects, flaw } = objectsIn(stripReasoning(text) ?? "");
  const readings = objects.map(({ value, standsAlone }) => {
    const exact = schema.safeParse(value);
    // Beside broken JSON, an object may be only a part of it.
    const parsed =
      exact.success || flaw !== undefined ? exact : schema.safeParse(respell(snakeKeys(value)));
    return { parsed, rank: parsed.success ? 2 * Number(exact.success) + Number(standsAlone) : -1 };
  });
  const { parsed } = readings.toSorted((a, b) => a.rank - b.rank).at(-1) ?? {};
  if (parsed?.success) return { value: parsed.data };
  if (flaw !== undefined) return { problem: `Its JSON is malformed: ${flaw.slice(0, 300)}` };
  const issue = parsed?.error.issues[0];
  if (issue === undefined) return { problem: "It holds no JSON object." };
  return { problem: `${issue.path.join(".") || "The object"}: ${issue.message.slice(0, 300)}` };
}

/** Models often put a number in quotes, or write a bit as true or false. */
export function coerceNumber(value: unknown): unknown {
  const isNumeric =
    typeof value === "boolean" || (typeof value === "string" && /^-?\d+(?:\.\d+)?$/.test(value));
  return isNumeric ? Number(value) : value;
}

export function lenientNumber<T>(schema: z.ZodType<T>): z.ZodType<T> {
  return z.preprocess(coerceNumber, schema);
}

function snakeKeys(object: Record<string, unknown>, depth = DEEPEST_KEY): Record<string, unknown> {
  const inside = (value: unknown): unknown =>
    isRecord(value) && depth > 0 ? snakeKeys(value, depth - 1) : value;
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [
      key.replace(/(?<=[a-z])(?=[A-Z])|[- ]/g, "_").toLowerCase(),
      Array.isArray(value) ? value.map(inside) : inside(value),
    ]),
  );
}

function objectsIn(text: string): { objects: Found[]; flaw?: string } {
  const objects: Found[] = [];
  const flaws: string[] = [];
  const opening = /\{\s*"/g;
  for (let match; flaws.length < FALSE_STARTS && (match = opening.exec(text));) {
    const [start, end] = [match.index, endOfObject(text, match.index)];
    try {
      const standsAlone =
        /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, start - 20), start)) &&
        /^[ \t]*(?:\n|$)/.test(text.slice(end, end + 20));
      const value = JSON.parse(text.slice(start, end)) as Found["value"];
      objects.push({ value, standsAlone });
      opening.lastIndex = end;
    } catch (error) {
      flaws.push(errorMessage(error));
    }
  }
  return { objects, flaw: flaws[0] };
}

function endOfObject(text: string, start: number): number {
  for (let i = start, depth = 0, inString = false; i < text.length; i++) {
    const character = text[i];
    if (character === '"') inString = !inString;
    else if (inString) i += Number(character === "\\");
    else if (character === "{") depth += 1;
    else if (character === "}" && --depth === 0) return i + 1;
  }
  return text.length;
}
