import { z } from "zod";
import { canonicalName } from "../../support/names.js";
import { InputError } from "../../support/errors.js";
import { ExactNumber } from "../../languages/python/literal.js";

/** One record of a user's file. */
export interface Row {
  /** The record's location, for messages: "bank.csv, line 4". */
  readonly where: string;
  /** The field names as written in the file. */
  readonly names: readonly string[];
  /** The values, keyed by `normalizeFieldName`. Null and NaN values are omitted. */
  readonly fields: Readonly<Record<string, unknown>>;
}

/** Normalises a header: "Entry Point", entry_point and entryPoint all become `entrypoint`. */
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

/** Reads and validates a field by its documented name. A blank value counts as absent. */
export function readField<T>(row: Row, name: string, schema: z.ZodType<T>): T {
  const raw = row.fields[normalizeFieldName(name)];
  const value = typeof raw === "string" && raw.trim() === "" ? undefined : raw;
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

/** Removes a single leading space, which is padding after a delimiter and not indentation. */
export function stripLeadingSpace(code: string): string {
  return code.replace(/^ (?=\S)/, "");
}
