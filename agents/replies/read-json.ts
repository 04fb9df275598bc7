import { z } from "zod";
import { isRecord } from "../../datasets/files/row.js";
import { errorMessage } from "../../support/errors.js";
import type { Reply } from "../../models/model.js";
import { stripReasoning } from "./reasoning.js";

/** Limits the failed parses, because each one can scan the rest of the reply. */
const MAX_PARSE_ERRORS = 100;
/** No action is nested deeper than this. The limit stops a deep reply overflowing the stack. */
const MAX_DEPTH = 3;

interface FoundObject {
  readonly value: Record<string, unknown>;
  /** True if the object is on lines of its own rather than inside a sentence. */
  readonly standsAlone: boolean;
}

/**
 * Rewrites an object whose meaning is clear but which does not match the schema, so that it
 * matches. The keys of the input have already been converted to snake case.
 */
export type NormalizeJson = (object: Readonly<Record<string, unknown>>) => unknown;

/**
 * Returns the last JSON object in a reply that matches the schema. Prefers an object that needs no
 * normalising, and then one on lines of its own. Malformed JSON is not repaired.
 */
export function readJsonReply<T>(
  { text, finish }: Reply,
  schema: z.ZodType<T>,
  normalize: NormalizeJson = (object) => object,
): { value: T } | { problem: string } {
  // In a truncated reply, a complete object may be a draft rather than the answer.
  if (finish === "length") return { problem: "It was cut off at the token limit." };
  const { objects, flaw } = objectsIn(stripReasoning(text) ?? "");
  const candidates = objects.map(({ value, standsAlone }) => {
    const exact = schema.safeParse(value);
    // If the reply has malformed JSON, this object may be a fragment of it, so do not normalise.
    const parsed =
      exact.success || flaw !== undefined ? exact : schema.safeParse(normalize(snakeKeys(value)));
    return { parsed, rank: parsed.success ? 2 * Number(exact.success) + Number(standsAlone) : -1 };
  });
  const { parsed } = candidates.toSorted((a, b) => a.rank - b.rank).at(-1) ?? {};
  if (parsed?.success) return { value: parsed.data };
  if (flaw !== undefined) return { problem: `Its JSON is malformed: ${flaw.slice(0, 300)}` };
  const issue = parsed?.error.issues[0];
  if (issue === undefined) return { problem: "It holds no JSON object." };
  return { problem: `${issue.path.join(".") || "The object"}: ${issue.message.slice(0, 300)}` };
}

/** Converts a quoted number or a boolean to a number, as models often write numbers that way. */
export function coerceNumber(value: unknown): unknown {
  const isNumeric =
    typeof value === "boolean" || (typeof value === "string" && /^-?\d+(?:\.\d+)?$/.test(value));
  return isNumeric ? Number(value) : value;
}

export function lenientNumber<T>(schema: z.ZodType<T>): z.ZodType<T> {
  return z.preprocess(coerceNumber, schema);
}

function snakeKeys(object: Record<string, unknown>, depth = MAX_DEPTH): Record<string, unknown> {
  const convert = (value: unknown): unknown =>
    isRecord(value) && depth > 0 ? snakeKeys(value, depth - 1) : value;
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [
      key.replace(/(?<=[a-z])(?=[A-Z])|[- ]/g, "_").toLowerCase(),
      Array.isArray(value) ? value.map(convert) : convert(value),
    ]),
  );
}

function objectsIn(text: string): { objects: FoundObject[]; flaw?: string } {
  const objects: FoundObject[] = [];
  const errors: string[] = [];
  const opening = /\{\s*"/g;
  for (let match; errors.length < MAX_PARSE_ERRORS && (match = opening.exec(text));) {
    const [start, end] = [match.index, endOfObject(text, match.index)];
    try {
      const standsAlone =
        /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, start - 20), start)) &&
        /^[ \t]*(?:\n|$)/.test(text.slice(end, end + 20));
      const value = JSON.parse(text.slice(start, end)) as FoundObject["value"];
      objects.push({ value, standsAlone });
      opening.lastIndex = end;
    } catch (error) {
      errors.push(errorMessage(error));
    }
  }
  return { objects, flaw: errors[0] };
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
