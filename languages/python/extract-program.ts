import type { ProgramTarget } from "../language.js";
import {
  blockSource,
  type CodeBlock,
  fencedTexts,
  isPython,
  unfencedBlock,
  withDependencies,
} from "./code-blocks.js";
import { isImport, nameUse, PYTHON_BUILTINS } from "./names.js";
import {
  blankStringsAndComments,
  boundNames,
  isDefinition,
  type PythonStatement,
  signatureOf,
  topLevelStatements,
} from "./source.js";
import { neededStatements, withoutDemonstrations } from "./without-demonstrations.js";

/** Finds the program that a reply intends: the last whole definition of the entry point. */
export function extractProgram(
  text: string,
  cutOff: boolean,
  target: ProgramTarget,
): string | undefined {
  const { entryPoint } = target;
  const definesEntry = (block: CodeBlock): boolean =>
    block.some((each) => boundNames(each).includes(entryPoint) && makesFunction(each, block));

  const texts = fencedTexts(text, cutOff);
  const fenced = texts.map(topLevelStatements);
  const blocks = fenced.some(definesEntry) ? fenced : [unfencedBlock(text, cutOff)];
  const last = blocks.findLastIndex(definesEntry);
  if (last >= 0) return blockSource(assemble(blocks, last, entryPoint));
  if (cutOff) return undefined;

  const beforeAnyFence = text.split(/```|~~~/, 1).join("");
  for (const body of [...texts.toReversed(), beforeAnyFence]) {
    const completed = asCompletion(body, target);
    if (completed) return blockSource(withDependencies(completed, fenced));
  }
  // Any other code is still the model's answer. Running it tells the model what is wrong.
  const all = [...blocks, ...fenced];
  const other =
    all.findLast((block) => block.flatMap(boundNames).includes(entryPoint)) ??
    all.findLast((block) => block.some(isDefinition));
  const rest = fenced.filter((block) => block !== other);
  return other && blockSource(withDependencies(withoutDemonstrations(other, entryPoint), rest));
}

/** Returns whether a statement makes a function, unlike `area = w * h` in an explanation. */
function makesFunction(statement: PythonStatement, block: CodeBlock): boolean {
  if (isDefinition(statement)) return !isPartial(statement);
  if (/^\w+ *= *lambda\b/.test(statement.code)) return true;
  // As in `solve = Solution().solve`.
  const { reads } = nameUse(statement);
  return block.some((each) => isDefinition(each) && reads.has(boundNames(each)[0] ?? ""));
}

function assemble(blocks: readonly CodeBlock[], last: number, entryPoint: string): CodeBlock {
  const later = blocks.slice(last + 1).flat();
  const corrections = new Map(
    later
      .filter((statement) => isDefinition(statement) && !isPartial(statement))
      .map((statement) => [boundNames(statement)[0], statement]),
  );
  const main = (blocks[last] ?? []).map(
    (statement) =>
      (isDefinition(statement) && corrections.get(boundNames(statement)[0])) || statement,
  );
  const own = withoutDemonstrations(main, entryPoint);
  const program = withDependencies(own, blocks.toSpliced(last, 1));
  return [...program, ...laterSetup(program, later, entryPoint)];
}

/** Returns later statements that initialise data the program uses and need no other names. */
function laterSetup(program: CodeBlock, later: CodeBlock, entryPoint: string): CodeBlock {
  const known = new Set([
    ...PYTHON_BUILTINS,
    ...program.flatMap((each) => [...nameUse(each).binds]),
  ]);
  const texts = new Set(program.map(({ text }) => text.trim()));
  const candidates = later.filter((statement) => {
    const { binds, reads, isValid } = nameUse(statement);
    return (
      isValid &&
      !texts.has(statement.text.trim()) &&
      !isDefinition(statement) &&
      !isImport(statement) &&
      boundNames(statement).length === 0 &&
      [...reads].every((name) => known.has(name) || binds.has(name))
    );
  });
  if (candidates.length === 0) return [];
  const needed = neededStatements([...program, ...candidates], entryPoint);
  // Skip a statement whose data the program already mutates: it is a repeat and would run twice.
  const mutated = new Set(
    program.flatMap((each) => (isDefinition(each) ? [] : [...nameUse(each).changes])),
  );
  return candidates.filter(
    (each) => needed.has(each) && ![...nameUse(each).changes].some((name) => mutated.has(name)),
  );
}

/** Returns whether a function is only an excerpt: its body is missing or partly elided. */
function isPartial({ text, code }: PythonStatement): boolean {
  if (/^class /m.test(code)) return false;
  const header = signatureOf({ text: code, code }) ?? "";
  const body = code.slice(code.indexOf(header) + header.length);
  const filler = /\.\.\.|\bpass\b|\braise NotImplementedError(?:\([^)]*\))?|["'\s]/g;
  if (body.replace(filler, "") === ":") return true;
  const gap = /^[ \t]+(?:# *)?\.\.\.(?: *$| +\(?(?:rest|same|as) )/im;
  // In a function that returns or yields, `...` as the whole body of a branch means `pass`.
  const returnsLater = /^[ \t]+(?:return|yield)\b/m.test(code);
  const bare = returnsLater
    ? code.replace(/^( +(?:except|else|elif|if)\b.*:\s*)\.\.\./gm, "$1pass")
    : code;
  return gap.test(bare) || (text.match(/^[ \t]+#.*/gm) ?? []).some((comment) => gap.test(comment));
}

/** Reads a reply as just the function's body, if the challenge shows the function's start. */
function asCompletion(
  reply: string,
  { entryPoint, prelude }: ProgramTarget,
): CodeBlock | undefined {
  const shown = topLevelStatements(prelude ?? "").at(-1);
  if (!shown || boundNames(shown)[0] !== entryPoint) return undefined;
  const margin = /^[ \t]+(?=\S)/m.exec(shown.code.slice(shown.code.search(/:[ \t]*$/m)))?.[0];
  const body = indentBody(withoutLeadIn(reply), margin ?? "    ");
  const [completed, ...rest] = topLevelStatements(`${shown.text.trimEnd()}\n${body}`);
  const added = completed?.code.slice(shown.text.trimEnd().length) ?? "";
  if (!completed || !/(?:^|:)[ \t]+(?:return|yield)\b/m.test(added)) return undefined;
  return withoutDemonstrations([completed, ...rest.filter(isPython)], entryPoint);
}

/** Drops the prose, such as "Here is the body:", that comes before the first line of code. */
function withoutLeadIn(reply: string): string {
  const lines = reply.split("\n");
  const isCode = (line: string): boolean => {
    const text = `${line.replace(/^(?:return|yield)\b/, "x =").replace(/:\s*$/, ":\n pass")}\n`;
    return /^\s+\S|^#/.test(line) || isPython({ text, code: blankStringsAndComments(text) });
  };
  const first = lines.slice(0, 50).findIndex(isCode);
  return first < 0 ? "" : lines.slice(first).join("\n");
}

/** Indents a body, which may arrive indented, flush left, or with only its first line trimmed. */
function indentBody(body: string, margin: string): string {
  const lines = body.split("\n");
  const code = blankStringsAndComments(body).split("\n");
  const indentOf = (line = ""): number => line.search(/\S/);
  const start = code.findIndex((line) => line.trim() !== "");
  const first = indentOf(code[start]);
  // A later `else:` or return at the first line's level shows that the body is flush left.
  const [head, ...others] = topLevelStatements(body.slice(body.indexOf(lines[start] ?? "")));
  const inner =
    head?.code
      .split("\n")
      .slice(1)
      .filter((line) => line.trim() !== "") ?? [];
  const opensBlock = /:\s*$/.test(code[start] ?? "");
  const isTrimmed =
    first === 0 &&
    !others.some((each) => !isDefinition(each) && /\b(?:return|yield)\b/.test(each.code)) &&
    (!opensBlock || indentOf(inner[0]) > margin.length);
  if (isTrimmed) return lines.with(start, margin + (lines[start] ?? "")).join("\n");

  const old = code[start]?.slice(0, first) ?? "";
  let isInString = false;
  return lines
    .map((line, i) => {
      const moved = isInString || !line.startsWith(old) ? line : margin + line.slice(old.length);
      if ((code[i]?.match(/"{3}|'{3}/g)?.length ?? 0) % 2 === 1) isInString = !isInString;
      return line.trim() === "" ? line : moved;
    })
    .join("\n");
}
