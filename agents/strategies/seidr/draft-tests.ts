/** Shows some of the tests in the prompt for a draft, where a challenge has no examples. */

import { blankCommentsAndLiterals, openBrackets } from "../../../languages/braces/source.js";
import { fenceCode } from "../../../languages/language.js";
import { blankStringsAndComments } from "../../../languages/python/source.js";
import { MAX_FEEDBACK_LENGTH, type PublicChallenge } from "../../roles/format.js";

const ASSERTION = /^\s*(?:(?:self|console)\.assert|assert\b)/;

/** Returns the challenge with the first `count` assertions that call its function. */
export function withTests(
  problem: PublicChallenge,
  source: string,
  count: number,
): PublicChallenge {
  // Tests are in Python, unless they were published in the challenge's own language.
  const language = /^\s*(?:assert *\(.*;|console\.assert)/m.test(source)
    ? problem.language
    : undefined;
  const code = (language ? blankCommentsAndLiterals : blankStringsAndComments)(source);
  const shown = assertionRanges(code)
    .filter(([start, end]) => code.slice(start, end).split(/\W+/).includes(problem.entryPoint))
    .map(([start, end]) => source.slice(start, end).trim())
    .filter(({ length }) => length <= MAX_FEEDBACK_LENGTH)
    .slice(0, count);
  if (shown.length === 0) return problem;
  const tests = fenceCode(shown.join("\n"), language);
  return { ...problem, statement: `${problem.statement}\n\nSome of its tests:\n\n${tests}` };
}

/** An assertion runs from the start of a line to the first end of a line outside its brackets. */
function assertionRanges(code: string): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  let offset = 0;
  let start: number | undefined;
  let depth = 0;
  for (const line of code.split("\n")) {
    if (start === undefined && ASSERTION.test(line)) [start, depth] = [offset, 0];
    offset += line.length + 1;
    depth += openBrackets(line);
    if (start === undefined || depth > 0 || line.endsWith("\\")) continue;
    ranges.push([start, offset]);
    start = undefined;
  }
  return ranges;
}
