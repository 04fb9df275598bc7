/** Finds the Python blocks in a reply, and adds to a block its dependencies from the others. */

import { dedent, type FencedBlock, findFencedBlocks } from "../fences.js";
import { isImport, nameUse, PYTHON_BUILTINS } from "./names.js";
import { boundNames, isDefinition, type PythonStatement, topLevelStatements } from "./source.js";

export type CodeBlock = readonly PythonStatement[];

const CODE_TAG =
  /^[ \t]*(?:<\/?(?:code|pre|python|solution|answer)>|\[\/?PYTHON\])+|(?:<\/(?:code|pre|python|solution|answer)>)+$/gim;
const NOT_PYTHON =
  /^(?:bash|sh|shell|console|json|output|diff|pycon|js|javascript|ts|typescript|java|c|cpp|c\+\+)$/i;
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
/** Detects prose like "n = 3 gives 6". In Python, one of two adjacent words must be a keyword. */
const TWO_WORDS = new RegExp(
  String.raw`(?:\b(?!${KEYWORD}\b)\w+|[)\]]) +(?!${KEYWORD}\b)[a-z]{2,}\b(?!["'])`,
);

const EFFECT = /^(?:(?:if|for|while|with|match|del|raise)\b|[([*]*\w[^:\n]*?(?:\w\(|[^=!<>]=[^=]))/;

/** Returns the fenced blocks in order. If the reply was cut off, an unclosed block is omitted. */
export function fencedBlocks(text: string, cutOff: boolean): CodeBlock[] {
  return fencedTexts(text, cutOff).map(topLevelStatements);
}

export function fencedTexts(text: string, cutOff: boolean): string[] {
  return fencedTextsWithLeadIn(text, cutOff).map(({ code }) => code);
}

export function fencedTextsWithLeadIn(text: string, cutOff: boolean): FencedBlock[] {
  return findFencedBlocks(text, cutOff).filter(({ tag }) => !NOT_PYTHON.test(tag));
}

/** Returns the Python statements found among a reply's prose, ignoring fences. */
export function unfencedBlock(text: string, cutOff: boolean): CodeBlock {
  const plain = text
    .replace(CODE_TAG, "\n")
    .replace(/^`(def .*)`$/gm, "$1")
    .replace(/^["“](?!"")/gm, "> "); // Quoted prose would pass for the end of a docstring.
  // Markdown's other kind of code block is indented as a whole.
  const statements = topLevelStatements(dedent(plain.split("\n"), /^\s*(?:def|class|assert) /));
  return (cutOff ? statements.slice(0, -1) : statements).filter(isPython);
}

/** Returns whether a statement is code, possibly with a syntax error, rather than prose. */
export function isPython(statement: PythonStatement): boolean {
  const head = statement.code.slice(0, 500);
  if (TWO_WORDS.test(head.split("\n", 1).join(""))) return false;
  PYTHON_STATEMENT.lastIndex = 0;
  if (PYTHON_STATEMENT.test(head)) return true;
  // Prose such as "Done" or "Note: easy" is valid Python too, but it neither assigns nor calls.
  return EFFECT.test(head) && nameUse(statement).isValid;
}

export function blockSource(block: CodeBlock): string {
  const joined = block.map(({ text }) => (text.endsWith("\n") ? text : `${text}\n`)).join("");
  return `${joined.replace(/^\n+/, "").trimEnd()}\n`;
}

/** Statements that a block may depend on although they bind no name that it reads. */
const ALWAYS_INCLUDED =
  /^from (?:math|typing|collections|itertools) import \*|^sys\.setrecursionlimit\(/;

/**
 * Prepends the imports, helpers and tables that `main` uses from other blocks. Those blocks also
 * hold usage examples and pseudocode, so only statements that can run before `main` are taken.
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
      const isDeclaration = isImport(statement) || isDefinition(statement);
      if (!isDeclaration && !canRunFirst(statement)) continue;
      const bound = isDeclaration ? [...nameUse(statement).binds] : boundNames(statement);
      const names = bound.filter((name) => isImport(statement) || !PYTHON_BUILTINS.has(name));
      for (const name of names) {
        const parts = [statement];
        providers.set(name, parts);
        if (!isDeclaration) tables.set(name, parts);
      }
      // A later statement that mutates a table, such as a loop that fills it, belongs with it.
      if (isDeclaration || boundNames(statement).length > 0) continue;
      for (const name of nameUse(statement).changes) tables.get(name)?.push(statement);
    }
  }

  const inMain = new Set(main);
  const candidates = others.flat().filter((statement) => !inMain.has(statement));
  const used = new Set([...main, ...candidates.filter(({ code }) => ALWAYS_INCLUDED.test(code))]);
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
