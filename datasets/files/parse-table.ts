import { errorMessage, InputError } from "../../support/errors.js";
import { INPUT_LIMITS } from "./limits.js";
import { makeRow, normalizeFieldName, type Row } from "./row.js";

const DELIMITERS = [",", ";", "\t", "|"];
const LINES_ABOVE_HEADER = 20;

export interface TableHeader {
  /** The number of lines, such as a title, above the header. */
  readonly above: number;
  readonly delimiter: string;
  /** Whether a space was typed after each delimiter. */
  readonly spaced: boolean;
}

/** Finds the first line that has two of the expected columns, or one and nothing else. */
export function findTableHeader(text: string, columns: readonly string[]): TableHeader | undefined {
  const expected = new Set(columns.map(normalizeFieldName));
  const lines = text.slice(0, 2 ** 16).split("\n", LINES_ABOVE_HEADER);
  for (const [above, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = line
        .split(delimiter)
        .map((cell) => normalizeFieldName(cell.replace(/["']/g, "")));
      const known = cells.filter((cell) => expected.has(cell)).length;
      if (known < Math.min(2, cells.filter(Boolean).length || 1)) continue;
      const later = line.split(delimiter).slice(1);
      return {
        above,
        delimiter,
        spaced:
          delimiter !== "\t" && later.length > 0 && later.every((cell) => cell.startsWith(" ")),
      };
    }
  }
  return undefined;
}

export async function parseTable(text: string, path: string, header: TableHeader): Promise<Row[]> {
  const { parse } = await import("csv-parse/sync");
  const { above, delimiter } = header;
  const body = text.slice(text.split("\n", above).reduce((sum, line) => sum + line.length + 1, 0));
  const rows: Row[] = [];
  let names: string[] | undefined;
  let line = above + 1;

  const addRow = (cells: string[], lastLine: number): void => {
    const where = `${path}, line ${line}`;
    line = above + lastLine + 1;
    if (cells.every((cell) => cell.trim() === "")) return;
    const columns = (names ??= cells.map((cell) => cell.replace(/["']/g, "")));
    if (cells.slice(0, columns.length).every((cell, i) => sameName(cell, columns[i]))) return;
    if (cells.slice(columns.length).some((cell) => cell.trim() !== "")) {
      throw new InputError(
        `${where}: the row has more cells than the header. Quote cells that hold "${delimiter}".`,
      );
    }
    // Cells are not trimmed further, since indentation matters in Python code.
    rows.push(
      makeRow(
        where,
        columns.map((name, i) => [name, cells[i]]),
      ),
    );
  };

  try {
    parse(body, {
      delimiter,
      ltrim: header.spaced,
      relax_column_count: true,
      relax_quotes: true,
      to: INPUT_LIMITS.records + 2,
      on_record: (cells: string[], { lines }) => {
        addRow(cells, lines);
        return null;
      },
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${path}, line ${line}: ${errorMessage(error)}. Fix the quotes there.`);
  }
  return rows;
}

function sameName(cell: string, column = ""): boolean {
  return (
    cell.length < 200 &&
    normalizeFieldName(cell.replace(/["']/g, "")) === normalizeFieldName(column)
  );
}
