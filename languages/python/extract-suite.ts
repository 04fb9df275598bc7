import {
  blockSource,
  type CodeBlock,
  fencedBlocks,
  unfencedBlock,
  withDependencies,
} from "./code-blocks.js";
import { boundNames, type PythonStatement } from "./source.js";

/**
 * Finds the suite that a reply intends. Made-up imports and the suite's own copy of the function
 * are left in: the sandbox rebinds those, for suites from banks too.
 */
export function extractSuite(text: string, cutOff: boolean): string | undefined {
  const fenced = fencedBlocks(text, cutOff);
  const blocks = fenced.some((block) => block.some(isTest))
    ? fenced
    : [unfencedBlock(text, cutOff)];
  // If there are named tests, a block of bare assertions is only the model's scratch work.
  const isWanted = blocks.some((block) => block.some(isNamedTest)) ? isNamedTest : isTest;
  const parts = blocks.filter((block) => block.some(isWanted)).reduce(mergeBlock, []);
  if (parts.length === 0) return undefined;
  const others = blocks.filter((block) => !parts.includes(block));
  return blockSource(withDependencies(parts.flat(), others));
}

/** Matches a test class or a test function, but not a method quoted without its class. */
function isNamedTest({ code }: PythonStatement): boolean {
  if (/^class /m.test(code)) return /\bdef (?:test|runTest)/.test(code);
  return /^(?:async )?def test\w*\((?! *self\b)/m.test(code);
}

function isTest(statement: PythonStatement): boolean {
  const asserts = /^assert\b|^(?:def|for|if|with|try)\b[^]*\sassert\b/.test(statement.code);
  return isNamedTest(statement) || (asserts && !/\bself\b/.test(statement.code));
}

/**
 * Merges a block into the suite. A block of new tests is appended. A block that repeats most of an
 * earlier block replaces it, and one that repeats only a little corrects those assertions.
 */
function mergeBlock(parts: readonly CodeBlock[], next: CodeBlock): CodeBlock[] {
  const bySubject = new Map(next.filter(isTest).map((test) => [subjectOf(test), test]));
  const repeats = (part: CodeBlock): boolean =>
    part.some((each) => isTest(each) && bySubject.has(subjectOf(each)));
  const repeated = parts.filter(repeats);
  if (repeated.length === 0 || 2 * countAsserts(next) > countAsserts(repeated.flat()))
    return [...parts.filter((part) => !repeats(part)), next];
  const corrected = (each: PythonStatement): PythonStatement =>
    (each.code.startsWith("class ") ? undefined : bySubject.get(subjectOf(each))) ?? each;
  return parts.map((part) => (repeats(part) ? part.map(corrected) : part));
}

/** Returns the name of a test, or the call that a bare assertion makes. */
function subjectOf(statement: PythonStatement): string {
  return boundNames(statement)[0] ?? statement.text.split(/==|\n/, 1).join("");
}

function countAsserts(block: CodeBlock): number {
  return block.reduce((size, { code }) => size + (code.match(/\bassert/g)?.length ?? 0), 0);
}
