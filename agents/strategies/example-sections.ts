/** Finds the sections in which a contest statement gives and explains its examples. */

import type { PublicChallenge } from "../roles/format.js";

/** A heading between dashes, as in APPS, or in Markdown. */
const MARKED_HEADING = /^(?:-{3,} *(\w.*?) *-{3,}|#{1,6} +([a-z].*))$/i;
const STARTS_EXAMPLES =
  /^(?:examples?|samples?)(?: (?:input|output|tests?|test cases?|cases?)s?)?(?: #?\d+)? ?:?$/i;
const CONTINUES_EXAMPLES = /^(?:in|out)put(?: #?\d+)? ?:?$|^(?:example|sample|explanation|note)/i;
/** In plain text, only its words tell a heading from a line of an example. */
const PLAIN_HEADING = /^(?:constraints|subtasks|scoring|(?:in|out)put format) ?:?$/i;
const SPECIFICATION = /^(?:in|out)put ?:?$/i;
/** What follows this is the challenge's starter code, and no part of a section. */
const STARTER_CODE = "Start from this code.";

/** Returns the statement without its sections of examples, and the notes that follow them. */
export function withoutExampleSections({ statement, stdio }: PublicChallenge): string {
  const lines = statement.split("\n");
  const headings = lines.map((line) => {
    const [, dashed, hashed] = MARKED_HEADING.exec(line.trim()) ?? [];
    // A function's statement may be code, in which only dashes are sure to mark a heading.
    const text = dashed ?? (stdio ? (hashed ?? line.replaceAll("*", "").trim()) : "");
    return { text, isMarked: text !== "" && (dashed ?? hashed) !== undefined };
  });
  let [inExamples, isSpecified] = [false, false];
  const kept = headings.map(({ text, isMarked }, i) => {
    if (STARTS_EXAMPLES.test(text)) inExamples = true;
    else if (lines[i] === STARTER_CODE || PLAIN_HEADING.test(text)) inExamples = false;
    // An example may come before the sections that give the formats.
    else if (isMarked && inExamples)
      inExamples = CONTINUES_EXAMPLES.test(text) && (isSpecified || !SPECIFICATION.test(text));
    if (!inExamples && /^output/i.test(text)) isSpecified = true;
    return !inExamples;
  });
  return kept.includes(false)
    ? lines
        .filter((_, i) => kept[i])
        .join("\n")
        .trimEnd()
    : statement;
}
