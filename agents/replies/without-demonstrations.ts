import { boundNames, isDefinition, namesIn, type Statement } from "../../concepts/python-source.js";
import type { Block } from "./code-blocks.js";
import { freeNames, isImport, PREDEFINED, providedNames } from "./names.js";

const SHOWS_OFF =
  /^(?:if +__name__|assert\b|>>>)|(?<![.\w])(?:print|input|exit)\(|\b(?:unittest|pytest|doctest)\.|\bsys\.(?:stdin|argv|exit)\b/;

/**
 * Removes what a model adds to show its function off. Such lines would run while the program
 * loads, where a slip in them, or a wait for input, would fail a right function.
 */
export function withoutDemonstrations(block: Block, entryPoint: string): Block {
  const needed = neededNames(block, entryPoint);
  const tainted = new Set([entryPoint]);
  const dropped = new Set<Statement>();
  const samples = sampleData(block);
  for (const statement of block) {
    const bound = boundNames(statement);
    if (isImport(statement) || bound.some((name) => needed.has(name))) continue;
    if (statement.code.startsWith(`${entryPoint}.`) && /^[\w.]+ *=/.test(statement.code)) continue;
    const usesEntry = namesIn(statement.code).some((name) => tainted.has(name));
    if (isDefinition(statement)) {
      // A bank's tests may call other functions too, so only a test is dropped.
      const isTest = /^class .*TestCase/m.test(statement.code) || bound[0]?.startsWith("test_");
      if (isTest) dropped.add(statement);
      if (!isTest && !usesEntry && !/\binput\(/.test(statement.code)) continue;
    } else if (usesEntry || SHOWS_OFF.test(statement.code) || samples.has(statement)) {
      dropped.add(statement);
    } else continue;
    for (const name of bound) if (!PREDEFINED.has(name)) tainted.add(name);
  }

  const kept = block.filter((statement) => !dropped.has(statement));
  const usedBy = (statements: readonly Statement[]): Set<string> =>
    new Set(statements.flatMap((each) => (isImport(each) ? [] : namesIn(each.text))));
  const [stillUsed, onceUsed] = [usedBy(kept), usedBy([...dropped])];
  return kept.filter((statement) => {
    const names = isImport(statement) ? providedNames(statement) : [];
    if (names.includes(entryPoint) && kept.some((each) => boundNames(each).includes(entryPoint))) {
      return false;
    }
    return !names.some((name) => onceUsed.has(name)) || names.some((name) => stillUsed.has(name));
  });
}

/** Assignments after the last definition, to names that nothing else mentions. */
function sampleData(block: Block): Set<Statement> {
  const mentions = new Map<string, number>();
  for (const name of block.flatMap(({ text }) => [...new Set(namesIn(text))])) {
    mentions.set(name, (mentions.get(name) ?? 0) + 1);
  }
  const unmentioned = (names: readonly string[]): boolean =>
    names.length > 0 && names.every((name) => mentions.get(name) === 1);
  const trailing = block.slice(block.findLastIndex(isDefinition) + 1);
  return new Set(trailing.filter((statement) => unmentioned(boundNames(statement))));
}

/** The entry point, and every top-level name that it reaches. */
function neededNames(block: Block, entryPoint: string): Set<string> {
  const binders = new Map<string, Statement[]>();
  for (const statement of block) {
    for (const name of boundNames(statement)) {
      // A function that calls `sum` means the built-in, not a demonstration's `sum = f(xs)`.
      if (PREDEFINED.has(name) && !isDefinition(statement)) continue;
      const list = binders.get(name) ?? [];
      binders.set(name, list);
      list.push(statement);
    }
  }
  const needed = new Set([entryPoint]);
  for (const name of needed) {
    for (const statement of binders.get(name) ?? []) {
      for (const used of freeNames(statement)) if (binders.has(used)) needed.add(used);
    }
  }
  return needed;
}
