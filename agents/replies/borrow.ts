import { boundNames, isDefinition, type Statement } from "../../concepts/python-source.js";
import type { Block } from "./code-blocks.js";
import { isImport, nameUse, PREDEFINED } from "./names.js";

/** These name nothing that a block could be seen to use. */
const ALWAYS_WANTED =
  /^from (?:math|typing|collections|itertools) import \*|^sys\.setrecursionlimit\(/;

/**
 * Completes a block with the imports, helpers and tables that it uses from other blocks. Those
 * also hold usage and pseudocode, so nothing is taken that could not run ahead of the block.
 */
export function withBorrowed(main: Block, others: readonly Block[]): Block {
  const own = new Set(main.flatMap((statement) => [...nameUse(statement).binds]));
  const providers = new Map<string, Statement[]>();
  const canRunFirst = (statement: Statement): boolean => {
    const { binds, reads } = nameUse(statement);
    const isLoop = statement.code.startsWith("for ");
    return [...reads].every(
      (name) =>
        (isLoop && binds.has(name)) ||
        (!own.has(name) && (PREDEFINED.has(name) || providers.has(name))),
    );
  };

  for (const block of others) {
    const tables = new Map<string, Statement[]>();
    for (const statement of block) {
      const declares = isImport(statement) || isDefinition(statement);
      if (!declares && !canRunFirst(statement)) continue;
      const bound = declares ? [...nameUse(statement).binds] : boundNames(statement);
      const names = bound.filter((name) => isImport(statement) || !PREDEFINED.has(name));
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
