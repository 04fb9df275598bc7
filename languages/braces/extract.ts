/** Finds a program in a reply, for the languages that mark blocks with braces. */

import { findFencedBlocks } from "../fences.js";
import type { Language, ProgramTarget } from "../language.js";
import {
  blankCommentsAndLiterals,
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
  /** Drops what only shows the function at work, so that a mistake there cannot fail it. */
  withoutDemonstrations(statements: readonly Statement[], entryPoint: string): Statement[];
}

/** Returns the last block that defines the function, with what it uses from the others. */
function extractFunction(
  syntax: BraceSyntax,
  reply: string,
  cutOff: boolean,
  { entryPoint, prelude = "" }: ProgramTarget,
): string | undefined {
  const texts = codeBlocks(syntax, reply, cutOff);
  const blocks = texts.map(topLevelParts);
  const main = blocks.findLast((block) =>
    block.some((each) => syntax.definedName(each) === entryPoint),
  );
  if (main) {
    const others = [topLevelParts(prelude), ...blocks.filter((block) => block !== main)].flat();
    const kept = syntax.withoutDemonstrations(main, entryPoint);
    return `${withDependencies(syntax, kept, others)
      .map(({ text }) => text.replace(/(?<!\n)$/, "\n"))
      .join("")
      .trim()}\n`;
  }
  if (cutOff) return undefined;
  // The challenge may show the function's start, and the reply go on from there.
  const body = texts.at(-1) ?? reply;
  const unclosed = openBrackets(blankCommentsAndLiterals(prelude + body));
  if (prelude !== "" && /\breturn\b.*[;}\n]/.test(body) && unclosed >= 0)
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

function withDependencies(
  syntax: BraceSyntax,
  main: readonly Statement[],
  others: readonly Statement[],
): Statement[] {
  const defined = new Set(main.map((each) => syntax.definedName(each)));
  const used = new Set([...main, ...others.filter((each) => syntax.isPreamble(each))]);
  for (const statement of used) {
    for (const other of others.toReversed()) {
      const name = syntax.definedName(other);
      if (name === undefined || defined.has(name) || !mentions(statement, name)) continue;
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
