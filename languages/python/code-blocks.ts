/** Finds the blocks of Python in a reply, and completes one with what it needs from the others. */

import { isImport, nameUse, PYTHON_BUILTINS } from "./names.js";
import { boundNames, isDefinition, type PythonStatement, topLevelStatements } from "./source.js";

export type CodeBlock = readonly PythonStatement[];

/** It may follow prose on its line, and code may follow it there. */
const OPENING_FENCE = /(`{3,}|~{3,})[ \t]*([\w+#-]*)/;
const CODE_TAG =
  /^[ \t]*(?:<\/?(?:code|pre|python|solution|answer)>|\[\/?PYTHON\])+|(?:<\/(?:code|pre|python|solution|answer)>)+$/gim;
const NOT_PYTHON = /^(?:bash|sh|shell|console|json|output|diff|pycon|js|javascript|java|c|cpp)$/i;
const PYTHON_STATEMENT = new RegExp(
  [
    String.raw`(?:async )?def +\S+ *\(`,
    String.raw`class +\w+ *[(:]`,
    String.raw`import [\w.]+(?: as \w+)?(?:, *[\w.]+(?: as \w+)?)* *(?:;|$)`,
    String.raw`from [\w.]+ import `,
    String.raw`@\w|assert[ (]|try *:`,
    String.raw`(?:if|for|while|with) .*: *\n[ \t]+\S`,
    String.raw`[\w.]+(?:\[[^\]\n]*\])?(?:, *\w+)* *(?:: *[\w.]+(?:\[[^=\n]*\])? *)?[-+*|]?=[^=]`,
    String.raw`[\w.]+\((?:.*\))? *$`,
  ]
    .map((pattern) => `(?:${pattern})`)
    .join("|"),
  "my",
);

const KEYWORD =
  "(?:and|as|assert|async|await|class|def|else|for|from|if|import|in|is|lambda|not|or|raise|return|while|with|yield)";
/** Python puts no two words side by side unless one is a keyword. Prose like "n = 3 gives 6" does. */
const TWO_WORDS = new RegExp(
  String.raw`(?:\b(?!${KEYWORD}\b)\w+|[)\]]) +(?!${KEYWORD}\b)[a-z]{2,}\b(?!["'])`,
);

const ACTS = /^(?:(?:if|for|while|with|match|del|raise)\b|[([*]*\w[^:\n]*?(?:\w\(|[^=!<>]=[^=]))/;

/** The fenced blocks, in order. If the reply was cut off, one that was left open is left out. */
export function fencedBlocks(text: string, cutOff: boolean): CodeBlock[] {
  return fencedTexts(text, cutOff).map(topLevelStatements);
}

export function fencedTexts(text: string, cutOff: boolean): string[] {
  return fencedTextsWithLeadIn(text, cutOff).map(({ code }) => code);
}

/** Each with the last line of prose between it and the block before. */
export function fencedTextsWithLeadIn(
  text: string,
  cutOff: boolean,
): { lead: string; code: string }[] {
  const blocks: { lead: string; code: string }[] = [];
  let lead = "";
  let open: { fence: string; indent: number; python: boolean; lines: string[] } | undefined;
  const close = (): void => {
    if (open?.python) blocks.push({ lead, code: dedent(open.lines) });
    [open, lead] = [undefined, ""];
  };
  for (const whole of text.split("\n")) {
    let line = whole;
    if (open === undefined) {
      const match = OPENING_FENCE.exec(line);
      lead = line.slice(0, match?.index).trim() || lead;
      if (match === null) continue;
      const [marker, fence = "", word = ""] = match;
      const isCode = /^(?:def|class|import|from|assert)$/.test(word);
      line = (isCode ? word : "") + line.slice(match.index + marker.length);
      // Otherwise what follows is a file name or a title.
      const hasCode = /^\s*(?:def|class|import|from|assert) /.test(line);
      if (!hasCode && (line.includes(fence) || (match.index > 8 && line.trim() !== ""))) continue;
      open = { fence, indent: indentOf(whole), python: !NOT_PYTHON.test(word), lines: [] };
      if (!hasCode) continue;
      line = line.trimStart();
    }
    const bare = line.trim();
    if (bare.startsWith(open.fence)) {
      // A fence that is indented further is inside a docstring.
      if (indentOf(line) < open.indent + 4) close();
      else open.lines.push(line);
    } else if (
      bare.endsWith(open.fence) &&
      !bare.slice(0, -open.fence.length).includes(open.fence)
    ) {
      open.lines.push(line.slice(0, line.lastIndexOf(open.fence)));
      close();
    } else open.lines.push(line);
  }
  if (!cutOff) close();
  return blocks;
}

/** The Python among the prose of a reply, fenced or not. */
export function unfencedBlock(text: string, cutOff: boolean): CodeBlock {
  const plain = text
    .replace(CODE_TAG, "\n")
    .replace(/^`(def .*)`$/gm, "$1")
    .replace(/^["“](?!"")/gm, "> "); // Quoted prose would pass for the end of a docstring.
  // Markdown's other kind of code block is indented as a whole.
  const statements = topLevelStatements(dedent(plain.split("\n"), /^\s*(?:def|class|assert) /));
  return (cutOff ? statements.slice(0, -1) : statements).filter(isPython);
}

/** Whether a statement is code, perhaps with a slip in it, and not prose. */
export function isPython(statement: PythonStatement): boolean {
  const head = statement.code.slice(0, 500);
  if (TWO_WORDS.test(head.split("\n", 1).join(""))) return false;
  PYTHON_STATEMENT.lastIndex = 0;
  if (PYTHON_STATEMENT.test(head)) return true;
  // Prose such as "Done" or "Note: easy" is valid Python too, but it neither assigns nor calls.
  return ACTS.test(head) && nameUse(statement).isValid;
}

export function blockSource(block: CodeBlock): string {
  const joined = block.map(({ text }) => (text.endsWith("\n") ? text : `${text}\n`)).join("");
  return `${joined.replace(/^\n+/, "").trimEnd()}\n`;
}

/** By the first line of `code`: a later one, inside a string, may stand further left. */
export function dedent(lines: readonly string[], code = /^\s*[^\s#]/): string {
  const margin = indentOf(lines.find((line) => code.test(line)) ?? "");
  return lines.map((line) => line.slice(Math.min(margin, indentOf(line)))).join("\n");
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** These name nothing that a block could be seen to use. */
const ALWAYS_WANTED =
  /^from (?:math|typing|collections|itertools) import \*|^sys\.setrecursionlimit\(/;

/**
 * Completes a block with the imports, helpers and tables that it uses from other blocks. Those
 * also hold usage and pseudocode, so nothing is taken that could not run ahead of the block.
 */
export function withDependencies(main: CodeBlock, others: readonly CodeBlock[]): CodeBlock {
  const own = new Set(main.flatMap((statement) => [...nameUse(statement).binds]));
  const providers = new Map<string, PythonStatement[]>();
  const canRunFirst = (statement: PythonStatement): boolean => {
    const { binds, reads } = nameUse(statement);
    const isLoop = statement.code.startsWith("for ");
    return [...reads].every(
      (name) =>
        (isLoop && binds.has(name)) ||
        (!own.has(name) && (PYTHON_BUILTINS.has(name) || providers.has(name))),
    );
  };

  for (const block of others) {
    const tables = new Map<string, PythonStatement[]>();
    for (const statement of block) {
      const declares = isImport(statement) || isDefinition(statement);
      if (!declares && !canRunFirst(statement)) continue;
      const bound = declares ? [...nameUse(statement).binds] : boundNames(statement);
      const names = bound.filter((name) => isImport(statement) || !PYTHON_BUILTINS.has(name));
      for (const name of names) {
        const parts = [statement];
        providers.set(name, parts);
        if (!declares) tables.set(name, parts);
      }
      // What follows a table's assignment and mentions it, such as a loop, goes on to fill it.
      if (declares || boundNames(statement).length > 0) continue;
      for (const name of nameUse(statement).changes) tables.get(name)?.push(statement);
    }
  }

  const inMain = new Set(main);
  const candidates = others.flat().filter((statement) => !inMain.has(statement));
  const used = new Set([...main, ...candidates.filter(({ code }) => ALWAYS_WANTED.test(code))]);
  const known = new Set(own);
  for (const statement of used) {
    for (const name of nameUse(statement).reads) {
      if (!known.has(name)) for (const provider of providers.get(name) ?? []) used.add(provider);
      known.add(name);
    }
  }
  const future = main.filter(({ code }) => code.startsWith("from __future__"));
  return [
    ...future,
    ...candidates.filter((statement) => used.has(statement)),
    ...main.filter((statement) => !future.includes(statement)),
  ];
}
