/** Which names a statement of Python gives and needs, judged from its text. */

import { boundNames, namesIn, type Statement } from "../../concepts/python-source.js";

/** Keywords, and the built-ins that programs use. */
export const PREDEFINED = new Set(
  `and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield True False None
  abs all any bin bool bytearray bytes chr complex dict divmod enumerate filter float format
  frozenset hash hex id int isinstance iter len list map max min next object oct ord pow range repr
  reversed round set sorted str sum tuple type zip`.split(/\s+/),
);

/** Each captures a list of names that it binds locally, or passes as a keyword. */
const BINDERS = [
  /(?<![.\w])(\w+) *:?=(?!=)/g,
  /^[ \t]+([\w, ]{1,200})(?::[^=\n]{1,200})?=(?!=)/gm,
  /\b(?:for|lambda|as) ([\w, ()*]{1,200}?)(?: in |:)/g,
  /\bdef (\w+)/g,
];

export function isImport({ code }: Statement): boolean {
  return /^(?:import|from) /.test(code);
}

export function providedNames(statement: Statement): string[] {
  if (!isImport(statement)) return boundNames(statement);
  return statement.code
    .slice(statement.code.indexOf("import ") + "import ".length)
    .split(",")
    .flatMap((part) => (/ as /.test(part) ? namesIn(part).slice(-1) : namesIn(part).slice(0, 1)));
}

/** The names that a statement reads, less those that it takes as parameters or assigns itself. */
export function freeNames({ text, code }: Statement): Set<string> {
  const interpolated = text.match(/\{[^{}\n]*\}/g) ?? [];
  const names = new Set(namesIn([code, ...interpolated].join("\n")));
  const shared = [...code.matchAll(/\bglobal (.*)/g)].flatMap(([, list = ""]) => namesIn(list));
  const parameters = [...code.matchAll(/\bdef \w+\(([^)]{0,999})/g)].map(([, list = ""]) =>
    list.replace(/\[[^\]]*\]+/g, "").replace(/[:=][^,]*/g, ""),
  );
  // An annotation would pass for an assignment's target: `p: Point = origin`.
  const plain = code.replace(
    /(^[ \t]*\w+|[(,] *\w+): *[\w.]+(?:\[[^=\n]{0,200}\])? *=(?!=)/gm,
    "$1 =",
  );
  const assigned = BINDERS.flatMap((binder) =>
    [...plain.matchAll(binder)].map(([, list = ""]) => list),
  );
  for (const name of [...parameters, ...assigned].flatMap(namesIn)) {
    if (!shared.includes(name)) names.delete(name);
  }
  return names;
}
