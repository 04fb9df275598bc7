import { z } from "zod";
import { canonicalName } from "../../support/names.js";
import { InputError } from "../../support/errors.js";
import { ExactNumber } from "../../languages/python/literal.js";

/** One record of a user's file. */
export interface Row {
  /** Its place, for messages: "bank.csv, line 4". */
  readonly where: string;
  /** The names of its fields, as the file writes them. */
  readonly names: readonly string[];
  /** By `fieldName`, without the empty ones. */
  readonly fields: Readonly<Record<string, unknown>>;
}

/** "Entry Point", entry_point and entryPoint are all the field `entrypoint`. */
export function normalizeFieldName(header: string): string {
  return canonicalName(header).replaceAll("_", "");
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function makeRow(where: string, entries: Iterable<readonly [string, unknown]>): Row {
  const fields = new Map<string, unknown>();
  const names: string[] = [];
  for (const [header, value] of entries) {
    const name = normalizeFieldName(header);
    if (name === "" || value === null || value === undefined) continue;
    // A data frame writes NaN for an empty cell.
    if (Number.isNaN(value)) continue;
    if (fields.has(name)) {
      throw new InputError(`${where}: two fields are named "${header.trim()}". Remove one.`);
    }
    fields.set(name, value);
    names.push(header.trim());
  }
  return { where, names, fields: Object.fromEntries(fields) };
}

/** Reads one field by the name that the docs give it. A blank one counts as absent. */
export function readField<T>(row: Row, name: string, schema: z.ZodType<T>): T {
  const given = row.fields[normalizeFieldName(name)];
  const value = typeof given === "string" && given.trim() === "" ? undefined : given;
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  if (value === undefined) {
    throw new InputError(`${row.where}: "${name}" is missing or empty. Add it.`);
  }
  const cause = parsed.error.issues[0]?.message ?? "";
  throw new InputError(`${row.where}: "${name}" cannot be used. ${cause}`);
}

export const textField = z.string("It must be text.");
export const idField = z
  .union([z.string(), z.number(), z.instanceof(ExactNumber)], "It must be text or a number.")
  .transform((id) =>
    id instanceof ExactNumber ? id.text.replace(/\.0+$/, "") : String(id).trim(),
  );

/** Python that starts with one space was typed after a delimiter, not indented. */
export function withoutStraySpace(code: string): string {
  return code.replace(/^ (?=\S)/, "");
}
