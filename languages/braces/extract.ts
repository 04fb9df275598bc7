/** Finds a program in a reply, for the languages that mark blocks with braces. */

import { findFencedBlocks } from "../fences.js";
import type { Language, ProgramTarget } from "../language.js";
import {
  blankCommentsAndLiterals,
  isOneFunctionOrCall,
  mentions,
  openBrackets,
  type Statement,
  topLevelParts,
} from "./source.js";

export interface BraceSyntax {
  /** Matches the fence tags of the language's code. An untagged block always counts. */
  readonly tags: RegExp;
  /** Matches the first line of code in a reply that has no fence. */
  readonly firstLine: RegExp;
  /** Matches a whole program, which does input and output. */
  readonly script: RegExp;
  /** Returns the name that the statement defines, if it defines one. */
  definedName(statement: Statement): string | undefined;
  /** Returns whether it is a statement, such as an include, that a later block may rely on. */
  isPreamble(statement: Statement): boolean;
  /** Returns whether the statement has a parameter or a local variable of this name. */
  declaresInside(statement: Statement, name: string): boolean;
  /** Rewrites a block's definitions, where needed, so that the code after it can name them. */
  normalize?(block: string): string;
  /** Drops what only shows the function at work, so that a mistake there cannot fail it. */
  withoutDemonstrations(statements: readonly Statement[], entryPoint: string): Statement[];
}

/** The class in which models that are used to LeetCode put the function. */
export const SOLUTION_CLASS = "Solution";
/** Matches a body with something in it other than comments or an ellipsis. */
const BODY = /\{\s*[^\s.}]|=>\s*[^\s.{]/;

/** Returns whether the program has the function only as a method of `SOLUTION_CLASS`. */
export function definesAsMethod(syntax: BraceSyntax, program: string, entryPoint: string): boolean {
  const names = topLevelParts(program).map((each) => syntax.definedName(each));
  return names.includes(SOLUTION_CLASS) && !names.includes(entryPoint);
}

/** Returns the last block that defines the function in full, with what it uses from the others. */
function extractFunction(
  syntax: BraceSyntax,
  reply: string,
  cutOff: boolean,
  { entryPoint, prelude = "" }: ProgramTarget,
): string | undefined {
  const texts = codeBlocks(syntax, reply, cutOff);
  const blocks = texts.map((text) => topLevelParts(syntax.normalize?.(text) ?? text));
  const defines = (each: Statement): boolean =>
    [entryPoint, SOLUTION_CLASS].includes(syntax.definedName(each) ?? "") &&
    mentions(each, entryPoint);
  const main =
    blocks.findLast((block) => block.some((each) => defines(each) && BODY.test(each.code))) ??
    blocks.findLast((block) => block.some(defines));
  if (main) {
    const index = blocks.indexOf(main);
    // What follows the program explains it or uses it, so only a helper is taken from there.
    const later = blocks
      .slice(index + 1)
      .flat()
      .filter((each) => BODY.test(each.code) || syntax.isPreamble(each));
    const given = topLevelParts(prelude);
    // The tests may call a helper that the challenge gives, even if the program does not.
    const needed = [entryPoint, ...given.flatMap((each) => syntax.definedName(each) ?? [])];
    const kept = withoutDemonstrationHelpers(
      syntax,
      main,
      syntax.withoutDemonstrations(main, entryPoint),
      needed,
    );
    return `${withDependencies(
      syntax,
      kept,
      [...given, ...blocks.slice(0, index).flat(), ...later],
      needed.filter((name) => name !== entryPoint),
    )
      .map(({ text }) => text.replace(/(?<!\n)$/, "\n"))
      .join("")
      .trim()}\n`;
  }
  if (cutOff) return undefined;
  // The challenge may show the function's start, and the reply go on from there.
  const body = /```|~~~/.test(reply) ? (texts.at(-1) ?? "") : reply;
  const unclosed = openBrackets(blankCommentsAndLiterals(prelude + body));
  if (prelude !== "" && /\breturn\b.*[;}\n]|^\s*return\b/m.test(body) && unclosed >= 0)
    return `${prelude}${body}\n${"}".repeat(unclosed)}\n`;
  // Any other code is still the model's answer. Running it tells the model what is wrong.
  return texts.at(-1);
}

function extractWholeProgram(
  syntax: BraceSyntax,
  reply: string,
  cutOff: boolean,
): string | undefined {
  const texts = codeBlocks(syntax, reply, cutOff);
  const code =
    texts.findLast((text) => syntax.script.test(text)) ?? (cutOff ? undefined : texts.at(-1));
  return code && `${code.trimEnd()}\n`;
}

function codeBlocks({ tags, firstLine }: BraceSyntax, reply: string, cutOff: boolean): string[] {
  const blocks = findFencedBlocks(reply, cutOff).filter(
    ({ tag, code }) => (tag === "" || tags.test(tag)) && code.trim() !== "",
  );
  if (blocks.length > 0 || cutOff) return blocks.map(({ code }) => code);
  const start = reply.search(firstLine);
  const end = [...reply.matchAll(/[;})] *$/gm)].at(-1)?.index ?? -1;
  return start >= 0 && end > start ? [reply.slice(start, end + 1)] : [];
}

/** Drops the definitions that only the dropped statements use, as the tests may have the same names. */
function withoutDemonstrationHelpers(
  syntax: BraceSyntax,
  all: readonly Statement[],
  kept: readonly Statement[],
  needed: readonly string[],
): readonly Statement[] {
  const remaining = kept.filter((statement) => {
    const name = syntax.definedName(statement);
    if (name === undefined || needed.includes(name) || !isOneFunctionOrCall(statement)) return true;
    const users = all.filter((each) => each !== statement && mentions(each, name));
    return users.length === 0 || users.some((each) => kept.includes(each));
  });
  return remaining.length < kept.length
    ? withoutDemonstrationHelpers(syntax, all, remaining, needed)
    : kept;
}

function withDependencies(
  syntax: BraceSyntax,
  main: readonly Statement[],
  others: readonly Statement[],
  needed: readonly string[],
): Statement[] {
  const defined = new Set(main.map((each) => syntax.definedName(each)));
  const used = new Set([...main, ...others.filter((each) => syntax.isPreamble(each))]);
  const candidates = others
    .toReversed()
    .map((other) => ({ other, name: syntax.definedName(other) }));
  for (const statement of used) {
    for (const { other, name } of candidates) {
      if (name === undefined || defined.has(name)) continue;
      const isUsed = mentions(statement, name) && !syntax.declaresInside(statement, name);
      if (!isUsed && !needed.includes(name)) continue;
      defined.add(name);
      used.add(other);
    }
  }
  const own = new Set(main.map(({ code }) => code.trim()));
  const added = others.filter((each) => used.has(each) && !own.has(each.code.trim()));
  // A helper may need the includes of the main block, so those come first.
  const preamble = added.length > 0 ? main.filter((each) => syntax.isPreamble(each)) : [];
  return [...preamble, ...added, ...main.filter((each) => !preamble.includes(each))];
}

/** Returns the parts of a `Language` that follow from its syntax. */
export function readersFor(
  syntax: BraceSyntax,
): Pick<Language, "lastDefinedName" | "extractFunction" | "extractScript"> {
  return {
    lastDefinedName: (code) =>
      topLevelParts(code)
        .flatMap((each) => syntax.definedName(each) ?? [])
        .at(-1),
    extractFunction: (reply, cutOff, target) => extractFunction(syntax, reply, cutOff, target),
    extractScript: (reply, cutOff) => extractWholeProgram(syntax, reply, cutOff),
  };
}
