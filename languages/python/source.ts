/**
 * Just enough of Python's lexical rules to take a module apart at its top level. Unlike a parser,
 * it accepts any text, such as a program with prose around it, and loses none of it.
 */

export interface PythonStatement {
  /** The source text, with decorators, clauses and any trailing comments and blank lines. */
  readonly text: string;
  /** The same text at the same offsets, with comments and the insides of strings blanked. */
  readonly code: string;
}

export const IDENTIFIER_PATTERN = String.raw`[\p{ID_Start}_]\p{ID_Continue}*`;
const DEFINITION = new RegExp(
  String.raw`^(?:async +)?(?:def|class)[ \t]+(${IDENTIFIER_PATTERN})`,
  "mu",
);
const TARGETS = /^([\p{ID_Continue}, *()]+)(?::[^=\n]*)?=(?!=)/u;
const NAMES = new RegExp(
  String.raw`(?<![.\p{ID_Continue}])(?![bfr]{1,2}["'])${IDENTIFIER_PATTERN}`,
  "gu",
);
const CLAUSE = /^(?:else|elif|except|finally)\b/;
/** These lines cannot occur inside brackets, so they start a statement despite an unclosed one. */
const STATEMENT_START = /^(?:def|class|import) |^from [\w.]+ import /;

export function topLevelStatements(source: string): PythonStatement[] {
  const code = blankStringsAndComments(source);
  const starts = [0];
  let offset = 0;
  let depth = 0;
  let continued = false;
  let decorated = false;
  for (const line of code.split("\n")) {
    if (STATEMENT_START.test(line)) depth = 0;
    if (/^[^\s"']/.test(line) && depth === 0 && !continued) {
      if (offset > 0 && !decorated && !CLAUSE.test(line)) starts.push(offset);
      decorated = line.startsWith("@");
    }
    for (const [bracket] of line.matchAll(/[()[\]{}]/g)) {
      depth = Math.max(0, depth + ("([{".includes(bracket) ? 1 : -1));
    }
    continued = line.endsWith("\\");
    offset += line.length + 1;
  }
  return starts.map((start, i) => ({
    text: source.slice(start, starts[i + 1]),
    code: code.slice(start, starts[i + 1]),
  }));
}

export function isDefinition({ code }: PythonStatement): boolean {
  return DEFINITION.test(code);
}

/** Returns the names that a `def`, a `class` or a plain assignment binds. */
export function boundNames({ code }: PythonStatement): string[] {
  const defined = DEFINITION.exec(code)?.[1];
  return defined === undefined ? identifiersIn(TARGETS.exec(code)?.[1] ?? "") : [defined];
}

/** Returns every identifier that is not an attribute. */
export function identifiersIn(code: string): string[] {
  return code.match(NAMES) ?? [];
}

/** Returns a function's header up to its colon, such as `def f(x: int) -> int`. */
export function signatureOf({ text, code }: PythonStatement): string | undefined {
  const start = code.search(/^(?:async +)?def /m);
  let depth = 0;
  for (let i = start; start >= 0 && i < code.length; i++) {
    const character = code.charAt(i);
    if ("([{".includes(character)) depth += 1;
    else if (")]}".includes(character)) depth -= 1;
    else if (depth === 0 && ":\n".includes(character)) return text.slice(start, i).trim();
  }
  return start >= 0 && depth === 0 ? text.slice(start).trim() : undefined;
}

/** Replaces comments and string contents with spaces, keeping the quotes and all offsets. */
export function blankStringsAndComments(source: string): string {
  const pieces: string[] = [];
  const opening = /#[^\n]*|"""|'''|["']/g;
  let copiedTo = 0;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    const [token] = match;
    const isComment = token.startsWith("#");
    const start = isComment ? match.index : opening.lastIndex;
    const end = isComment ? opening.lastIndex : endOfString(source, start, token);
    pieces.push(source.slice(copiedTo, start), source.slice(start, end).replace(/[^\n]/g, " "));
    copiedTo = end;
    opening.lastIndex = isComment || source[end] === "\n" ? end : end + token.length;
  }
  return pieces.join("") + source.slice(copiedTo);
}

/** Returns the index of the closing quote. An unclosed one-line string ends with its line. */
function endOfString(source: string, start: number, quote: string): number {
  for (let i = start; i < source.length; i++) {
    if (source[i] === "\\") i += 1;
    else if (source.startsWith(quote, i) || (quote.length === 1 && source[i] === "\n")) return i;
  }
  return source.length;
}

export interface PythonCall {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly args: readonly string[];
}

/** Finds the first call of `name`, however deeply it is nested. */
export function findCall(source: string, name: string): PythonCall | undefined {
  const code = blankStringsAndComments(source);
  const start = code.search(new RegExp(String.raw`(?<![.\p{ID_Continue}]|def )${name}\(`, "u"));
  const list = start < 0 ? undefined : splitBracketedItems(source, start + name.length);
  return list && { text: source.slice(start, list.end), start, end: list.end, args: list.items };
}

/** Returns the comma-separated items in the bracket at `open`, and the index after it closes. */
export function splitBracketedItems(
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
