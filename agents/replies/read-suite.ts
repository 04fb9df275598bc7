import { boundNames, isDefinition } from "../../concepts/python-source.js";
import { withBorrowed } from "./borrow.js";
import { type Block, fencedBlocks, sourceOf, unfencedBlock } from "./code-blocks.js";
import { type Answer, type Reading, readAnswer } from "./reading.js";

/**
 * Finds the suite that a reply intends. Made-up imports and the suite's own copy of the function
 * are left in: the sandbox rebinds those, for suites from banks too.
 */
export function readSuite(reply: Answer): Reading {
  return readAnswer(reply, (text, cutOff) => {
    const fenced = fencedBlocks(text, cutOff);
    const blocks = fenced.some(holdsTests) ? fenced : [unfencedBlock(text, cutOff)];
    // Blocks that test different things are parts of one suite. One that is repeated was a draft.
    const seen = new Set<string>();
    const parts = blocks.toReversed().filter((block) => {
      const subjects = holdsTests(block) ? subjectsOf(block) : undefined;
      if (subjects === undefined || subjects.some((subject) => seen.has(subject))) return false;
      for (const subject of subjects) seen.add(subject);
      return true;
    });
    if (parts.length === 0) return undefined;
    const others = blocks.filter((block) => !parts.includes(block));
    return sourceOf(withBorrowed(parts.reverse().flat(), others));
  });
}

function holdsTests(block: Block): boolean {
  return block.some(({ code }) => /\bassert|\bdef test/.test(code));
}

/** The names of its tests, and the calls that its bare assertions make. */
function subjectsOf(block: Block): string[] {
  return block.flatMap((statement) => {
    if (isDefinition(statement)) return holdsTests([statement]) ? boundNames(statement) : [];
    return statement.code.startsWith("assert") ? statement.text.split(/==|\n/, 1) : [];
  });
}
