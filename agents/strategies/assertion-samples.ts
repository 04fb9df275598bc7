import { dedent } from "../../languages/fences.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import {
  blankStringsAndComments,
  findCall,
  splitBracketedItems,
  topLevelStatements,
} from "../../languages/python/source.js";
import { stripReasoning } from "../replies/reasoning.js";
import { readSection, withoutListMarkup } from "../replies/section.js";

export const ASSERTIONS_FORMAT = `Each assertion stands alone on its line, and compares one call with the value that it must return. Do not write the function, or anything else. Put them in one section, like this one for another challenge:

<assertions>
assert double(4) == 8
assert double(-1) == -2
</assertions>`;

/** Returns the `assert` statements in a reply that call `entryPoint`. */
export function readAssertions(reply: string, entryPoint: string): string[] {
  const answer = stripReasoning(reply) ?? "";
  const text = readSection(answer, "assertions") ?? answer;
  const blocks = fencedTexts(text, false);
  const lines = withoutListMarkup(blocks.length > 0 ? blocks.join("\n") : text).split("\n");
  // Parse each assertion separately, so that an unclosed bracket does not affect the others.
  return dedent(lines, /^\s*assert\b/)
    .split(/^\s*(?=assert\b)/m)
    .map((piece) => topLevelStatements(piece)[0]?.text.trim() ?? "")
    .filter(
      (statement) => /^assert\b/.test(statement) && findCall(statement, entryPoint) !== undefined,
    );
}

/** Returns a suite's assertions on `entryPoint`, with `assertEqual` calls rewritten as `assert`. */
export function assertionsOfSuite(suite: string, entryPoint: string): string[] {
  const equalities = [...blankStringsAndComments(suite).matchAll(/\.assertEqual(?=\()/g)].flatMap(
    (match) => {
      const [actual, expected] =
        splitBracketedItems(suite, match.index + match[0].length)?.items ?? [];
      return expected === undefined ? [] : `assert ${actual ?? ""} == ${expected}`;
    },
  );
  return [
    ...readAssertions(suite, entryPoint),
    ...equalities.filter((each) => findCall(each, entryPoint)),
  ];
}
