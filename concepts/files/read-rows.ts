import { open, readFile, stat } from "node:fs/promises";
import { InputError, messageOf } from "../input-error.js";
import type { NumberOptions } from "./parse-document.js";
import type { ReadOptions } from "./read-options.js";
import { LIMITS, mebibytes } from "./limits.js";
import { parseRows } from "./parse-rows.js";
import { readText } from "./read-text.js";
import { makeRow, type Row } from "./row.js";

/** The records of a data file: text in any of our formats, or Parquet. */
export async function readRows(
  path: string,
  columns: readonly string[],
  options?: ReadOptions & NumberOptions,
): Promise<Row[]> {
  const size = await parquetSize(path);
  if (size === undefined)
    return parseRows(await readText(path, LIMITS.dataBytes, options), path, columns, options);

  const tooLarge = new InputError(
    `${path} holds more than ${mebibytes(LIMITS.dataBytes)} or ${LIMITS.records} records. Split it.`,
  );
  if (size > LIMITS.dataBytes) throw tooLarge;
  const { parquetMetadata, parquetReadObjects } = await import("hyparquet");
  const file = new Uint8Array(await readFile(path)).buffer;
  try {
    const { num_rows: count, row_groups: groups } = parquetMetadata(file);
    const unpacked = groups.reduce((total, group) => total + Number(group.total_byte_size), 0);
    if (count > LIMITS.records || unpacked > LIMITS.dataBytes) throw tooLarge;
    if (count === 0n) throw new Error("it holds no records");
    return (await parquetReadObjects({ file })).map((record, i) =>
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
      `Cannot read ${path} as Parquet (${messageOf(error)}). Save it as JSON Lines.`,
    );
  }
}

/** Undefined for any other file. A pipe is left unopened, since it can be read only once. */
async function parquetSize(path: string): Promise<number | undefined> {
  const status = await stat(path).catch(() => undefined);
  const file = status?.isFile() ? await open(path).catch(() => undefined) : undefined;
  try {
    const start = await file?.read(Buffer.alloc(4), 0, 4, 0);
    return start?.buffer.toString() === "PAR1" ? status?.size : undefined;
  } finally {
    await file?.close();
  }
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
