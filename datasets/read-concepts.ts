import { existsSync } from "node:fs";
import type { Concept } from "../concepts/concept.js";
import { InputError } from "../support/errors.js";
import { canonicalName, splitNames, unknownNameMessage } from "../support/names.js";
import { INPUT_LIMITS } from "./files/limits.js";
import { parseYaml } from "./files/parse-document.js";
import { findTableHeader, parseTable } from "./files/parse-table.js";
import { parseRows } from "./files/read-rows.js";
import { type ReadOptions, readText } from "./files/read-text.js";
import { idField, isRecord, makeRow, readField, type Row, textField } from "./files/row.js";

const COLUMNS = ["name", "concept", "concepts", "description"];

/**
 * Resolves concepts from a list of names, a file path or full definitions. A bare name must be
 * known, or a typo would be evaluated, and paid for, as a new concept.
 */
export async function resolveConcepts(
  given: string | readonly (string | Concept)[],
  known: readonly Concept[],
  options?: ReadOptions,
): Promise<Concept[]> {
  const concepts =
    typeof given === "string" && isFilePath(given, known)
      ? await readConcepts(given, options)
      : (typeof given === "string" ? splitNames(given) : given).map((entry) =>
          typeof entry === "string" ? findKnown(entry, known) : entry,
        );
  const distinct = new Map(
    concepts.map(({ name: rawName, description }) => {
      const name = canonicalName(rawName);
      const builtIn = known.find((concept) => concept.name === name);
      return [name, { name, description: description ?? builtIn?.description }];
    }),
  );
  if (distinct.size === 0 || distinct.size > INPUT_LIMITS.concepts) {
    const source = typeof given === "string" ? `"${given.slice(0, 200)}"` : "The list";
    throw new InputError(
      `${source} holds ${distinct.size} concepts. Give 1 to ${INPUT_LIMITS.concepts}.`,
    );
  }
  return [...distinct.values()];
}

function isFilePath(text: string, known: readonly Concept[]): boolean {
  if (splitNames(text).every((name) => known.some((concept) => concept.name === name)))
    return false;
  return /[\\/]|\.\w{2,5}$/.test(text) || existsSync(text);
}

function findKnown(rawName: string, known: readonly Concept[]): Concept {
  const concept = known.find(({ name }) => name === canonicalName(rawName));
  if (concept) return concept;
  const names = known.map(({ name }) => name);
  throw new InputError(
    `${unknownNameMessage("concept", rawName, names)} Where a task takes concepts of your own, give --concepts a file.`,
  );
}

async function readConcepts(path: string, options?: ReadOptions): Promise<Concept[]> {
  const text = await readText(path, INPUT_LIMITS.documentBytes, options);
  const header = findTableHeader(text, COLUMNS);
  if (header) return (await parseTable(text, path, header)).map(fromRow);
  if (/^\s*\{.*\} *\n\s*\{/.test(text)) return (await parseRows(text, path, COLUMNS)).map(fromRow);
  if (/^\s*(?:- |[[{])|^concepts: *(?:\[|$)/im.test(text)) return fromDocument(text, path);
  return text.split("\n").flatMap(fromLine);
}

/** Parses a list of names or records, or a name-to-description map, optionally under `concepts`. */
async function fromDocument(text: string, path: string): Promise<Concept[]> {
  const { value, lineOf } = await parseYaml(text, path);
  const inner = isRecord(value)
    ? (makeRow(path, Object.entries(value)).fields.concepts ?? value)
    : value;
  const entries: unknown[] = Array.isArray(inner) ? inner : [inner];
  return entries.flatMap((entry, index) => {
    const where = `${path}, line ${lineOf([index]) ?? lineOf(["concepts", index]) ?? 1}`;
    if (entry === null) return [];
    if (!isRecord(entry)) return fromRow(makeRow(where, [["name", entry]]));
    const row = makeRow(where, Object.entries(entry));
    if (COLUMNS.some((column) => column in row.fields)) return fromRow(row);
    return Object.entries(entry).map(([name, description]) =>
      fromRow(makeRow(where, Object.entries({ name, description }))),
    );
  });
}

function fromRow(row: Row): Concept {
  const nameColumn = ["concept", "concepts"].find((column) => column in row.fields) ?? "name";
  return {
    name: readField(row, nameColumn, idField),
    description: readField(row, "description", textField.trim().optional()),
  };
}

/** Parses a line that holds "name: description", or one or more names. */
function fromLine(line: string): Concept[] {
  if (line.trimStart().startsWith("#")) return [];
  const unquoted = (text: string): string => text.trim().replace(/^["'](.*)["']$/, "$1");
  const [name = "", ...rest] = line.split(/[:\t]/);
  const description = unquoted(rest.join(":"));
  if (description !== "") return [{ name: unquoted(name), description }];
  return splitNames(name).map((each) => ({ name: unquoted(each) }));
}
