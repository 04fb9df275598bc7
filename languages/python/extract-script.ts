/** Extracts scripts: programs that read standard input and write standard output. */

import { blockSource, fencedTextsWithLeadIn, unfencedBlock } from "./code-blocks.js";
import { isImport, nameUse } from "./names.js";
import {
  blankStringsAndComments,
  identifiersIn,
  isDefinition,
  topLevelStatements,
} from "./source.js";

const INTRODUCES_A_TEST =
  /\b(?:to (?:test|try) (?:it|this|the (?:program|solution))|for (?:local )?testing|(?:local|mock|simulated|sample|test) (?:judge|interactor|grader|harness))\b/i;

export const writesOutput = (code: string): boolean => /\b(?:print|write)\b/.test(code);
export const readsInput = (code: string): boolean => /\b(?:input|stdin)\b|open\(0/.test(code);

/** Finds the last whole program that reads and writes, or else the last block that writes. */
export function extractScript(text: string, cutOff: boolean): string | undefined {
  const fenced = fencedTextsWithLeadIn(text, cutOff);
  const blocks =
    fenced.length > 0 || cutOff
      ? fenced
      : [{ lead: "", code: blockSource(unfencedBlock(text, false)) }];
  let complete: string | undefined;
  for (const { lead, code } of blocks) {
    if (!readsInput(code) || !writesOutput(code)) continue;
    if (complete === undefined || !(INTRODUCES_A_TEST.test(lead) || isExcerpt(code, complete)))
      complete = code;
  }
  // In a truncated reply, a block that is not a complete program is only a draft.
  const fallback = cutOff
    ? undefined
    : (blocks.findLast(({ code }) => writesOutput(code)) ?? fenced.at(-1));
  const code = complete ?? fallback?.code;
  return code?.trim() ? `${code.trimEnd()}\n` : undefined;
}

/** Returns whether `code` runs nothing, or is short and needs a name that `program` binds. */
function isExcerpt(code: string, program: string): boolean {
  const statements = topLevelStatements(code);
  if (statements.every((each) => isDefinition(each) || isImport(each) || !each.code.trim()))
    return true;
  if (2 * code.length > program.length) return false;
  const [unbound, used] = [
    unboundNames(program),
    new Set(identifiersIn(blankStringsAndComments(program))),
  ];
  return [...unboundNames(code)].some((name) => used.has(name) && !unbound.has(name));
}

/** Returns the names that a program reads but never binds, including built-ins. */
function unboundNames(program: string): Set<string> {
  const { reads, binds } = nameUse({ text: program, code: blankStringsAndComments(program) });
  return new Set([...reads].filter((name) => !binds.has(name)));
}
