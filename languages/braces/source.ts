/** Just enough of the lexical rules of C++ and JavaScript to take a file apart at its top level. */

export interface Statement {
  /** The source text, with any trailing comments and blank lines. */
  readonly text: string;
  /** The same text at the same offsets, with comments and literals blanked. */
  readonly code: string;
}

const COMMENT_OR_LITERAL = new RegExp(
  [
    String.raw`//.*|/\*[^]*?(?:\*/|$)`,
    String.raw`R"(\w*)\([^]*?\)\1"`,
    // A quote after a digit separates thousands in C++.
    String.raw`"(?:[^"\\\n]|\\.)*"|(?<!\d)'(?:[^'\\\n]|\\.)*'`,
    "`(?:[^`\\\\]|\\\\[^])*`",
    // A slash begins a regular expression only where no value can come before it.
    String.raw`/(?<=(?:[(,=:[!&|?>]|\breturn) */)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/`,
  ].join("|"),
  "g",
);
const CONTINUES = /^(?:[\s{})\].,?:+|&]|(?:else|catch|finally)\b|$)/;

export function blankCommentsAndLiterals(source: string): string {
  return source.replace(COMMENT_OR_LITERAL, (token) => token.replace(/[^\n]/g, " "));
}

/** Returns how many more brackets the code opens than it closes. It must already be blanked. */
export function openBrackets(code: string): number {
  return (code.match(/[([{]/g)?.length ?? 0) - (code.match(/[)\]}]/g)?.length ?? 0);
}

/** A statement begins at each line that is not indented, outside all brackets. */
export function topLevelParts(source: string): Statement[] {
  const code = blankCommentsAndLiterals(source);
  const starts = [0];
  let [offset, depth, isHeading] = [0, 0, false];
  for (const line of code.split("\n")) {
    if (offset > 0 && depth <= 0 && !isHeading && !CONTINUES.test(line)) starts.push(offset);
    depth += openBrackets(line);
    isHeading = /^template\b.*>\s*$|(?:=>?|\\)\s*$/.test(line);
    offset += line.length + 1;
  }
  return starts.map((start, i) => ({
    text: source.slice(start, starts[i + 1]),
    code: code.slice(start, starts[i + 1]),
  }));
}

export function mentions({ code }: Statement, name: string): boolean {
  return code.split(/[^\w$]+/).includes(name);
}

/** Returns whether it defines one name and no more, as a function or as the result of a call. */
export function isOneFunctionOrCall({ code }: Statement): boolean {
  let [outermost, depth] = ["", 0];
  for (const piece of code.split(/([()[\]{}])/)) {
    if (depth === 0) outermost += piece;
    depth += openBrackets(piece);
  }
  return /^[^,;{]*\([^,;{]*\{?[\s;]*$/.test(outermost);
}
