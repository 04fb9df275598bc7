import { boundNames, namesIn, type Statement } from "../../concepts/python-source.js";
import type { Block } from "./code-blocks.js";

export function isImport({ code }: Statement): boolean {
  return /^(?:import|from) /.test(code);
}

/** The names that a statement makes available. */
export function providedNames(statement: Statement): string[] {
  if (!isImport(statement)) return boundNames(statement);
  return statement.code
    .slice(statement.code.indexOf("import ") + "import ".length)
    .split(",")
    .flatMap((part) => (/ as /.test(part) ? namesIn(part).slice(-1) : namesIn(part).slice(0, 1)));
}

/** Completes a block with the imports, constants and helpers that it uses from other blocks. */
export function withBorrowed(main: Block, others: readonly Block[]): Block {
  const candidates = others.flat();
  const latest = new Map(
    candidates.flatMap((statement) => providedNames(statement).map((name) => [name, statement])),
  );
  for (const name of main.flatMap(providedNames)) latest.delete(name);

  const borrowed = new Set(
    candidates.filter(({ code }) =>
      /^from (?:math|typing|collections|itertools) import \*|^sys\.setrecursionlimit\(/.test(code),
    ),
  );
  const users = new Set([...main, ...borrowed]);
  for (const user of users) {
    for (const name of freeNames(user)) {
      const provider = latest.get(name);
      if (provider === undefined) continue;
      borrowed.add(provider);
      users.add(provider);
    }
  }
  const future = main.filter(({ code }) => code.startsWith("from __future__"));
  return [
    ...future,
    ...candidates.filter((statement) => borrowed.has(statement)),
    ...main.filter((statement) => !future.includes(statement)),
  ];
}

/** The names that a statement reads, less those that it takes as parameters or assigns itself. */
export function freeNames({ text, code }: Statement): Set<string> {
  const interpolated = text.match(/\{[^{}\n]*\}/g) ?? [];
  const names = new Set(namesIn([code, ...interpolated].join("\n")));
  const binders =
    /^[ \t]+([\w, ]{1,200})=(?!=)|\bfor ([\w, ()]{1,200}) in |\bdef \w+\(([^)]{0,999})/gm;
  const shared = [...code.matchAll(/\bglobal (.*)/g)].flatMap(([, list = ""]) => namesIn(list));
  // In a call that spans lines, `name=value` binds nothing; but neither does it hide a use.
  for (const [, assigned, looped, parameters] of code.matchAll(binders)) {
    const list = assigned ?? looped ?? parameters?.replace(/[:=][^,[]*(?:\[.*\])?/g, "") ?? "";
    if (assigned?.endsWith(" ") === false) continue;
    for (const name of namesIn(list)) if (!shared.includes(name)) names.delete(name);
  }
  return names;
}
