import { getOrCreate } from "../../support/collections.js";
import type { CodeBlock } from "./code-blocks.js";
import { isImport, nameUse, PYTHON_BUILTINS } from "./names.js";
import { boundNames, isDefinition, type PythonStatement } from "./source.js";

const DEMO_STATEMENT = /^(?:if +__name__|assert\b|>>>|print\()/;
const READS_INPUT = /(?<![.\w])(?:input|exit)\(|\bsys\.(?:stdin|argv|exit)\b/;
const ALIAS = /^(\w+) *= *(\w+)(?:[.[][^(]*)?$/;
const PRINTS_OR_TESTS = /(?<![.\w])print\(|\bassert\b|\b(?:unittest|pytest|doctest)\./;

/**
 * Removes the example usage that a model adds to a program. Such lines run when the program loads,
 * where a mistake or a wait for input would fail a correct function. Statements that set up
 * anything the function uses are kept.
 */
export function withoutDemonstrations(block: CodeBlock, entryPoint: string): CodeBlock {
  const needed = neededStatements(block, entryPoint);
  const tainted = new Set([entryPoint]);
  const dropped = new Set<PythonStatement>();
  const samples = sampleData(block);

  for (const statement of block) {
    if (isImport(statement) || needed.has(statement)) continue;
    const { code } = statement;
    const { binds, reads } = nameUse(statement);
    const usesEntry = [...reads].some((name) => tainted.has(name));
    if (isDefinition(statement)) {
      // A bank's tests may call other functions too, so only a test is dropped.
      const isTest = /^class .*TestCase|^def test_/m.test(code);
      if (isTest) dropped.add(statement);
      if (!isTest && !usesEntry && !READS_INPUT.test(code)) continue;
    } else if (
      usesEntry ||
      samples.has(statement) ||
      [DEMO_STATEMENT, READS_INPUT, PRINTS_OR_TESTS].some((pattern) => pattern.test(code))
    ) {
      dropped.add(statement);
    } else continue;
    for (const name of binds) if (!PYTHON_BUILTINS.has(name)) tainted.add(name);
  }

  const kept = block.filter((statement) => !dropped.has(statement));
  const [stillUsed, demoUsed] = [readsOf(kept), readsOf([...dropped])];
  const defined = new Set(kept.flatMap(boundNames));
  return kept.filter((statement) => {
    const names = isImport(statement) ? [...nameUse(statement).binds] : [];
    if (names.includes(entryPoint) && defined.has(entryPoint)) return false;
    return !names.some((name) => demoUsed.has(name)) || names.some((name) => stillUsed.has(name));
  });
}

function readsOf(statements: CodeBlock): Set<string> {
  return new Set(statements.flatMap((statement) => [...nameUse(statement).reads]));
}

/** Returns the assignments after the last definition whose names nothing reads. */
function sampleData(block: CodeBlock): Set<PythonStatement> {
  const read = readsOf(block);
  const trailing = block.slice(block.findLastIndex(isDefinition) + 1);
  return new Set(
    trailing.filter((statement) => {
      const names = boundNames(statement);
      return names.length > 0 && !names.some((name) => read.has(name));
    }),
  );
}

/** Returns the entry point's definition and the statements that bind or mutate names it needs. */
export function neededStatements(block: CodeBlock, entryPoint: string): Set<PythonStatement> {
  const definitions = new Map(
    block.filter(isDefinition).map((each) => [boundNames(each)[0], each]),
  );
  const imported = new Set(block.filter(isImport).flatMap((each) => [...nameUse(each).binds]));
  const writers = new Map<string, PythonStatement[]>();
  for (const statement of block) {
    for (const name of namesWritten(statement, entryPoint, definitions, imported))
      getOrCreate(writers, name, () => []).push(statement);
  }

  const statements = new Set<PythonStatement>();
  const names = new Set([entryPoint]);
  for (const name of names) {
    for (const statement of writers.get(name) ?? []) {
      statements.add(statement);
      for (const read of nameUse(statement).reads) names.add(read);
      // Mutating an alias mutates the original object.
      const [, alias, original] = ALIAS.exec(statement.code.trim()) ?? [];
      if (alias === undefined || original !== name) continue;
      names.add(alias);
      // The alias may be a bound method, as in `add = TABLE.append`.
      const calls = new RegExp(`^(?:for .*:\\s+)?${alias}\\(`);
      if (alias !== entryPoint && name !== entryPoint && statement.code.includes("."))
        for (const call of block.filter(({ code }) => calls.test(code))) {
          statements.add(call);
          for (const read of nameUse(call).reads) names.add(read);
        }
    }
  }
  return statements;
}

function namesWritten(
  statement: PythonStatement,
  entryPoint: string,
  definitions: ReadonlyMap<string | undefined, PythonStatement>,
  imported: ReadonlySet<string>,
): string[] {
  const { code } = statement;
  const { binds, reads, changes } = nameUse(statement);
  if (isDefinition(statement)) return [...binds, ...boundNames(statement)];
  if (DEMO_STATEMENT.test(code) || code.startsWith(`${entryPoint}(`)) return [];
  // A function that calls `sum` means the built-in, not a demonstration's `sum = f(xs)`.
  const bound = [...binds].filter((name) => !PYTHON_BUILTINS.has(name) || !reads.has(entryPoint));
  const isAlias = ALIAS.test(code.trim()) && !reads.has(entryPoint);

  // Include what the called helpers mutate. A call to the entry point does not count as setup.
  const called = new Set(reads);
  const changed = new Set(changes);
  for (const name of called) {
    const helper = name === entryPoint ? undefined : definitions.get(name);
    if (helper === undefined) continue;
    if (READS_INPUT.test(helper.code)) return bound;
    for (const each of nameUse(helper).reads) called.add(each);
    for (const each of nameUse(helper).changes) changed.add(each);
  }
  if (READS_INPUT.test(code)) return bound;

  // Passing a module or a function along does not change it. Assigning to its attribute does.
  const altered = [...changed].filter(
    (name) =>
      (!imported.has(name) && !/^def /m.test(definitions.get(name)?.code ?? "")) ||
      ((code.startsWith(`${name}.`) || code.startsWith(`setattr(${name},`)) &&
        !PRINTS_OR_TESTS.test(code) &&
        (name === entryPoint || !reads.has(entryPoint))),
  );
  const warmsUp = isWarmUp(statement, entryPoint, definitions) ? [entryPoint] : [];
  return [...bound, ...altered, ...warmsUp, ...(isAlias ? reads : [])];
}

/** Detects a silent loop that warms a memoised function's cache, to keep recursion shallow. */
function isWarmUp(
  statement: PythonStatement,
  entryPoint: string,
  definitions: ReadonlyMap<string | undefined, PythonStatement>,
): boolean {
  const entry = definitions.get(entryPoint);
  if (entry === undefined || !nameUse(statement).reads.has(entryPoint)) return false;
  const memoises = /^@|^def .*= *[[{]/.test(entry.code) || nameUse(entry).changes.size > 0;
  return memoises && /\brange\(/.test(statement.code) && !PRINTS_OR_TESTS.test(statement.code);
}
