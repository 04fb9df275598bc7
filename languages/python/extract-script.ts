/** Programs that use the standard streams, as against functions. */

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
  let whole: string | undefined;
  for (const { lead, code } of blocks) {
    if (!readsInput(code) || !writesOutput(code)) continue;
    if (whole === undefined || !(INTRODUCES_A_TEST.test(lead) || isExcerpt(code, whole)))
      whole = code;
  }
  // What stands before a cut, and is no whole program, is a sketch.
  const part = cutOff
    ? undefined
    : (blocks.findLast(({ code }) => writesOutput(code)) ?? fenced.at(-1));
  const code = whole ?? part?.code;
  return code?.trim() ? `${code.trimEnd()}\n` : undefined;
}

/** It would run nothing, or it is short and needs a name that only the program gives. */
function isExcerpt(code: string, program: string): boolean {
  const statements = topLevelStatements(code);
  if (statements.every((each) => isDefinition(each) || isImport(each) || !each.code.trim()))
    return true;
  if (2 * code.length > program.length) return false;
  const [unbound, used] = [
    lacking(program),
    new Set(identifiersIn(blankStringsAndComments(program))),
  ];
  return [...lacking(code)].some((name) => used.has(name) && !unbound.has(name));
}

/** The names that a program reads and never binds. The built-ins are among them. */
function lacking(program: string): Set<string> {
  const { reads, binds } = nameUse({ text: program, code: blankStringsAndComments(program) });
  return new Set([...reads].filter((name) => !binds.has(name)));
}
