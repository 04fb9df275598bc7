/** Finds a function's call in a piece of Python, from its text alone. */

import { blankStringsAndComments } from "../../concepts/python-source.js";

export interface Call {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly args: readonly string[];
}

/** The first call of `name`, wherever it is nested. */
export function findCall(source: string, name: string): Call | undefined {
  const code = blankStringsAndComments(source);
  const start = code.search(new RegExp(String.raw`(?<![.\p{ID_Continue}]|def )${name}\(`, "u"));
  const list = start < 0 ? undefined : bracketed(source, start + name.length);
  return list && { text: source.slice(start, list.end), start, end: list.end, args: list.items };
}

/** The items between the bracket at `open` and its partner, and where that ends. */
export function bracketed(
  source: string,
  open: number,
): { items: string[]; end: number } | undefined {
  const code = blankStringsAndComments(source);
  const items: string[] = [];
  let [depth, from] = [0, open + 1];
  for (let i = open; i < code.length; i++) {
    const character = code.charAt(i);
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (depth === 0 || (depth === 1 && character === ",")) {
      items.push(source.slice(from, i).trim());
      from = i + 1;
    }
    if (depth === 0) return { items: items.filter((item) => item !== ""), end: i + 1 };
  }
  return undefined;
}
