/** Reads the records of a data file, in whichever format it is. */

import { stat } from "node:fs/promises";
import { errorMessage, InputError } from "../../support/errors.js";
import { formatMebibytes, INPUT_LIMITS } from "./limits.js";
import { type NumberOptions, parseJson, parseYaml } from "./parse-document.js";
import { findTableHeader, parseTable } from "./parse-table.js";
import { readBytes } from "./read-lines.js";
import { type ReadOptions, readText } from "./read-text.js";
import { isRecord, makeRow, type Row } from "./row.js";

export interface RowOptions extends ReadOptions, NumberOptions {
  /** Columns that are not needed, and are not read from a Parquet file. */
  readonly skippedColumns?: readonly string[];
  /** Makes a record of an entry that is a list, given its place among `count` entries. */
  readonly toRecord?: (list: unknown[], index: number, count: number) => Record<string, unknown>;
}

/** Reads the records of a Parquet file, or of a text file in any supported format. */
export async function readRows(
  path: string,
  columns: readonly string[],
  options?: RowOptions,
): Promise<Row[]> {
  if (!(await isParquet(path)))
    return parseRows(await readText(path, INPUT_LIMITS.dataBytes, options), path, columns, options);

  const tooLarge = new InputError(
    `${path} holds more than ${formatMebibytes(INPUT_LIMITS.dataBytes)} or ${INPUT_LIMITS.records} records. Split it.`,
  );
  const { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } =
    await import("hyparquet");
  try {
    const file = await asyncBufferFromFile(path);
    const { num_rows: count, row_groups: groups } = await parquetMetadataAsync(file);
    const chunks = groups
      .flatMap((group) => group.columns.flatMap((chunk) => chunk.meta_data ?? []))
      .map(({ path_in_schema: [name = ""], total_uncompressed_size: bytes }) => ({ name, bytes }))
      .filter(({ name }) => !options?.skippedColumns?.includes(name));
    const unpacked = chunks.reduce((total, { bytes }) => total + Number(bytes), 0);
    if (count > INPUT_LIMITS.records || unpacked > INPUT_LIMITS.dataBytes) throw tooLarge;
    if (count === 0n) throw new Error("it holds no records");
    return (
      await parquetReadObjects({ file, columns: [...new Set(chunks.map(({ name }) => name))] })
    ).map((record, i) =>
      makeRow(
        `${path}, record ${i + 1}`,
        Object.entries<unknown>(record).map(([name, value]) => [
          name,
          typeof value === "bigint" ? Number(value) : value,
        ]),
      ),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${path} as Parquet (${errorMessage(error)}). Save it as JSON Lines.`,
    );
  }
}

/** Does not open a pipe, which can be read only once. */
async function isParquet(path: string): Promise<boolean> {
  const stats = await stat(path).catch(() => undefined);
  return (
    stats?.isFile() === true && (await readBytes(path, 0, 4).catch(() => "")).toString() === "PAR1"
  );
}

export function checkDistinctIds(entries: readonly { id: string; where: string }[]): void {
  const firstSeen = new Map<string, string>();
  for (const { id, where } of entries) {
    const earlier = firstSeen.get(id);
    if (earlier !== undefined)
      throw new InputError(
        `${where}: the id "${id}" is taken (${earlier}). Give each challenge its own.`,
      );
    firstSeen.set(id, where);
  }
}

const LEADING_COMMENTS = /^(?:(?:#|\/\/).*\n|\s)*/;

/** Reads JSON Lines, a JSON array, YAML or a table, told apart by the content. */
export async function parseRows(
  text: string,
  path: string,
  columns: readonly string[],
  options?: RowOptions,
): Promise<Row[]> {
  const rows = await parseByContent(text, path, columns, options);
  if (rows.length === 0) throw new InputError(`${path} holds no records. Add at least one.`);
  if (rows.length > INPUT_LIMITS.records) throw tooMany(path);
  return rows;
}

async function parseByContent(
  text: string,
  path: string,
  columns: readonly string[],
  options?: RowOptions,
): Promise<Row[]> {
  const start = text.slice(LEADING_COMMENTS.exec(text.slice(0, 2 ** 16))?.[0].length).trimStart();
  if (start === "") return [];
  if (/^\{.*\}$/.test(start.split("\n", 1).join("").trim()))
    return parseJsonLines(text, path, options);
  if (/^\[\s*[{[\]]|^\{/.test(start)) {
    return rowsIn(
      parseJson(text, path, 1, options),
      path,
      (keys) => `${path}, record ${recordNumber(keys)}`,
      options?.toRecord,
    );
  }
  const header = findTableHeader(text, columns);
  if (header) {
    checkLineCount(text, path, "quoted");
    return parseTable(text, path, header);
  }
  if (!/^\s*-\s|^[\w ]+:\s/m.test(start.slice(0, 2 ** 16))) throw notRecords(path, columns);
  const { value, lineOf } = await parseYaml(text, path, options);
  return rowsIn(value, path, (keys) => `${path}, line ${lineOf(keys) ?? 1}`);
}

function parseJsonLines(text: string, path: string, options?: RowOptions): Row[] {
  checkLineCount(text, path);
  const rows: Row[] = [];
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    const line = text.slice(start, end).trim();
    start = end;
    if (/^(?:$|#|\/\/)/.test(line)) continue;
    const where = `${path}, line ${number}`;
    for (const row of rowsIn(parseJson(line, path, number, options), where, () => where))
      rows.push(row);
  }
  return rows;
}

/** Returns the rows of a list, a single record, or a list under one key (`challenges: [...]`). */
function rowsIn(
  value: unknown,
  path: string,
  locate: (keys: PropertyKey[]) => string,
  toRecord?: RowOptions["toRecord"],
): Row[] {
  const [only, ...others] = isRecord(value) ? Object.entries(value) : [];
  const wrapper = only && others.length === 0 && Array.isArray(only[1]) ? [only[0]] : [];
  const list: unknown = wrapper.length > 0 ? only?.[1] : value;
  const records: unknown[] = Array.isArray(list) ? list : [list];
  if (records.length > INPUT_LIMITS.records) throw tooMany(path);
  return records.flatMap((record, index) => {
    const where = locate([...wrapper, index]);
    if (record === null) return [];
    if (Array.isArray(record) && toRecord)
      return makeRow(where, Object.entries(toRecord(record, index, records.length)));
    if (isRecord(record)) return makeRow(where, Object.entries(record));
    throw new InputError(`${where}: this is not a record. Give it named fields.`);
  });
}

function recordNumber(keys: readonly PropertyKey[]): number {
  return Number(keys.at(-1)) + 1;
}

function notRecords(path: string, columns: readonly string[]): InputError {
  return new InputError(
    `${path} is not JSON Lines, a JSON array, YAML, or a table with a header. ` +
      `Give it fields such as ${columns.slice(0, 4).join(", ")}.`,
  );
}

/** Checks the record limit before parsing. In a table, quoted line breaks are not counted. */
function checkLineCount(text: string, path: string, cells?: "quoted"): void {
  let count = 0;
  let quoted = false;
  for (let i = 0; i < text.length; i++) {
    if (cells && text[i] === '"') quoted = !quoted;
    else if (text[i] === "\n" && !quoted && ++count > INPUT_LIMITS.records) throw tooMany(path);
  }
}

function tooMany(path: string): InputError {
  return new InputError(`${path} holds more than ${INPUT_LIMITS.records} records. Split it.`);
}
