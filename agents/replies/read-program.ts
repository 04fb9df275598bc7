import {
  boundNames,
  isDefinition,
  type Statement,
  topLevelStatements,
} from "../../concepts/python-source.js";
import type { Challenge } from "../../concepts/challenge.js";
import { withBorrowed } from "./borrow.js";
import { type Block, dedent, fencedTexts, sourceOf, unfencedBlock } from "./code-blocks.js";
import { type Answer, type Reading, readAnswer } from "./reading.js";
import { withoutDemonstrations } from "./without-demonstrations.js";

type Target = Pick<Challenge, "entryPoint" | "prelude">;

/** Finds the program that a reply intends: the last whole definition of the entry point. */
export function readProgram(reply: Answer, target: Target): Reading {
  const { entryPoint } = target;
  // `area = width * height` in an explanation binds the name too, but makes no function.
  const makesFunction = (statement: Statement): boolean =>
    isDefinition(statement) ? !isPartial(statement) : /^\w+ *= *lambda\b/.test(statement.code);
  const definesEntry = (block: Block): boolean =>
    block.some(
      (statement) => boundNames(statement).includes(entryPoint) && makesFunction(statement),
    );

  return readAnswer(reply, (text, cutOff) => {
    const texts = fencedTexts(text, cutOff);
    const fenced = texts.map(topLevelStatements);
    const blocks = fenced.some(definesEntry) ? fenced : [unfencedBlock(text, cutOff)];
    const last = blocks.findLastIndex(definesEntry);
    if (last >= 0) return sourceOf(assemble(blocks, last, entryPoint));
    if (cutOff) return undefined;

    const body = texts.at(-1) ?? (/^\n*[ \t]+\S/.test(text) ? text : "");
    const completed = asCompletion(body, target);
    if (completed !== undefined) return completed;
    // Any other code is still the model's answer. Running it tells the model what is wrong.
    const all = [...blocks, ...fenced];
    const other =
      all.findLast((block) => block.flatMap(boundNames).includes(entryPoint)) ??
      all.findLast((block) => block.some(isDefinition));
    return other && sourceOf(withoutDemonstrations(other, entryPoint));
  });
}

function assemble(blocks: readonly Block[], last: number, entryPoint: string): Block {
  const corrections = new Map(
    blocks
      .slice(last + 1)
      .flat()
      .filter((statement) => isDefinition(statement) && !isPartial(statement))
      .map((statement) => [boundNames(statement)[0], statement]),
  );
  const main = (blocks[last] ?? []).map(
    (statement) =>
      (isDefinition(statement) && corrections.get(boundNames(statement)[0])) || statement,
  );
  const own = withoutDemonstrations(main, entryPoint);
  return withBorrowed(own, blocks.toSpliced(last, 1));
}

/** A definition that is only quoted: its body is missing, or has a gap where the rest would be. */
function isPartial({ text, code }: Statement): boolean {
  if (!code.startsWith("def ")) return false;
  const gap =
    /^[ \t]+(?:# *)?\.\.\.(?: *$| +\(?(?:rest|same|as) )|^ {4}raise NotImplementedError/im;
  const bodiless = /:$/.test(code.replace(/\.\.\.|\bpass\b|["'\s]/g, ""));
  return (
    bodiless ||
    gap.test(code) ||
    (text.match(/^[ \t]+#.*/gm) ?? []).some((comment) => gap.test(comment))
  );
}

/** Where the challenge shows the start of the function, a reply may be just its body. */
function asCompletion(body: string, { entryPoint, prelude }: Target): string | undefined {
  const shown = topLevelStatements(prelude ?? "").at(-1);
  if (!shown || boundNames(shown)[0] !== entryPoint) return undefined;
  const flush = dedent(body.split("\n"));
  const returns = topLevelStatements(flush).some(
    (statement) => !isDefinition(statement) && /\breturn\b/.test(statement.code),
  );
  return returns
    ? `${shown.text.trimEnd()}\n${flush.trimEnd().replace(/^(?=.)/gm, "    ")}\n`
    : undefined;
}
