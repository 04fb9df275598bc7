/** Normalises names that users type, and suggests corrections for typos. */

import { closest, distance } from "fastest-levenshtein";
import { InputError } from "./errors.js";

/** Normalises case and separators: "Dynamic  Programming" becomes dynamic_programming. */
export function canonicalName(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim()
    .toLowerCase()
    .replace(/[\s_\p{Pd}]+/gu, "_");
}

/** Splits a typed list of names, such as "Loops; dynamic programming". */
export function splitNames(list: string): string[] {
  return list
    .split(/[,;|\n]/)
    .map(canonicalName)
    .filter((name) => name !== "");
}

/** Returns the known name closest to `name`, if it is close enough to suggest a typo. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const nearest = closest(name.slice(0, 100), known);
  const edits = distance(name.slice(0, 100).toLowerCase(), nearest.toLowerCase());
  return edits <= Math.max(2, nearest.length / 3) ? nearest : undefined;
}

export function unknownNameMessage(kind: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  const guess = nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
  return `Unknown ${kind} "${name}".${guess} Choose from: ${known.join(", ")}.`;
}

/** Returns the table's entry for `name`, or throws an `InputError` that lists the choices. */
export function lookUpByName<T>(kind: string, name: string, table: Readonly<Record<string, T>>): T {
  const entry = Object.hasOwn(table, name) ? table[name] : undefined;
  if (entry === undefined) throw new InputError(unknownNameMessage(kind, name, Object.keys(table)));
  return entry;
}
