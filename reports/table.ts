import Table from "cli-table3";
import { toSafeLine } from "./safe-text.js";

const WIDTH = 80;

export interface TableColumn {
  readonly title: string;
  readonly align?: "left" | "right";
}

/** Renders a table within 80 characters by wrapping its widest columns. Escapes every cell. */
export function renderTable(
  columns: readonly TableColumn[],
  rows: readonly (readonly (string | number)[])[],
): string {
  const cells = rows.map((row) => row.map((cell) => toSafeLine(String(cell))));
  const widths = columns.map(({ title }, i) =>
    cells.reduce((widest, row) => Math.max(widest, widthOf(row[i] ?? "")), title.length),
  );
  while (widths.reduce((sum, width) => sum + width + 3, 1) > WIDTH) {
    const widest = Math.max(...widths);
    widths[widths.lastIndexOf(widest)] = Math.min(widest - 1, WIDTH);
  }
  const wrapRow = (row: readonly string[]): string[] =>
    row.map((cell, i) => wrap(cell, widths[i] ?? WIDTH));

  const table = new Table({
    head: wrapRow(columns.map(({ title }) => title)),
    colAligns: columns.map(({ align = "left" }) => align),
    style: { head: [], border: [], compact: true },
  });
  for (const row of cells) table.push(wrapRow(row));
  return table.toString();
}

export function wrapParagraph(text: string): string {
  return wrap(text, WIDTH);
}

/** Wraps text, at spaces where possible. Never truncates, since a cell may be a name to type. */
function wrap(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const lines = [""];
  for (const word of text.split(" ")) {
    const line = lines.pop() ?? "";
    if (line !== "" && widthOf(`${line} ${word}`) <= width) lines.push(`${line} ${word}`);
    else {
      if (line !== "") lines.push(line);
      const size = widthOf(word) > word.length ? Math.max(1, Math.floor(width / 2)) : width;
      lines.push(...(word.match(new RegExp(`.{1,${size}}`, "gu")) ?? [""]));
    }
  }
  return lines.join("\n");
}

function widthOf(text: string): number {
  return text.length + (text.match(/[\u2E80-\uD7A3\uFF01-\uFF60]/g)?.length ?? 0);
}
